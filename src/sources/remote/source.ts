import { statSync } from 'node:fs'
import { join } from 'node:path'
import { resolveUserPath } from '../../context/context.ts'
import { orMissing, readBytes } from '../../net/http.ts'
import { groupBy } from '../../support/collections.ts'
import { networkError, usageError } from '../../support/errors.ts'
import { requireSafePath } from '../../support/paths.ts'
import { decodeText } from '../../support/text.ts'
import { isHttpUrl } from '../../support/urls.ts'
import { matching } from '../matching.ts'
import type { Source, SourceContext } from '../types.ts'
import { INDEX_FILE, type IndexedRelease, parseIndex } from './index-file.ts'
import { toProject, toRelease } from './model.ts'

/** One of a definition's `remotes:`. It lives as long as its project, and reads its repository once. */
export function remoteSource(name: string, location: string): Source {
  const isSite = isHttpUrl(location)
  const addressOf = (file: string) =>
    new URL(file.split('/').map(encodeURIComponent).join('/'), `${location}/`).href
  const folderOf = ({ folder }: SourceContext) => resolveUserPath(folder, location)
  let loaded: Promise<Map<string, IndexedRelease[]>> | undefined

  function bySlug(context: SourceContext): Promise<Map<string, IndexedRelease[]>> {
    loaded ??= (
      isSite ? readSite(name, addressOf(INDEX_FILE), context) : readFolder(name, folderOf(context), context)
    ).then((releases) => groupBy(releases, ({ slug }) => slug.toLowerCase()))
    return loaded
  }

  return {
    name,
    private: true,

    async projects(refs, context) {
      const index = await bySlug(context)
      return refs.map(({ id, slug = '' }) => {
        const releases = index.get((id ?? slug).toLowerCase())
        return releases && toProject(id ?? slug.toLowerCase(), releases)
      })
    },

    async releases(project, wish, context) {
      const index = await bySlug(context)
      const has = (slug: string) => index.has(slug.toLowerCase())
      return (index.get(project.slug) ?? []).map((release) =>
        toRelease(release, { project, wish, has, url: isSite ? addressOf(release.file) : undefined }),
      )
    },

    locate: async (files, context) =>
      files.map(({ release }) => {
        const path = requireSafePath(release, 'The lock')
        if (isSite) return { url: addressOf(path) }
        const file = join(folderOf(context), path)
        if (statSync(file, { throwIfNoEntry: false })?.isFile()) return { file }
        const hint = 'Put it back, or run `packwright update` to take what the folder has now.'
        throw usageError('NO_SUCH_FILE', `The remote ${name} no longer has ${path}.`, hint)
      }),

    async search({ text, kind, limit }, context) {
      const projects = [...(await bySlug(context))].map(([slug, releases]) => toProject(slug, releases))
      return matching(projects, text)
        .filter((project) => !kind || (project.kind ?? kind) === kind)
        .slice(0, limit)
    },
  }
}

async function readSite(name: string, url: string, { http }: SourceContext): Promise<IndexedRelease[]> {
  const bytes = await orMissing(http.send(url, readBytes))
  const text = bytes && decodeText(bytes, url).text
  // Many static hosts answer with their front page for a file that they lack.
  if (text !== undefined && !/^\s*</.test(text)) return parseIndex(text, url)
  const hint = 'Run `packwright remote index` on its folder, and upload the index with the files.'
  throw networkError('NO_INDEX', `The remote ${name} has no index at ${url}.`, hint)
}

/** A folder is read as it is now, so a new build needs no new index. */
async function readFolder(name: string, folder: string, context: SourceContext): Promise<IndexedRelease[]> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    const hint = 'Check `remotes:`. Paths start at the folder of the definition.'
    throw usageError('NO_SUCH_FOLDER', `The remote ${name} names ${folder}, which is not a folder.`, hint)
  }
  const { scanFolder } = await import('./scan.ts')
  const { releases, warnings } = await scanFolder(folder, context)
  // A build that broke off must not let an older one, or the public one, pass unnoticed.
  for (const warning of warnings.filter(({ code }) => code === 'UNREADABLE_FILE'))
    context.reporter.warn({ ...warning, message: `${name}: ${warning.message}` })
  return releases
}
