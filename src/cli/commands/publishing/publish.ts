import type { PublishOptions, PublishResult } from '../../../operations/publish/types.ts'
import { groupBy, indexBy, sortBy, unique } from '../../../support/collections.ts'
import { usageError } from '../../../support/errors.ts'
import { formatSize } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'
import { OUT_DIR_FLAG } from '../building/build.ts'

type Flags = Pick<PublishOptions, 'outDir' | 'releaseType' | 'notes'> &
  Partial<Record<'report' | 'variant' | 'seen', string[]>>

const STATUS = { uploaded: 'uploaded', present: 'already there', planned: 'to upload' }
const NOTES = { file: 'the given file', changelog: 'CHANGELOG.md', diff: 'the changes since the last tag' }

export const publishCommand = defineCommand<Flags, PublishResult>({
  name: 'publish',
  summary: 'upload the built artifacts; a rerun uploads only what is missing',
  args: [['[destinations...]', 'modrinth, curseforge, github, s3, folder (default: all in publish:)']],
  flags: [
    OUT_DIR_FLAG,
    {
      flags: '--report <file>',
      description: 'a build.json beside its artifacts; repeat for a matrix',
      repeatable: true,
    },
    {
      flags: '--variant <name>',
      description: 'publish only this variant, or base; repeatable',
      repeatable: true,
      variable: true,
    },
    {
      flags: '--release-type <type>',
      description: 'instead of what the version says',
      choices: ['release', 'beta', 'alpha'],
      variable: true,
    },
    {
      flags: '--notes <file>',
      description: 'Markdown (default: the section of CHANGELOG.md, or the diff)',
      variable: true,
    },
    {
      flags: '--seen <name=id>',
      description: "settle an unanswered upload to CurseForge with the file's id there, or none",
      repeatable: true,
    },
  ],
  examples: [
    'packwright publish --dry-run',
    'packwright publish modrinth github --notes notes.md',
    'packwright publish --report jobs/*/build.json',
  ],

  async run({ args, flags: { outDir, releaseType, notes, report = [], variant, seen = [] }, options }) {
    const { publish } = await import('../../../operations/publish/publish.ts')
    // The shell turns `--report jobs/*/build.json` into one value and further arguments.
    const isReport = (arg: string) => /[\\/]|\.json$/.test(arg)
    return publish({
      ...{ ...options, outDir, releaseType, notes, variants: variant },
      destinations: args.filter((arg) => !isReport(arg)),
      reports: [...report, ...args.filter(isReport)],
      seen: Object.fromEntries(seen.map(parseSighting)),
    })
  },

  render({ name, version, releaseType, notesFrom, uploads, embedded }, { options, terminal: { colors } }) {
    const lines = table(
      uploads.map(({ name, size, status }) => [
        `    ${name}`,
        formatSize(size),
        (status === 'present' ? colors.dim : colors.green)(STATUS[status]),
      ]),
      [1],
    )
    const sections = [...groupBy(uploads, ({ destination }) => destination)].flatMap(([destination, own]) => [
      `  ${colors.bold(destination)}`,
      ...own.map((upload) => lines[uploads.indexOf(upload)] ?? ''),
      ...unique(own.flatMap(({ url }) => url ?? [])).map((url) => colors.dim(`    ${url}`)),
    ])
    const licences = sortBy(indexBy(embedded, ({ slug }) => slug).values(), ({ slug }) => slug).map(
      (file) => [
        `  ${file.name}`,
        file.license ?? 'licence unknown',
        file.permission ? `permission: ${file.permission}` : '',
      ],
    )
    return [
      `${options.dryRun ? 'Would publish' : 'Published'} ${colors.bold(`${name} ${version}`)} (${releaseType})${notesFrom ? `, with notes from ${NOTES[notesFrom]}` : ''}:`,
      ...sections,
      ...(licences.length > 0 ? ['These uploads embed:', ...table(licences)] : []),
    ]
  },
})

function parseSighting(text: string): [string, number | null] {
  const [, name, id] = text.match(/^(?:.*[\\/])?(.+)=(?:([1-9]\d{0,14})|none)$/) ?? []
  if (name) return [name, id ? Number(id) : null]
  throw usageError('USAGE', `"${text}" is not a value for --seen.`, 'Write FILE=ID, or FILE=none.')
}
