import type { Metadata, ModDependency } from '../types.ts'
import { fieldsOf, listOf, parseJson, requiredText, textOf, textsOf, versionOf } from './values.ts'

/** The maps of `fabric.mod.json` that have an effect. */
export const FABRIC_DEPENDENCY_TYPES = {
  depends: 'required',
  recommends: 'recommended',
  breaks: 'incompatible',
  conflicts: 'discouraged',
} as const

export function parseFabric(text: string): Metadata {
  const fields = fieldsOf(parseJson(text))
  const version = versionOf(fields.version)
  const environment = textOf(fields.environment ?? fields.side)?.toLowerCase()
  // In schema 0 the same keys meant other things.
  const maps = fields.schemaVersion ? Object.entries(FABRIC_DEPENDENCY_TYPES) : []
  return {
    mods: [
      {
        id: requiredText(fields, 'id'),
        name: textOf(fields.name),
        version,
        side: environment === 'client' || environment === 'server' ? environment : 'both',
        provides: textsOf(fields.provides).map((id) => ({ id, version })),
        dependencies: maps.flatMap(([key, type]) => fabricDependencies(fields[key], type)),
      },
    ],
    jars: listOf(fields.jars).flatMap((jar) => textOf(fieldsOf(jar).file) ?? []),
  }
}

/** Reads one map from ids to a range, or to a list of which any may hold. */
export function fabricDependencies(map: unknown, type: ModDependency['type']): ModDependency[] {
  return Object.entries(fieldsOf(map)).map(([id, range]) => ({
    id,
    type,
    range: Array.isArray(range) ? { any: textsOf(range) } : textOf(range),
  }))
}
