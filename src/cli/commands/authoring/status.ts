import type {
  FolderStatus,
  ProjectStatus,
  StatusResult,
  Tally,
} from '../../../operations/authoring/status.ts'
import { count, formatSize } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import type { Terminal } from '../../output/terminal.ts'
import { VARIANT } from './flags.ts'
import { type Fact, headingOf, kindsOf, oneLine, renderFacts, runtimeOf } from './render.ts'

const MOST_LINES = 5

export const statusCommand = defineCommand<{ variant?: string }, StatusResult>({
  name: 'status',
  summary: 'one screen about the pack, or about a server or instance folder',
  flags: [VARIANT],
  examples: ['packwright status', 'packwright status --workdir /srv/minecraft'],

  async run({ flags: { variant }, options }) {
    const { status } = await import('../../../operations/authoring/status.ts')
    return status({ ...options, variant })
  },

  render: (result, { terminal }) =>
    result.kind === 'project' ? renderProject(result, terminal) : renderFolder(result, terminal),
})

function renderProject(status: ProjectStatus, terminal: Terminal): string[] {
  const { colors } = terminal
  const { entries, sides, lock, drifted } = status
  const notes = [
    entries.dependencies > 0 && count(entries.dependencies, 'dependency', 'dependencies'),
    entries.disabled > 0 && `${entries.disabled} disabled`,
  ].filter(Boolean)
  const verdict = {
    fresh: `${colors.green('fresh')}${lock.incomplete ? ', but incomplete: run `packwright lock`' : ''}`,
    stale: `${colors.yellow('stale')}: run \`packwright lock\``,
    missing: `${colors.yellow('missing')}: run \`packwright lock\``,
  }[lock.state]
  const facts: Fact[] = [
    ['Variant', status.variant],
    ['Runtime', runtimeOf(status)],
    ['Entries', kindsOf(status) + (notes.length > 0 ? ` (${notes.join(', ')})` : '')],
    ['Client', describeTally(sides.client)],
    ['Server', describeTally(sides.server)],
    ['Variants', !status.variant && status.variants.join(', ')],
    ['Lock', [verdict, ...firstOf(lock.reasons)]],
    ['Drifted', firstOf(drifted.map(({ path, change }) => `${path} (${change})`))],
  ]
  return [...headingOf(status, colors), ...renderFacts(facts, terminal)]
}

function describeTally({ count: files, size, unsized }: Tally): string {
  if (unsized === files) return count(files, 'file')
  return `${count(files, 'file')}, ${unsized > 0 ? 'at least ' : ''}${formatSize(size)}`
}

function firstOf(lines: string[]): string[] {
  return lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more`]
    : lines
}

function renderFolder(status: FolderStatus, terminal: Terminal): string[] {
  const { colors } = terminal
  const { kind, name, installed, launcher, minecraft, loader, contents } = status
  const runtime = runtimeOf({
    minecraft,
    loader: loader && { name: loader.name, version: loader.version ?? '' },
  })
  const facts: Fact[] = [
    ['Pack', installed && `${installed.name} ${installed.version}`],
    ['Launcher', launcher],
    ['Runtime', runtime || 'not recognised'],
    [
      'Contents',
      contents.map((group) => `${count(group.files.length, group.kind)}, ${formatSize(group.size)}`),
    ],
  ]
  return [
    colors.bold(oneLine(`${kind === 'server' ? 'A server' : 'An instance'}${name ? `: ${name}` : ''}`)),
    ...renderFacts(facts, terminal),
    installed ? 'To check its files: packwright doctor' : 'To make a project of it: packwright init --from .',
  ]
}
