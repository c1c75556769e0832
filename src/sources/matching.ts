import type { Project } from './types.ts'

/** A search for a source that has its whole list at hand: the projects that hold every word, an exact slug first. */
export function matching(projects: Project[], text: string): Project[] {
  const words = text.toLowerCase().split(/\s+/)
  const isExact = ({ slug }: Project) => Number(slug === text.toLowerCase())
  return projects
    .filter(({ slug, name, summary = '' }) =>
      words.every((word) => `${slug} ${name} ${summary}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => isExact(b) - isExact(a))
}
