import { withoutUndefined } from '../support/collections.ts'
import type { Problem } from '../support/errors.ts'
import { isHttpUrl } from '../support/urls.ts'
import type { EntryOptions, WrittenEntry } from './entry-schema.ts'
import type { Entry, Vocabulary } from './types.ts'

export interface EntryName {
  slug: string
  source?: string
  id?: string
  release?: string
}

/** Takes `source:slug@release` or a project's page address apart. Undefined when it is neither. */
export function parseEntryName(
  text: string,
  vocabulary: Pick<Vocabulary, 'parseAddress'>,
): EntryName | undefined {
  const address = /^www\.|^[\w-]+\.(com|io|org)\//i.test(text) ? `https://${text}` : text
  if (isHttpUrl(address)) return vocabulary.parseAddress(new URL(address))
  const [, source, slug, release] = text.match(/^(?:([\w-]+):)?([^@:\p{Cc}]+)(?:@(.+))?$/u) ?? []
  return slug?.trim() ? { slug: slug.trim(), source, release: release?.trim() } : undefined
}

/** One list item as a slug and its options. */
export function readEntry(item: WrittenEntry, vocabulary: Vocabulary): Omit<Entry, 'kind'> | undefined {
  const [text = '', written] = typeof item === 'string' ? [item] : (Object.entries(item)[0] ?? [])
  const name = parseEntryName(text, vocabulary)
  if (!name) return undefined
  const { version, curseforgeid, ...options } = written ?? {}
  return {
    slug: name.slug,
    options: withoutUndefined({
      ...options,
      source: curseforgeid ? 'curseforge' : (name.source ?? options.source)?.toLowerCase(),
      id: curseforgeid?.toString() ?? options.id ?? name.id,
      loader: options.loader?.toLowerCase(),
      release: normalRelease(options.release ?? version ?? name.release),
    }),
  }
}

/** Words that mean the default are dropped, so that writing one never makes a lock stale. */
function normalRelease(release: string | undefined): string | undefined {
  if (release === undefined || /^(latest|compatible)$/i.test(release)) return undefined
  return release.replace(/^latest[ _-]?(release|beta|alpha)$/i, (_, type) => `latest-${type.toLowerCase()}`)
}

/** Options that contradict each other. */
export function entryProblems({ slug, options, at }: Entry): Problem[] {
  return contradictions(options).map(([message, hint]) => ({
    code: 'INVALID_ENTRY',
    message: `${slug} ${message}`,
    hint,
    at,
  }))
}

function contradictions(options: EntryOptions): [message: string, hint: string][] {
  const found: [string, string][] = []
  const { clientonly, serveronly, env } = options
  if (options.url && options.path) found.push(['has both url and path.', 'Keep one.'])
  if (clientonly && serveronly)
    found.push(['is both clientonly and serveronly.', 'Remove both to use it on both sides.'])
  if (env && (clientonly || serveronly)) found.push(['has env as well as a side flag.', 'Keep one.'])
  if (env?.client === 'unsupported' && env.server === 'unsupported') {
    found.push(['is unsupported on both sides.', 'To leave it out, write disabled: true.'])
  }
  return found
}
