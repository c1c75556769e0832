import { RELEASE_FORMATS, type ReleaseFormat } from '../../../operations/packmaker/release-formats.ts'
import type { Flag } from '../../command.ts'

export const LOCKS_ARGUMENT: [string, string] = [
  '[locks...]',
  'locks to merge (default: packmaker.lock); X.lock means X.lock.json when that exists',
]

export interface BuildFlags {
  buildDir?: string
  releaseDir?: string
  releaseFormat?: ReleaseFormat
}

/** packmaker takes all of them with every build command, whether it makes an archive or not. */
export const BUILD_FLAGS: Flag[] = [
  { flags: '-b, --build-dir <dir>', description: 'where folders are built (default: build)' },
  {
    flags: '-r, --release-dir <dir>',
    description: 'where archives go (default: release, in the build folder)',
  },
  {
    flags: '--release-format <format>',
    description: 'the form of an archive',
    choices: Object.keys(RELEASE_FORMATS),
  },
]

const QUOTING = ['nonnumeric', 'all', 'minimal', 'none'] as const

export interface OutputFlags {
  format?: string
  column?: string[]
  noindent?: boolean
  prefix?: string
  sortColumn?: string[]
  quote?: (typeof QUOTING)[number]
  printEmpty?: boolean
}

const outputFlags = (ownFormat: string): Flag[] => [
  {
    flags: '-f, --format <format>',
    description: 'print as packmaker does',
    choices: ['table', 'json', 'yaml', 'value', ownFormat],
  },
  { flags: '-c, --column <name>', description: 'print only this column; repeatable', repeatable: true },
  { flags: '--noindent', description: 'with -f json, print one line' },
]

export const RECORD_FLAGS: Flag[] = [
  ...outputFlags('shell'),
  { flags: '--prefix <text>', description: "with -f shell, the start of each variable's name" },
]

export const LIST_FLAGS: Flag[] = [
  ...outputFlags('csv'),
  { flags: '--sort-column <name>', description: 'sort by this column; repeatable', repeatable: true },
  { flags: '--quote <when>', description: 'with -f csv, what to quote', choices: QUOTING },
  { flags: '--print-empty', description: 'print the head of an empty table' },
]
