import { readTemplate } from '../../support/package.ts'

export const CI_SERVICES = ['github', 'gitlab'] as const

export type CiService = (typeof CI_SERVICES)[number]

const PATHS: Record<CiService, string> = {
  github: '.github/workflows/release.yml',
  gitlab: '.gitlab-ci.yml',
}

/** A release pipeline, as texts by path, for a pack at the root of its repository. */
export function pipelineFiles(service: CiService): Record<string, string> {
  return { [PATHS[service]]: readTemplate(`ci/${service}.yml`) }
}
