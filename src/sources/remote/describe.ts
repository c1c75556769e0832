import { posix } from 'node:path'
import { readZip } from '../../archive/read-zip.ts'
import { mainModOf } from '../../jars/mods.ts'
import { readJar } from '../../jars/read.ts'
import type { Jar, JarFormat, Mod } from '../../jars/types.ts'
import { unique } from '../../support/collections.ts'
import type { Problem } from '../../support/errors.ts'
import { typeInName } from '../names.ts'
import type { IndexedRelease } from './index-file.ts'
import { rangeText } from './range-text.ts'

type Description = Omit<IndexedRelease, 'file' | 'size' | 'hashes'>

type Traits = Pick<Description, 'kind' | 'loaders'>

const FORMATS: [JarFormat, Traits][] = [
  ['fabric', { kind: 'mod', loaders: ['fabric'] }],
  ['quilt', { kind: 'mod', loaders: ['quilt'] }],
  ['neoforge', { kind: 'mod', loaders: ['neoforge'] }],
  ['forge', { kind: 'mod', loaders: ['forge'] }],
  ['mcmod', { kind: 'mod', loaders: ['forge'] }],
  ['paper', { kind: 'plugin', loaders: ['paper'] }],
  ['bukkit', { kind: 'plugin', loaders: ['bukkit'] }],
]

/** By the top folder that tells them apart. One zip can be several. */
const PACKS: [string, Traits][] = [
  ['shaders', { kind: 'shader', loaders: ['iris', 'optifine'] }],
  ['assets', { kind: 'resourcepack', loaders: ['minecraft'] }],
  ['data', { kind: 'datapack', loaders: ['datapack'] }],
]

/** What the runtime brings, and no repository has. */
const PLATFORM = ['minecraft', 'java', 'fabricloader', 'quilt_loader', 'forge', 'neoforge', 'mixinextras']

/** What the file at `path` says about itself, once for each loader that can run it. `file` is its path in the repository. */
export async function describeFile(
  path: string,
  file: string,
): Promise<{ descriptions: Description[]; warning?: Problem }> {
  const jar = readJar(path)
  if (jar.unreadable) {
    const message = `${file} is left out, as it cannot be read: ${jar.unreadable}`
    return { descriptions: [], warning: { code: 'UNREADABLE_FILE', message, hint: 'Replace or remove it.' } }
  }
  const named = fromName(file)
  const mods = FORMATS.flatMap(([format, traits]) => {
    const mod = mainModOf(jar, [format])
    return mod ? { ...traits, ...fromMod(mod, jar, named.version) } : []
  })
  if (mods.length > 0) return { descriptions: mods }
  const packs = /\.zip$/i.test(file) ? await packKindsOf(path, file) : []
  if (packs.length > 0) return { descriptions: packs.map((traits) => ({ ...named, ...traits })) }
  const message = `${file} has no metadata that Packwright reads, so its name makes it ${named.slug} ${named.version}.`
  return {
    descriptions: [named],
    warning: { code: 'NO_METADATA', message, hint: 'If that is wrong, correct the index.' },
  }
}

function fromMod(mod: Mod & { format: JarFormat }, jar: Jar, versionInName: string): Description {
  const { id, name, format, side, apiVersion, version = versionInName } = mod
  const required = mod.dependencies.filter(
    ({ type, others, unless }) => type === 'required' && !others?.length && !unless?.length,
  )
  const own = [...PLATFORM, ...idsIn(jar)]
  const dependencies = required
    .filter((dependency) => !own.includes(dependency.id))
    .map((dependency) =>
      // The modules of Fabric API are published as one project.
      /^fabric(-api-base|-.+-v\d+)?$/.test(dependency.id)
        ? { slug: 'fabric-api' }
        : { slug: dependency.id.toLowerCase(), range: rangeText(dependency.range, format) },
    )
  const minecraft = rangeText(required.find((dependency) => dependency.id === 'minecraft')?.range, format)
  const isEarlyNeoForge =
    format === 'forge' && mod.dependencies.some((dependency) => dependency.id === 'neoforge')
  return {
    slug: id.toLowerCase(),
    name,
    version,
    type: typeInName(version) ?? 'release',
    minecraft: minecraft ?? (apiVersion && `>=${apiVersion}`),
    side: side === 'both' ? undefined : side,
    dependencies:
      dependencies.length > 0 ? [...new Map(dependencies.map((one) => [one.slug, one])).values()] : undefined,
    ...(isEarlyNeoForge && { loaders: ['neoforge'] }),
  }
}

/** Every id that a jar brings itself. */
function idsIn({ formats, nested }: Jar): string[] {
  const mods = Object.values(formats).flatMap(({ mods }) => mods)
  return [
    ...mods.flatMap((mod) => [mod, ...mod.provides].map(({ id }) => id)),
    ...Object.values(nested).flatMap(idsIn),
  ]
}

/** `Stone Pack v1.2.zip` is `stone-pack` 1.2. Without a number the version is 0. */
function fromName(file: string): Description {
  const { name } = posix.parse(file)
  const [, title = name, version = '0'] = name.match(/^(.+?)[ _-]+v?(\d+(?:\.\d.*)?)$/i) ?? []
  const slug = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_.]+/gu, '-')
    .replace(/^-(?=.)|(?<=.)-$/g, '')
  return { slug, name: title, version, type: typeInName(version) ?? 'release' }
}

async function packKindsOf(path: string, name: string): Promise<Traits[]> {
  const paths = await readZip(path, { name, only: () => true }, async (members) => [...members.keys()])
  const folders = unique(paths.map((member) => member.split('/')[0]))
  return PACKS.filter(([folder]) => folders.includes(folder)).map(([, traits]) => traits)
}
