import type { Download } from '../../store/download.ts'
import { unresolvedError } from '../../support/errors.ts'
import { decodeSegment } from '../../support/urls.ts'
import { readPages } from '../paging.ts'
import type { FileIds, Source, SourceContext } from '../types.ts'
import {
  assetDownload,
  getReleases,
  getRepository,
  getTagged,
  isRepositoryName,
  searchRepositories,
} from './api.ts'
import { knownOf, toProject, toReleases } from './model.ts'

const PAGE =
  /^\/([^/]+\/[^/]+?)(?:\.git)?(?:\/releases(?:\/latest|\/tag\/(.+?)|\/download\/(.+)\/[^/]+)?)?\/?$/
const SORT_FIELDS = { relevance: undefined, downloads: 'stars', updated: 'updated' }
const NO_PAGE = { items: [], more: false }

export const githubSource: Source = {
  name: 'github',

  projects: (refs, { http }) =>
    Promise.all(
      refs.map(async ({ id, slug = '' }) => {
        const repo = id ?? slug
        const firstPage = isRepositoryName(repo) ? await getReleases(http, repo, 0) : undefined
        return firstPage && toProject(repo, await getRepository(http, repo), firstPage)
      }),
    ),

  async releases(project, wish, { http }) {
    const { firstPage } = knownOf(project)
    const pinned =
      wish?.pin &&
      (firstPage?.items.find(({ tag_name, draft }) => tag_name === wish.pin && !draft) ??
        (await getTagged(http, project.id, wish.pin)))
    if (pinned) return toReleases([pinned], project, wish)
    const read = async (page: number) =>
      (page === 0 && firstPage) || ((await getReleases(http, project.id, page)) ?? NO_PAGE)
    return toReleases(await readPages(read), project, wish)
  },

  // No release has tags to rank by, so one that fits on the first page beats all later ones.
  shortlists: async (queries) =>
    queries.map(({ project, wish }) => toReleases(knownOf(project).firstPage?.items ?? [], project, wish)),

  locate: (files, context) => Promise.all(files.map((file) => locatePrivate(file, context))),

  parseAddress({ hostname, pathname }) {
    const [, slug = '', tag, tagOfFile] =
      (/^(www\.)?github\.com$/.test(hostname) && pathname.match(PAGE)) || []
    const release = tag ?? tagOfFile
    return isRepositoryName(slug) ? { slug, release: release && decodeSegment(release) } : undefined
  },

  async search({ text, sort = 'relevance', limit }, { http }) {
    const query = {
      q: `${text} minecraft in:name,description,topics`,
      sort: SORT_FIELDS[sort],
      per_page: Math.min(limit, 100),
    }
    return (await searchRepositories(http, query)).map((found) => toProject(found.full_name, found))
  },

  changelogs: (files, { http }) =>
    Promise.all(
      files.map(async ({ project, release }) => (await getTagged(http, project, release))?.body ?? undefined),
    ),
}

async function locatePrivate(
  { project, release, filename }: FileIds,
  { http }: SourceContext,
): Promise<Download> {
  const asset = (await getTagged(http, project, release))?.assets.find(({ name }) => name === filename)
  if (asset) return assetDownload(project, asset)
  throw unresolvedError(
    'NO_SUCH_FILE',
    `GitHub shows no ${filename} in release ${release} of ${project}.`,
    'The repository is private: set GITHUB_TOKEN to a token that can read it.',
  )
}
