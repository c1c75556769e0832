import { parse as parseToml } from 'smol-toml'
import type { JarJarEntry, Manifest, Metadata, Mod, ModDependency } from '../types.ts'
import { type Fields, fieldsOf, listOf, parseJson, requiredText, textOf, versionOf } from './values.ts'

const TYPES = ['required', 'optional', 'incompatible', 'discouraged'] as const

/** `META-INF/mods.toml`, of Forge and of NeoForge up to 1.20.4. */
export function parseForge(text: string, manifest: Manifest): Metadata {
  const file = parseToml(text, { integersAsBigInt: 'asNeeded' })
  return metadataOf(file, manifest, (table) => {
    const mandatory = typeof table.mandatory === 'boolean' ? table.mandatory : undefined
    return { ...dependencyOf(table, mandatory === false ? 'optional' : 'required'), mandatory }
  })
}

/** `META-INF/neoforge.mods.toml`, in which `mandatory` and `clientSideOnly` mean nothing. */
export function parseNeoForge(text: string, manifest: Manifest): Metadata {
  const file = { ...parseToml(text, { integersAsBigInt: 'asNeeded' }), clientSideOnly: false }
  return metadataOf(file, manifest, (table) => dependencyOf(table, 'required'))
}

function metadataOf(file: Fields, manifest: Manifest, read: (table: Fields) => ModDependency): Metadata {
  const properties: Fields = { ...fieldsOf(file.properties), jarVersion: manifest['Implementation-Version'] }
  const expand = (text: string) =>
    text.replace(/\$\{file\.(\w+)\}/g, (placeholder, name) => textOf(properties[name]) ?? placeholder)
  const mods = listOf(file.mods).map((item): Mod => {
    const table = fieldsOf(item)
    const id = requiredText(table, 'modId')
    const java = textOf(fieldsOf(listOf(fieldsOf(file.features)[id])[0]).javaVersion)
    const tables = fieldsOf(file.dependencies)[id]
    return {
      id,
      name: textOf(table.displayName),
      version: versionOf(expand(textOf(table.version) ?? '1')),
      side: file.clientSideOnly === true ? 'client' : 'both',
      provides: [],
      dependencies: [
        ...(Array.isArray(tables) ? tables : []).map((dependency) => read(fieldsOf(dependency))),
        ...(java ? [read({ modId: 'java', versionRange: java, mandatory: true })] : []),
      ],
    }
  })
  return { mods, language: textOf(file.modLoader) }
}

function dependencyOf(table: Fields, fallback: ModDependency['type']): ModDependency {
  const side = textOf(table.side)?.toLowerCase()
  return {
    id: requiredText(table, 'modId'),
    type: TYPES.find((type) => type === textOf(table.type)?.toLowerCase()) ?? fallback,
    range: textOf(table.versionRange),
    side: side === 'client' || side === 'server' ? side : undefined,
  }
}

export function parseJarJar(text: string): JarJarEntry[] {
  return listOf(fieldsOf(parseJson(text)).jars).map((item) => {
    const { identifier, version, path } = fieldsOf(item)
    return {
      identifier: `${fieldsOf(identifier).group}:${fieldsOf(identifier).artifact}`,
      version: textOf(fieldsOf(version).artifactVersion),
      range: textOf(fieldsOf(version).range),
      path: textOf(path)?.replace(/^\//, '') ?? '',
    }
  })
}

export function parseManifest(text: string): Manifest {
  const [main = ''] = text.replace(/\r\n?/g, '\n').split('\n\n', 1)
  const lines = main.replaceAll('\n ', '').matchAll(/^([\w-]+): (.*)$/gm)
  return Object.fromEntries(Array.from(lines, ([, key, value]) => [key, value]))
}

/** `mcmod.info`, up to 1.12.2. The real dependencies are in the mod's code, so only names are taken. */
export function parseMcmod(text: string): Metadata {
  const data = parseJson(text)
  const mods = listOf(fieldsOf(data).modList ?? data).map(fieldsOf)
  return {
    mods: mods.map((fields) => ({
      id: requiredText(fields, 'modid'),
      name: textOf(fields.name),
      version: versionOf(fields.version),
      side: 'both',
      provides: [],
      dependencies: [],
    })),
  }
}
