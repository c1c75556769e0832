import { extname, posix } from 'node:path'
import type { Kind } from '../definition/kinds.ts'
import { keyOf } from '../definition/types.ts'
import type { LockEntry } from '../lock/types.ts'
import { sourceNamed } from '../sources/lookup.ts'
import { sortBy, unique } from '../support/collections.ts'
import { requireSafePath } from '../support/paths.ts'
import { type Env, envOf, GAME_SIDES, placementOf } from '../support/sides.ts'
import { type Graph, requirementsOf } from './graph.ts'
import type { Resolving } from './types.ts'
import { kindNamed } from './wish.ts'

type Placing = Pick<Resolving, 'kinds' | 'rules' | 'context'>

const NOWHERE: Env = { client: 'unsupported', server: 'unsupported' }

/** The finished entries: each with its edges, its sides and its path, sorted by key. */
export function placeEntries(graph: Graph, placing: Placing): LockEntry[] {
  const edges = new Map(
    graph.entries().map((entry) => {
      const met = requirementsOf(entry).flatMap((dependency) => graph.meeting(dependency, entry) ?? [])
      return [entry, unique(met).filter((other) => other !== entry)]
    }),
  )
  const envs = spreadSides(edges, placing)
  return sortBy(graph.entries(), keyOf).map((entry) => {
    const requires = (edges.get(entry) ?? []).map(keyOf).sort()
    const env = envs.get(entry) ?? NOWHERE
    return {
      ...entry,
      ...placementOf(
        GAME_SIDES.some((side) => env[side] !== 'unsupported') ? env : ownEnv(entry, placing.kinds),
      ),
      path: pathOf(entry, placing),
      requires: requires.length > 0 ? requires : undefined,
    }
  })
}

/** A dependency goes wherever its dependants go, unless the definition or its kind says otherwise. */
function spreadSides(edges: Map<LockEntry, LockEntry[]>, { kinds, context }: Placing): Map<LockEntry, Env> {
  const entries = [...edges.keys()]
  const edgesUnknown = entries.some((entry) => entry.incomplete)
  const envs = new Map(
    entries.map((entry) => [entry, { ...(entry.asked || edgesUnknown ? ownEnv(entry, kinds) : NOWHERE) }]),
  )
  const queue = [...entries]
  for (const dependant of queue) {
    for (const dependency of edges.get(dependant) ?? []) {
      const [from = NOWHERE, to = NOWHERE] = [envs.get(dependant), envs.get(dependency)]
      const only = kindNamed(dependency.kind, kinds).side
      for (const side of GAME_SIDES) {
        const isMet = to[side] === 'required' || (to[side] === 'optional' && from[side] === 'optional')
        if (from[side] === 'unsupported' || isMet || (only && only !== side)) continue
        if (statedEnv(dependency) || (dependency.asked?.optional && to[side] === 'optional')) {
          context.reporter.warn({
            code: 'DEPENDENCY_LEFT_OUT',
            message: `${dependant.slug} needs ${dependency.slug} on the ${side}, where the definition makes it ${to[side]}.`,
            hint: `Give both the same sides, or add \`ignoreddependencies: [${dependency.slug}]\` to ${dependant.slug}.`,
          })
          continue
        }
        to[side] = dependency.asked?.optional ? 'optional' : 'required'
        queue.push(dependency)
      }
    }
  }
  return envs
}

function ownEnv(entry: LockEntry, kinds: Kind[]): Env {
  const { side } = kindNamed(entry.kind, kinds)
  const env = {
    ...(statedEnv(entry) ?? (side ? envOf({ side }) : (entry.defaultEnv ?? envOf({ side: 'both' })))),
  }
  for (const gameSide of GAME_SIDES)
    if (entry.asked?.optional && env[gameSide] === 'required') env[gameSide] = 'optional'
  return env
}

function statedEnv({ asked = {} }: LockEntry): Env | undefined {
  const { env, clientonly, serveronly } = asked
  if (env) return { client: 'required', server: 'required', ...env }
  if (clientonly === undefined && serveronly === undefined) return undefined
  return envOf({ side: clientonly ? 'client' : serveronly ? 'server' : 'both' })
}

function pathOf(
  { kind: name, filename, asked, slug, source }: LockEntry,
  { kinds, rules, context }: Placing,
): string {
  const kind = kindNamed(name, kinds)
  const file = asked?.filename ?? (extname(filename) ? filename : filename + (kind.extension ?? ''))
  const folder =
    asked?.into ?? sourceNamed(source, context.sources).folder ?? rules.into?.[name] ?? kind.folder
  return posix.join(folder, requireSafePath(file, slug))
}
