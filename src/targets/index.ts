import { bundleTarget } from './bundle.ts'
import { clientFullTarget, clientTarget } from './client.ts'
import { curseforgeTarget } from './curseforge.ts'
import { huzmaTarget } from './huzma.ts'
import { mrpackTarget } from './mrpack.ts'
import { packwizTarget } from './packwiz.ts'
import { reportTarget } from './report/target.ts'
import { routhioTarget } from './routhio.ts'
import { sbomTarget } from './sbom.ts'
import { serverFullTarget, serverTarget } from './server.ts'
import type { Target } from './types.ts'

export const BUILT_IN_TARGETS: Target[] = [
  mrpackTarget,
  curseforgeTarget,
  clientTarget,
  serverTarget,
  clientFullTarget,
  serverFullTarget,
  bundleTarget,
  packwizTarget,
  routhioTarget,
  huzmaTarget,
  sbomTarget,
  reportTarget,
]
