import { fieldsOf, parseJson, textsOf } from '../../jars/formats/values.ts'
import { mainModOf } from '../../jars/mods.ts'
import type { GameFolder, PlacedJar } from '../types.ts'
import type { Rules } from './types.ts'

export const CONNECTOR_SETTINGS = 'config/connector.json'

const IDS = ['connector', 'connectormod']

/** With Sinytra Connector in the pack, Fabric's jars load too, and nothing about them is certain. */
export function withConnector(rules: Rules, { jars, settings }: GameFolder): Rules {
  if (!jars.some(isConnector)) return rules
  const aliases = [...readAliases(settings[CONNECTOR_SETTINGS]), { id: 'fabric_api', names: ['fabric'] }]
  return {
    ...rules,
    formats: [...rules.formats, 'fabric'],
    doubtfulFormats: [...(rules.doubtfulFormats ?? []), 'fabric'],
    builtIns: [
      ...rules.builtIns,
      ...[...IDS, 'fabricloader', 'mixinextras'].map((id) => ({ role: 'library', id }) as const),
    ],
    normalize,
    aliasesOf: (id) => aliases.flatMap((alias) => (normalize(alias.id) === normalize(id) ? alias.names : [])),
  }
}

/** Its metadata may be out of sight, so the file's name counts too. */
function isConnector({ path, jar }: PlacedJar): boolean {
  return (
    /\/(sinytra.?)?connector([-_ ]v?\d.*)?\.jar$/i.test(path) ||
    IDS.includes((jar && mainModOf(jar)?.id) ?? '')
  )
}

function normalize(id: string): string {
  return id.replaceAll('-', '_')
}

function readAliases(text = '{}'): { id: string; names: string[] }[] {
  try {
    const aliases = fieldsOf(fieldsOf(parseJson(text)).globalModAliases)
    return Object.entries(aliases).map(([id, names]) => ({ id, names: textsOf(names) }))
  } catch {
    return []
  }
}
