import type { LockEntry } from '../../lock/types.ts'
import { hasBounds } from '../../resolve/choose.ts'
import { projectsById } from '../../resolve/projects.ts'
import type { Resolving } from '../../resolve/types.ts'
import { wishFor } from '../../resolve/wish.ts'
import type { Query, Release, Source } from '../../sources/types.ts'
import { about, allOrErrors } from '../../support/errors.ts'

/**
 * The pack's sources, with the shortlists for `pins` asked at once and remembered. A resolution finds its
 * dependencies level by level, which would cost requests for each level, but the lock knows them already.
 */
export function lookAhead(pins: LockEntry[], pack: Resolving): Promise<Source[]> {
  return allOrErrors(
    pack.context.sources.map(async (source) => {
      const own = pins.filter((pin) => pin.source === source.name)
      if (!source.shortlists || own.every(({ asked }) => asked)) return source
      const remembering = withMemory(source)
      try {
        await remembering.shortlists?.(await queriesFor(own, source, pack), pack.context)
      } catch (error) {
        throw about(source.name, error)
      }
      return remembering
    }),
  )
}

async function queriesFor(pins: LockEntry[], source: Source, pack: Resolving): Promise<Query[]> {
  const idOf = ({ ids }: LockEntry) => ids[source.name]?.project ?? ''
  const projects = await projectsById(source, pins.map(idOf), pack)
  return pins.flatMap((pin) => {
    const [project, wish] = [projects.get(idOf(pin)), wishFor(pin.kind, pin.asked, pack)]
    return project && !hasBounds(wish) ? { project, wish } : []
  })
}

function withMemory(source: Source): Source {
  const known = new Map<string, Release[] | undefined>()
  const keyOf = ({ project, wish }: Query) => JSON.stringify([project.id, wish])
  const shortlists: Source['shortlists'] = async (queries, context) => {
    const open = queries.filter((query) => !known.has(keyOf(query)))
    const answers = open.length > 0 ? await source.shortlists?.(open, context) : []
    for (const [index, query] of open.entries()) known.set(keyOf(query), answers?.[index])
    return queries.map((query) => known.get(keyOf(query)))
  }
  return Object.assign(Object.create(source), { shortlists })
}
