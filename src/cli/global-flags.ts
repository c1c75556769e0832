import type { Flag } from './command.ts'

export const LOG_LEVELS = ['error', 'warn', 'info', 'debug'] as const

export interface GlobalFlags {
  workdir?: string
  file?: string[]
  config?: string
  json?: boolean
  offline?: boolean
  frozen?: boolean
  dryRun?: boolean
  yes?: boolean
  failOnWarning?: boolean
  jobs?: number
  netTimeout?: number
  retries?: number
  cacheDir?: string
  remoteStore?: string
  downloadsDir?: string
  mirror?: string[]
  color?: 'auto' | 'always' | 'never'
  verbose?: boolean
  logLevel?: (typeof LOG_LEVELS)[number]
  logFormat?: 'text' | 'json'
  logOutput?: 'stderr' | 'stdout' | 'file' | 'both'
  logFile?: string
}

const FLAGS: Flag[] = [
  { flags: '-w, --workdir <dir>', description: "the project's folder" },
  {
    flags: '--file <file>',
    description: 'a definition; repeat to merge several (default: packmaker.yml)',
    repeatable: true,
  },
  { flags: '--config <file>', description: 'a packmaker.conf to read instead of the usual ones' },
  { flags: '--json', description: 'print one JSON document, also for errors' },
  { flags: '--offline', description: 'use no network' },
  { flags: '--frozen', description: 'fail if the lock is stale (default when CI is set)' },
  { flags: '--no-frozen', description: 'update a stale lock even when CI is set' },
  { flags: '--dry-run', description: 'show what would happen, and write nothing' },
  { flags: '-y, --yes', description: 'ask nothing, and take the defaults' },
  { flags: '--fail-on-warning', description: 'treat warnings as errors' },
  { flags: '-j, --jobs <n>', description: 'how much to download and compress at once', atLeast: 1 },
  {
    flags: '-t, --net-timeout <seconds>',
    description: 'give up a silent connection (default: 30)',
    atLeast: 0.01,
  },
  { flags: '--retries <n>', description: 'how often to repeat a failed request (default: 4)', atLeast: 0 },
  { flags: '--cache-dir <dir>', description: "the store's folder" },
  {
    flags: '--remote-store <url>',
    description: 'a shared store to ask first: s3://bucket/prefix or https://',
  },
  { flags: '--downloads-dir <dir>', description: 'where files that you downloaded by hand are' },
  {
    flags: '--mirror <from=to>',
    description: 'replace a URL prefix in requests; repeatable',
    repeatable: true,
  },
  { flags: '--color <when>', description: 'use colour', choices: ['auto', 'always', 'never'] },
  { flags: '-v, --verbose', description: 'log every request' },
  { flags: '--log-level <level>', description: 'the least that is logged', choices: LOG_LEVELS },
  { flags: '--log-format <format>', description: 'the form of log lines', choices: ['text', 'json'] },
  {
    flags: '--log-output <where>',
    description: 'where logs go',
    choices: ['stderr', 'stdout', 'file', 'both'],
  },
  { flags: '--log-file <file>', description: 'also append the log to this file' },
]

export const GLOBAL_FLAGS: Flag[] = FLAGS.map((flag) => ({
  ...flag,
  variable: !flag.flags.startsWith('--no-'),
}))
