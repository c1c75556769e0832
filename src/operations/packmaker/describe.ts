import { withContext } from '../../context/context.ts'
import { loaderNamed } from '../../loaders/index.ts'
import type { LockEntry, Resolution } from '../../lock/types.ts'
import { metadataOf } from '../../pack/metadata.ts'
import { pickEntries } from '../../resolve/pick.ts'
import type { Need } from '../../resolve/types.ts'
import { sourceNamed } from '../../sources/lookup.ts'
import { PackwrightError, throwErrors } from '../../support/errors.ts'
import { compareDotted, isGameBefore } from '../../support/versions.ts'
import { type LocksOptions, openLocks } from './locks.ts'

/** The keys are packmaker's own, which its users' scripts read. */
export type PackmakerInfo = Record<string, string | string[]>

export function packmakerInfo(options: LocksOptions = {}): Promise<PackmakerInfo> {
  return withContext(options, async (context) => {
    const { project, lock } = await openLocks(options, context)
    const { name, title, version, authors } = metadataOf(project.definition, context.env)
    const { minecraft, loader } = lock
    const jar = serverJarOf(lock) ?? ''
    return {
      ...{ name, title, version },
      ...(authors.length > 0 && { authors }),
      minecraft_version: minecraft.version,
      ...(loader && { [`${loader.name}_version`]: loader.version }),
      modloader_jarfile: jar,
      forge_jarfile: loader?.name === 'forge' ? jar : '',
      fabric_jarfile: loader?.name === 'fabric' ? jar : '',
    }
  })
}

export function packmakerAddons(
  options: LocksOptions & { kind: string },
): Promise<{ Name: string; Filename: string }[]> {
  return withContext(options, async (context) => {
    const { lock } = await openLocks(options, context)
    return lock.entries
      .filter(({ kind }) => kind === options.kind)
      .map(({ name, filename }) => ({ Name: name, Filename: filename }))
  })
}

export type PackmakerUpdate = Record<'current version' | 'new version', string>

/** The newest fitting file of each entry that is not at it. As in packmaker, a pin hides nothing. */
export function findPackmakerUpdates(options: LocksOptions = {}): Promise<PackmakerUpdate[]> {
  return withContext(options, async (context) => {
    const { project, lock, resolver } = await openLocks(options, context)
    const needs = new Map<LockEntry, Need>()
    for (const entry of lock.entries) {
      const { slug, kind, ids, asked } = entry
      const source = sourceNamed(entry.source, project.catalog.sources)
      const release = asked?.release?.startsWith('latest-') ? asked.release : undefined
      const need = { slug, kinds: [kind], sources: [source], id: ids[source.name]?.project, chain: [] }
      if (!source.option) needs.set(entry, { ...need, asked: { ...asked, release } })
    }
    const picked = await pickEntries([...needs.values()], {
      ...resolver,
      ...lock,
      definition: project.definition,
    })
    const errors = [...picked.values()].filter((outcome) => outcome instanceof PackwrightError)
    throwErrors(errors.filter(({ kind }) => kind !== 'unresolved'))
    for (const problem of errors.flatMap(({ problems }) => problems)) context.reporter.warn(problem)
    return [...needs].flatMap(([entry, need]) => {
      const newest = picked.get(need)
      if (!newest || newest instanceof PackwrightError || !isNewer(newest, entry)) return []
      return { 'current version': entry.filename, 'new version': newest.filename }
    })
  })
}

function isNewer(found: LockEntry, { source, ids, published }: LockEntry): boolean {
  if (found.ids[source]?.release === ids[source]?.release) return false
  return !published || !found.published || Date.parse(found.published) > Date.parse(published)
}

/** The jar in `build/server` that starts the loader, under packmaker's name for it. Some loaders have none. */
export function serverJarOf({
  minecraft: { version: game, java = 8 },
  loader,
}: Resolution): string | undefined {
  if (loader?.name === 'fabric') return 'fabric-server-launch.jar'
  if (loader?.name === 'forge') {
    if (!isGameBefore(game, '1.17') && isGameBefore(game, '1.20.3')) return undefined
    const build = loader.version.split('.').at(-1) ?? ''
    const repeatsGame =
      isGameBefore(game, '1.9') || (isGameBefore(game, '1.9.4') && compareDotted(build, '1886') < 0)
    return `forge_server-${game}-${loader.version}${repeatsGame ? `-${game}` : ''}.jar`
  }
  if (!loader?.file) return undefined
  const { launches } = loaderNamed(loader.name).server(
    { version: game, java },
    { ...loader, file: loader.file },
  )
  return launches.unix.find(({ file }) => file.endsWith('.jar'))?.file
}
