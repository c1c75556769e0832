import { resolve } from 'node:path'
import type { CommanderError } from 'commander'
import { loadEnvironment } from '../context/environment.ts'
import type { Options } from '../context/options.ts'
import type { Variables } from '../net/keys.ts'
import { EXIT_CODES, explainSystemError, messageOf, PackwrightError, usageError } from '../support/errors.ts'
import { COMMAND_GROUPS } from './commands/index.ts'
import { readFlags } from './flags.ts'
import { GLOBAL_FLAGS, type GlobalFlags } from './global-flags.ts'
import { createTerminal, type Terminal } from './output/terminal.ts'
import type { Parsed } from './program.ts'

/** Runs a parsed command, prints its result or its error, and returns the exit code. */
export async function execute({ command, args, given }: Parsed): Promise<number> {
  let terminal = createTerminal({ json: given.json === true }, process.env)
  try {
    const { workdir = '.', config } = readFlags<GlobalFlags>(GLOBAL_FLAGS, given, process.env)
    const { variables } = loadEnvironment(resolve(workdir), process.env, config)
    const globals = readFlags<GlobalFlags>(GLOBAL_FLAGS, given, variables)
    terminal = createTerminal(globals, variables)
    const invocation = {
      args,
      flags: readFlags<Record<string, unknown>>(command.flags ?? [], given, variables),
      options: { ...optionsOf(globals, terminal), workdir, config, env: process.env as Variables },
      terminal,
      yes: globals.yes ?? false,
      json: globals.json ?? false,
      commands: COMMAND_GROUPS.flatMap((group) => group.commands),
    }
    const result = await command.run(invocation)
    if (globals.json) terminal.printJson(result)
    else terminal.print(await command.render(result, invocation))
    return command.exitCode?.(result, invocation) ?? 0
  } catch (error) {
    return report(explainSystemError(error), terminal)
  }
}

export function refuseUsage({ code, message }: CommanderError, json: boolean): number {
  const [first = '', suggestion] = message.replace(/^error: /, '').split('\n')
  const text =
    code === 'commander.help'
      ? 'Name a command.'
      : `${first.charAt(0).toUpperCase()}${first.slice(1).replace(/\.?$/, '.')}`
  const usual = code === 'commander.help' ? 'They are listed above.' : 'Add --help to see the usage.'
  const hint = suggestion?.replace(/^\(|\)$/g, '') ?? usual
  return report(usageError('USAGE', text, hint), createTerminal({ json }, process.env))
}

function optionsOf(flags: GlobalFlags, terminal: Terminal): Options {
  const { offline, frozen, dryRun, failOnWarning, jobs, netTimeout, retries, cacheDir, downloadsDir } = flags
  return {
    ...{ offline, frozen, dryRun, failOnWarning, jobs, netTimeout, retries, cacheDir, downloadsDir },
    files: flags.file,
    mirrors: flags.mirror,
    remoteStore: flags.remoteStore,
    signal: interruption(),
    onEvent: terminal.onEvent,
    onMissingFiles: terminal.interactive
      ? async (files) => (await import('./missing-files.ts')).askForFiles(files, terminal)
      : undefined,
  }
}

/** The first signal lets the operation clean up, and is the abort's reason. A second one does not wait. */
function interruption(): AbortSignal {
  const controller = new AbortController()
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      if (controller.signal.aborted) process.exit(EXIT_CODES.interrupted)
      controller.abort(new DOMException(name, 'AbortError'))
    })
  }
  return controller.signal
}

function report(error: unknown, terminal: Terminal): number {
  const bug = {
    code: 'INTERNAL_ERROR',
    message: (error instanceof Error && error.stack) || messageOf(error),
    hint: 'This is a bug in Packwright or in an extension. Please report it with this text.',
  }
  const known = error instanceof PackwrightError ? error : new PackwrightError('failure', bug)
  terminal.fail(known)
  return known.exitCode
}
