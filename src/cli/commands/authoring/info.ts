import type { InfoResult } from '../../../operations/authoring/info.ts'
import type { PackInfoResult } from '../../../operations/authoring/pack-info.ts'
import { formatSize, listSome } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'
import type { Terminal } from '../../output/terminal.ts'
import { SOURCE, type SourceFlags, sourcesOf, TYPE, VARIANT } from './flags.ts'
import { formatCount, headingOf, kindsOf, oneLine, renderFacts, runtimeOf } from './render.ts'

interface Flags extends SourceFlags {
  type?: string
  all?: boolean
  variant?: string
}

const LOCK_PATH = /^[^@]*\.(lock|json)$/i

export const infoCommand = defineCommand<Flags, InfoResult | PackInfoResult>({
  name: 'info',
  summary: 'describe a project, or the pack',
  args: [['[name]', "a slug or a project's page; a lock's path, or nothing, for the pack"]],
  flags: [...SOURCE, TYPE, { flags: '--all', description: 'list every release, fitting or not' }, VARIANT],
  examples: ['packwright info sodium', 'packwright info', 'packwright info packmaker.lock.json'],

  async run({ args: [name], flags, options }) {
    const { type, all, variant } = flags
    if (name === undefined || LOCK_PATH.test(name)) {
      const { packInfo } = await import('../../../operations/authoring/pack-info.ts')
      return packInfo({ ...options, lock: name, variant })
    }
    const { info } = await import('../../../operations/authoring/info.ts')
    return info({ ...options, name, sources: sourcesOf(flags), type, all, variant })
  },

  render: (result, { terminal }) =>
    'source' in result ? renderProject(result, terminal) : renderPack(result, terminal),
})

function renderPack(pack: PackInfoResult, terminal: Terminal): string[] {
  const { colors } = terminal
  const facts = renderFacts(
    [
      ['Name', pack.name],
      ['About', pack.description],
      ['Authors', pack.authors.join(', ')],
      ['Licence', pack.license],
      ['Page', pack.homepage],
      ['Runtime', runtimeOf(pack)],
      ['Entries', kindsOf(pack)],
      ['Variants', pack.variants.join(', ')],
    ],
    terminal,
  )
  return [...headingOf(pack, colors), ...facts]
}

function renderProject(project: InfoResult, terminal: Terminal): string[] {
  const { colors } = terminal
  const { locked, releases, downloads } = project
  const rows = (releases ?? []).map(({ version, type, published, id, loaders, gameVersions = [] }) => [
    version,
    type,
    published?.slice(0, 10) ?? '',
    id === version ? '' : colors.dim(id),
    listSome([...loaders, ...gameVersions], 4),
  ])
  const facts = renderFacts(
    [
      ['Slug', `${project.source}:${project.slug}`],
      ['About', project.summary],
      ['Kind', project.kind],
      ['Authors', project.authors?.join(', ')],
      ['Licence', project.license],
      ['Downloads', downloads !== undefined && formatCount(downloads)],
      ['Page', project.page],
      [
        'Locked',
        locked && `${locked.version}, ${locked.side === 'both' ? 'both sides' : `${locked.side} only`}`,
      ],
      ['File', locked && locked.path + (locked.size === undefined ? '' : ` (${formatSize(locked.size)})`)],
      ['Requires', locked?.requires.map((key) => key.slice(key.indexOf('/') + 1)).join(', ')],
      ['Needed by', locked?.requiredBy.join(', ')],
      ['Releases', releases && (rows.length > 0 ? table(rows) : 'none that fits; --all lists the others')],
    ],
    terminal,
  )
  return [colors.bold(oneLine(project.name)), ...facts]
}
