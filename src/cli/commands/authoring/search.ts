import type { SearchOptions, SearchResult } from '../../../operations/authoring/search.ts'
import { EXIT_CODES } from '../../../support/errors.ts'
import { defineCommand } from '../../command.ts'
import { SOURCE, type SourceFlags, sourcesOf, TYPE, VARIANT } from './flags.ts'
import { formatCount, oneLine } from './render.ts'

type Flags = SourceFlags &
  Pick<SearchOptions, 'type' | 'sort' | 'limit' | 'all' | 'variant'> & { kind?: string }

export const searchCommand = defineCommand<Flags, SearchResult>({
  name: 'search',
  summary: 'find projects that fit the pack',
  args: [['<words...>', 'what to look for']],
  flags: [
    ...SOURCE,
    TYPE,
    { flags: '--kind <kind>', description: 'like --type' },
    { flags: '--sort <order>', description: 'the order', choices: ['relevance', 'downloads', 'updated'] },
    { flags: '--limit <n>', description: 'the most results from each source (default: 10)', atLeast: 1 },
    { flags: '--all', description: 'also for other game versions and loaders' },
    VARIANT,
  ],
  examples: ['packwright search minimap --sort downloads', 'packwright search faithful --type resourcepack'],

  async run({ args, flags, options }) {
    const { kind, type = kind, sort, limit, all, variant } = flags
    const { search } = await import('../../../operations/authoring/search.ts')
    return search({
      ...options,
      query: args.join(' '),
      sources: sourcesOf(flags),
      type,
      sort,
      limit,
      all,
      variant,
    })
  },

  render({ results, filter }, { terminal: { colors, columns = Infinity } }) {
    const runtime = [
      filter.gameVersion && `Minecraft ${filter.gameVersion}`,
      filter.loaders?.join(' or '),
    ].filter(Boolean)
    if (results.length === 0) {
      const narrowed = runtime.length > 0 ? ` for ${runtime.join(', ')}. --all or --type may find more` : ''
      return [`Found no ${filter.kind ?? 'project'}${narrowed}.`]
    }
    return results.flatMap(({ source, slug, name, summary, downloads, inPack }) => {
      const notes = [
        downloads !== undefined && `${formatCount(downloads)} ${downloads === 1 ? 'download' : 'downloads'}`,
        inPack && 'in the pack',
      ].filter(Boolean)
      return [
        `${colors.bold(oneLine(`${source}:${slug}`))}${notes.length > 0 ? colors.dim(`  ${notes.join(', ')}`) : ''}`,
        `  ${oneLine(summary ? `${name}: ${summary}` : name, columns - 2)}`,
      ]
    })
  },

  exitCode: ({ results }) => (results.length > 0 ? 0 : EXIT_CODES.unresolved),
})
