import { resolve } from 'node:path'
import type { Location } from '../definition/types.ts'
import { localFiles } from '../pack/local-files.ts'
import { launchOf } from '../pack/metadata.ts'
import { createRenderer } from '../pack/templates.ts'
import { type EntryFile, filesFor, isEntry, type Pack, type PackFile } from '../pack/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { sortedJson } from '../support/json.ts'
import { toFileName } from '../support/paths.ts'
import { isOptionalOn } from '../support/sides.ts'
import { embed, generatedFirst } from './layout.ts'
import type { HashedFile } from './routhio-runtime.ts'
import type { Target, TargetContext } from './types.ts'

/** A site for Routhio's launcher and for SKCraft's, from which it descends. */
export const routhioTarget: Target = {
  name: 'routhio',
  extension: '.zip',
  side: 'client',
  inAll: ({ routhio }) => routhio !== undefined,

  async layout(pack, context) {
    const { launcherRuntime, objectPath } = await import('./routhio-runtime.ts')
    const runtime = await launcherRuntime(context)
    const files = await context.withHashes(filesFor(pack, 'client'), ['sha1'])
    const features = featuresOf(files)
    const fileTask = (file: HashedFile) => {
      const feature = features.get(file)
      return {
        type: 'file',
        to: file.path,
        location: file.url ? new URL(file.url).href : objectPath(file),
        hash: file.hashes.sha1,
        size: file.size,
        userFile: file.preserve,
        when: feature && { if: 'requireAny', features: [feature.name] },
      }
    }
    const identity = {
      // The launcher names the player's instance after it, so each variant needs its own.
      name: toFileName(pack.variant ? `${pack.name}-${pack.variant}` : pack.name),
      title: pack.title,
      version: pack.version,
    }
    const { definition } = pack
    const flags = [
      ...pack.launch.flags,
      ...launchOf({ ...definition, launch: definition.routhio?.launch }).flags,
    ]
    const manifest = {
      ...identity,
      // The launcher learnt of `arguments` and `loaders` in version 3 of the format.
      minimumVersion: runtime.loaders || runtime.versionManifest.arguments ? 3 : 2,
      gameVersion: pack.minecraft,
      objectsLocation: 'objects',
      librariesLocation: 'libraries',
      launch: flags.length > 0 ? { flags } : undefined,
      features: features.size > 0 ? [...features.values()] : undefined,
      tasks: [...files.map(fileTask), ...runtime.tasks],
      versionManifest: runtime.versionManifest,
      loaders: runtime.loaders,
    }
    const manifestPath = `${identity.name}.json`
    const packages = [{ ...identity, location: encodeURIComponent(manifestPath), priority: 0 }]
    const objects = indexBy([...files.filter((file) => !file.url), ...runtime.objects], objectPath)
    const generated = [
      { path: 'packages.json', data: `${sortedJson({ minimumVersion: 1, packages })}\n` },
      { path: manifestPath, data: `${sortedJson(manifest)}\n` },
      ...sortBy(objects, ([path]) => path).map(([path, file]) => ({ path: `objects/${path}`, file })),
      ...embed(runtime.libraries, 'libraries/'),
    ]
    return generatedFirst(generated, embed(await pagesOf(pack, context)), context)
  },
}

/** A feature for each optional entry. Its name is also its id, so one that repeats gets the file's path. */
function featuresOf(files: PackFile[]): Map<PackFile, { name: string }> {
  const optional = files.filter(isEntry).filter((file) => isOptionalOn('client', file))
  const featureOf = ({ entry: { name, asked }, path }: EntryFile) => ({
    name: optional.filter(({ entry }) => entry.name === name).length > 1 ? `${name} (${path})` : name,
    description: asked?.description ?? '',
    recommendation: asked?.recommendation,
    selected: asked?.selected ?? false,
  })
  return new Map(optional.map((file) => [file, featureOf(file)]))
}

async function pagesOf(pack: Pack, { operation, onInput }: TargetContext): Promise<PackFile[]> {
  const { routhio, folder } = pack.definition
  const locations = (routhio?.html ?? []).map((item): Location => {
    const { location, template } = typeof item === 'string' ? { location: item } : item
    const globs = { template: template ? ['**'] : [], exclude: [], preserve: [] }
    return { folder: resolve(folder, location), side: 'both', ...globs }
  })
  const options = { excluded: [operation.store.root], render: createRenderer(pack), onInput }
  return sortBy(await localFiles(locations, options, operation), (file) => file.path)
}
