import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Context, withContext } from '../../context/context.ts'
import { installOffer } from '../../install/install.ts'
import { packOffer } from '../../install/offers/pack.ts'
import type { InstallResult, Offer } from '../../install/types.ts'
import { serverPlan } from '../../loaders/server.ts'
import type { PackFile } from '../../pack/types.ts'
import { contentOf } from '../../store/content.ts'
import { writeAtomically } from '../../support/files.ts'
import type { GameSide } from '../../support/sides.ts'
import { serverFullTarget } from '../../targets/server.ts'
import { targetContextFor } from '../build/target-context.ts'
import { type RunOptions, type RunResult, runOffer } from '../run.ts'
import { serverJarOf } from './describe.ts'
import { foldersOf, type OpenedPack, openPack, type PackmakerBuildOptions } from './pack.ts'

/** Installs what `server-full` holds into `build/server`, with the game and its loader. */
export function buildPackmakerServer(options: PackmakerBuildOptions = {}): Promise<InstallResult> {
  return withContext(options, async (context) => {
    const into = join(foldersOf(options, context).build, 'server')
    const opened = await openPack(options, context, { folder: into })
    const { pack, lock, resolver } = opened
    const target = targetContextFor(lock, {}, resolver, opened.project)
    const files = (await serverFullTarget.layout(pack, target)).map(
      ({ path, executable, ...entry }): PackFile => {
        if ('file' in entry) return entry.file
        const content = contentOf(entry.data)
        return {
          path,
          executable,
          side: 'server',
          hashes: { sha512: content.sha512 },
          size: content.size,
          content,
        }
      },
    )
    const offer = offerOf({ ...opened, pack: { ...pack, files } }, 'server')
    const { result } = await installOffer(() => offer, { into, side: 'server', runtime: true }, context)

    // Wrappers start the jar that `info` names, which Forge's installer calls something else.
    const expected = serverJarOf(lock)
    const { unix } = serverPlan(await target.runtime()).launches
    const jar = unix.find(({ file }) => file.endsWith('.jar') && existsSync(join(into, file)))?.file
    if (expected && jar && !options.dryRun && !existsSync(join(into, expected)))
      writeAtomically(join(into, expected), readFileSync(join(into, jar)))
    return result
  })
}

/** Installs the client's game folder into `build/local`. */
export function buildPackmakerLocal(options: PackmakerBuildOptions = {}): Promise<InstallResult> {
  return withContext(options, async (context) => {
    const into = join(foldersOf(options, context).build, 'local')
    const open = () => clientOffer(options, context, into)
    return (await installOffer(open, { into, side: 'client' }, context)).result
  })
}

/** `run --side client` for the pack that the locks describe. */
export function launchPackmakerPack(
  options: PackmakerBuildOptions & Pick<RunOptions, 'stdio'> = {},
): Promise<RunResult> {
  return runOffer((context) => () => clientOffer(options, context), { ...options, side: 'client' })
}

async function clientOffer(
  options: PackmakerBuildOptions,
  context: Context,
  folder?: string,
): Promise<Offer> {
  return offerOf(await openPack(options, context, { folder }), 'client')
}

/** packmaker's commands have no way to choose optional mods, so all are included. */
function offerOf({ pack, lock, resolver }: OpenedPack, side: GameSide): Offer {
  const files = pack.files.map((file) => ({ ...file, optionalOn: undefined }))
  return packOffer({ pack: { ...pack, files }, runtime: lock, side }, resolver)
}
