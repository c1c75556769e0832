import { posix } from 'node:path'
import { groupBy, sortBy } from '../../support/collections.ts'
import type { BuiltArtifact, Embedded } from '../types.ts'
import { licenseName } from './entries.ts'

const PURPOSES: Record<string, string> = {
  mrpack: 'For the Modrinth App, Prism Launcher and others',
  curseforge: 'For the CurseForge app',
  client: 'An instance for Prism Launcher or MultiMC',
  server: 'A server that downloads its mods at first start',
  'client-full': 'An instance with every mod inside',
  'server-full': 'A server with every mod inside',
  bundle: 'Both sides, for packwright install',
  sbom: 'The bill of materials, in CycloneDX',
}

/** Links are relative, so they work wherever the page is kept beside the artifacts. */
export function artifactRows(built: BuiltArtifact[]) {
  return built.map(({ artifact: { target, path, size, sha256 } }) => {
    const file = posix.basename(path)
    return {
      target,
      file,
      href: `./${encodeURIComponent(file)}`,
      purpose: PURPOSES[target],
      bytes: size,
      sha256,
    }
  })
}

/** Artifacts that embed the same files form one group. The smallest is first, as that is what gets uploaded. */
export function embeddedGroups(built: BuiltArtifact[]) {
  const groups = groupBy(
    built.filter(({ embedded }) => embedded.length > 0),
    ({ embedded }) =>
      embedded
        .map(({ path }) => path)
        .sort()
        .join('\n'),
  )
  return [...groups.values()]
    .map((group) => ({
      targets: group.map(({ artifact }) => artifact.target),
      ...describe(group[0]?.embedded ?? []),
    }))
    .sort((a, b) => a.files.length - b.files.length)
}

function describe(embedded: Embedded[]) {
  const files = sortBy(embedded, ({ restricted, name }) => `${restricted ? 0 : 1}${name.toLowerCase()}`).map(
    ({ name, license, restricted, permission }) => ({
      name,
      license: licenseName(license),
      restricted,
      permission,
    }),
  )
  const licenses = [...groupBy(files, ({ license }) => license ?? 'Not stated')]
    .map(([name, { length }]) => ({ name, count: length }))
    .sort((a, b) => b.count - a.count)
  return { files, licenses, restricted: files.filter(({ restricted }) => restricted).length }
}
