import type { Side } from '../../support/sides.ts'
import type { Metadata, ModDependency, ModReference, Range } from '../types.ts'
import {
  type Fields,
  fieldsOf,
  listOf,
  parseJson,
  requiredText,
  textOf,
  textsOf,
  versionOf,
} from './values.ts'

export function parseQuilt(text: string): Metadata {
  const root = fieldsOf(parseJson(text))
  const fields = fieldsOf(root.quilt_loader)
  const version = versionOf(fields.version)
  return {
    mods: [
      {
        id: requiredText(fields, 'id'),
        name: textOf(fieldsOf(fields.metadata).name),
        version,
        side: sideOf(fieldsOf(root.minecraft).environment),
        provides: listOf(fields.provides)
          .map(longForm)
          .map((provided) => ({ id: idOf(provided), version: versionOf(provided.version) ?? version })),
        dependencies: [
          ...listOf(fields.depends).flatMap((item) => dependencyOf(item, 'required')),
          ...listOf(fields.breaks).flatMap((item) => dependencyOf(item, 'incompatible')),
        ],
      },
    ],
    jars: textsOf(fields.jars),
  }
}

function dependencyOf(item: unknown, type: 'required' | 'incompatible'): ModDependency[] {
  const members = membersOf(item)
  const [first, ...others] = members.map(referenceOf)
  if (!first) return []
  const unless = members.flatMap((member) => membersOf(member.unless)).map(referenceOf)
  const side = sideOf(members[0]?.environment)
  return [
    {
      ...first,
      type: type === 'required' && members.some(({ optional }) => optional === true) ? 'optional' : type,
      side: side === 'both' ? undefined : side,
      others: others.length > 0 ? others : undefined,
      unless: unless.length > 0 ? unless : undefined,
    },
  ]
}

function membersOf(item: unknown): Fields[] {
  return listOf(item).flat(8).map(longForm)
}

function longForm(item: unknown): Fields {
  return typeof item === 'string' ? { id: item } : fieldsOf(item)
}

function referenceOf(fields: Fields): ModReference {
  return { id: idOf(fields), range: fields.versions === undefined ? undefined : rangeOf(fields.versions) }
}

/** Drops the Maven group of `group:id`. */
function idOf(fields: Fields): string {
  return requiredText(fields, 'id').replace(/^.*:/, '')
}

function rangeOf(versions: unknown): Range {
  if (typeof versions === 'string') return versions
  const { all, any = versions } = fieldsOf(versions)
  if (Array.isArray(all)) return { all: all.map(rangeOf) }
  return Array.isArray(any) ? { any: any.map(rangeOf) } : '*'
}

function sideOf(environment: unknown): Side {
  return environment === 'client' ? 'client' : environment === 'dedicated_server' ? 'server' : 'both'
}
