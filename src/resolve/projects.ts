import type { Project, Source } from '../sources/types.ts'
import { groupBy, unique } from '../support/collections.ts'
import { about, codeOf, PackwrightError, usageError } from '../support/errors.ts'
import { listSome } from '../support/words.ts'
import type { Need, Resolver } from './types.ts'

export interface Found {
  need: Need
  source: Source
  project: Project
}

/** Asks each need's sources in turn, in bulk. Needs that no source knows are left out. */
export async function findProjects(needs: Need[], resolver: Resolver): Promise<Found[]> {
  const found = new Map<Need, Found>()
  const turns = Math.max(0, ...unique(needs.map((need) => need.sources.length)))
  for (let turn = 0; turn < turns; turn++) {
    const open = needs.filter((need) => !found.has(need))
    for (const [source, group] of groupBy(open, (need) => need.sources[turn])) {
      if (!source) continue
      const projects = await ask(source, group, resolver).catch((error) => {
        throw explainFailure(error, source, group)
      })
      for (const [index, need] of group.entries()) {
        const project = projects[index]
        if (project && project.kind !== 'modpack') found.set(need, { need, source, project })
      }
    }
  }
  return [...found.values()]
}

async function ask(
  source: Source,
  needs: Need[],
  { context, projects }: Resolver,
): Promise<(Project | undefined)[]> {
  const isKnown = ({ id, asked }: Need) =>
    id !== undefined && !asked?.asset && projects.has(`${source.name}:${id}`)
  const unknown = needs.filter((need) => !isKnown(need))
  const refs = unknown.map(({ id, slug, kinds, asked }) => ({ id, slug, kind: kinds[0], options: asked }))
  const answers = refs.length > 0 ? await source.projects(refs, context) : []
  const byNeed = new Map(unknown.map((need, index) => [need, answers[index]]))
  for (const project of answers) if (project) projects.set(`${source.name}:${project.id}`, project)
  return needs.map((need) =>
    byNeed.has(need) ? byNeed.get(need) : projects.get(`${source.name}:${need.id}`),
  )
}

/** Projects by id. Each is asked for once in a run. */
export async function projectsById(
  source: Source,
  ids: string[],
  { context, projects }: Resolver,
): Promise<Map<string, Project | undefined>> {
  const unknown = unique(ids).filter((id) => !projects.has(`${source.name}:${id}`))
  const answers =
    unknown.length > 0
      ? await source.projects(
          unknown.map((id) => ({ id })),
          context,
        )
      : []
  for (const [index, id] of unknown.entries()) projects.set(`${source.name}:${id}`, answers[index])
  return new Map(ids.map((id) => [id, projects.get(`${source.name}:${id}`)]))
}

function explainFailure(error: unknown, source: Source, needs: Need[]): unknown {
  const slugs = listSome(
    needs.map((need) => need.slug),
    3,
  )
  const bare = needs.find((need) => need.asked && !need.asked.source && !need.completing)
  if (!(error instanceof PackwrightError) || codeOf(error) !== 'MISSING_KEY' || !bare)
    return about(slugs, error)
  return usageError(
    error.code,
    `${slugs} would be looked up on ${source.name}, but ${error.message}`,
    `${error.hint} Or use another site: write \`sources: [modrinth]\`, or modrinth:${bare.slug}.`,
    bare.at,
  )
}
