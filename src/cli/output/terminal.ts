import { appendFileSync, mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import picocolors from 'picocolors'
import type { Colors } from 'picocolors/types.js'
import { isSwitchedOn } from '../../context/environment.ts'
import { redact, type Variables } from '../../net/keys.ts'
import { messageOf, type PackwrightError, type Problem } from '../../support/errors.ts'
import type { ProgressEvent } from '../../support/reporter.ts'
import { type GlobalFlags, LOG_LEVELS } from '../global-flags.ts'
import { formatProblem } from './problems.ts'
import { createProgress } from './progress.ts'

/** All output goes through here, which hides keys and keeps the progress bars out of its way. */
export interface Terminal {
  /** For what `render` returns. */
  colors: Colors
  /** The width of stdout, if it is a terminal. */
  columns?: number
  /** A person is there to answer prompts. */
  interactive: boolean
  onEvent(event: ProgressEvent): void
  /** Lines on stdout. */
  print(lines: string[]): void
  printJson(value: unknown): void
  /** Lines on stderr, whatever the log level. Also clears the bars before a prompt. */
  say(lines: string[]): void
  /** Workflow commands for GitHub Actions. No other output is taken for one. */
  annotate(lines: string[]): void
  fail(error: PackwrightError): void
}

type Level = (typeof LOG_LEVELS)[number]

export function createTerminal(flags: GlobalFlags, env: Variables): Terminal {
  const { stdin, stdout, stderr } = process
  const { logFormat, logOutput = flags.logFile ? 'both' : 'stderr' } = flags
  const threshold = LOG_LEVELS.indexOf(flags.logLevel ?? (flags.verbose ? 'debug' : 'info'))
  const logStream = logOutput === 'stdout' && !flags.json ? stdout : stderr
  let logFile = ['file', 'both'].includes(logOutput)
    ? resolve(flags.workdir ?? '.', flags.logFile ?? 'packwright.log')
    : undefined
  const isLive = stderr.isTTY && env.TERM !== 'dumb' && !isSwitchedOn(env.CI)
  const logColors = picocolors.createColors(wantsColor(flags, env, logStream))
  const progress =
    isLive && logFormat !== 'json' && threshold >= LOG_LEVELS.indexOf('info')
      ? createProgress(stderr, logColors)
      : undefined
  const announced = new Set<string>()
  if (logFile) mkdirSync(dirname(logFile), { recursive: true })

  function write(stream: NodeJS.WriteStream, lines: string[], disarm = withoutCommands): void {
    progress?.clear()
    const text = clean(lines.join('\n'))
    if (lines.length > 0) stream.write(`${isSwitchedOn(env.GITHUB_ACTIONS) ? disarm(text) : text}\n`)
  }

  function clean(text: string): string {
    // biome-ignore lint/suspicious/noControlCharactersInRegex: text from sites must not steer the terminal; only colours pass
    return redact(text, env).replace(/\x1b(?!\[\d+m)|[\x00-\x08\x0b-\x1a\x1c-\x1f]/g, '')
  }

  function log(level: Level, entry: Problem | { message: string }): void {
    if (LOG_LEVELS.indexOf(level) > threshold) return
    const format = (colors: Colors) => {
      if (logFormat === 'json') return [JSON.stringify({ time: new Date().toISOString(), level, ...entry })]
      if ('code' in entry) return formatProblem(level === 'error' ? 'error' : 'warning', entry, colors)
      return [level === 'debug' ? colors.dim(entry.message) : entry.message]
    }
    try {
      if (logFile) appendFileSync(logFile, `${clean(format(picocolors.createColors(false)).join('\n'))}\n`)
    } catch (error) {
      // A full disk must not hide the message that says so.
      write(stderr, [`The log continues here, as ${logFile} cannot be written: ${messageOf(error)}`])
      logFile = undefined
    }
    if (logOutput !== 'file' || !logFile || level === 'error') write(logStream, format(logColors))
  }

  const printJson = (value: unknown) => write(stdout, [JSON.stringify(value, null, 2)], jsonWithoutCommands)

  return {
    colors: picocolors.createColors(wantsColor(flags, env, stdout)),
    columns: stdout.isTTY ? stdout.columns : undefined,
    interactive: Boolean(isLive && stdin.isTTY && !flags.json && !flags.yes),
    onEvent(event) {
      if (event.type === 'warning') log('warn', event.warning)
      else if (event.type === 'log') log(event.level, { message: event.message })
      else if (progress) progress.update(event)
      else if (!announced.has(event.task)) {
        announced.add(event.task)
        log('info', { message: `${event.task}…` })
      }
    },
    print: (lines) => write(stdout, lines),
    printJson,
    say: (lines) => write(stderr, lines),
    annotate: (lines) => write(stderr, lines, String),
    fail({ code, message, hint, problems }) {
      for (const problem of problems) log('error', problem)
      if (flags.json) printJson({ error: { code, message, hint: hint ?? null, problems } })
    },
  }
}

/** The runner of GitHub Actions obeys a line that starts with `::`, or has `##[` anywhere. */
function withoutCommands(text: string): string {
  return text.replace(/^([\s\x85]*:):/gm, '$1 :').replaceAll('##[', '## [')
}

function jsonWithoutCommands(json: string): string {
  return json.replaceAll('##[', '##\\u005b')
}

function wantsColor({ color = 'auto' }: GlobalFlags, env: Variables, stream: NodeJS.WriteStream): boolean {
  if (color !== 'auto') return color === 'always'
  if (env.NO_COLOR) return false
  if (env.FORCE_COLOR !== undefined) return env.FORCE_COLOR === '' || isSwitchedOn(env.FORCE_COLOR)
  if (isSwitchedOn(env.CLICOLOR_FORCE)) return true
  return Boolean(stream.isTTY) && env.CLICOLOR !== '0' && env.TERM !== 'dumb' && !isSwitchedOn(env.CI)
}
