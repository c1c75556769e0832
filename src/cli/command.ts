import type { Options } from '../context/options.ts'
import type { Terminal } from './output/terminal.ts'

export interface Flag {
  /** In commander's notation: `-j, --jobs <n>`. */
  flags: string
  description: string
  choices?: readonly string[]
  /** May be given several times, and is then a list. */
  repeatable?: boolean
  /** Its value must be a number, at least this. */
  atLeast?: number
  /** Also read from `PACKWRIGHT_<NAME>`. */
  variable?: boolean
}

export interface Invocation<Flags> {
  /** The positional arguments. */
  args: string[]
  /** The command's own flags, in camel case. */
  flags: Flags
  /** The global flags, ready to pass to an operation. */
  options: Options
  terminal: Terminal
  /** `-y` was given. */
  yes: boolean
  /** stdout is for the result alone. */
  json: boolean
  /** Every command, which a command could not import without a cycle. */
  commands: (AnyCommand | ParentCommand)[]
}

/**
 * A command turns arguments into one operation's result, which `--json` prints as it is. Every command
 * is loaded for `--help`, so `run` imports its operation late.
 */
export interface Command<Flags = never, Result = never> extends Description {
  run(invocation: Invocation<Flags>): Promise<Result>
  /** The lines for a person, on stdout. */
  render(result: Result, invocation: Invocation<Flags>): string[] | Promise<string[]>
  /** Default: 0. */
  exitCode?(result: Result, invocation: Invocation<Flags>): number
}

export interface Description {
  name: string
  aliases?: string[]
  summary: string
  /** Each as `[notation, description]`, such as `['[targets...]', 'what to build']`. */
  args?: [string, string][]
  flags?: Flag[]
  examples: string[]
}

export type AnyCommand = Command<Record<string, unknown>, unknown>

/** A command that only holds others, such as `cache`. */
export interface ParentCommand extends Description {
  commands: AnyCommand[]
}

/** The commands under one heading of `--help`. */
export interface CommandGroup {
  heading: string
  commands: (AnyCommand | ParentCommand)[]
}

/** Checks a command against its own flags and result, then lets it stand in a list with others. */
export function defineCommand<Flags, Result>(command: Command<Flags, Result>): AnyCommand {
  return command as unknown as AnyCommand
}
