import type { RunOptions, RunResult } from '../../../operations/run.ts'
import { defineCommand, type Invocation } from '../../command.ts'
import { FROM_ARGUMENT, type PackFlags, packFlags, packOptions, renderInstall } from './shared.ts'

type Flags = PackFlags & { acceptEula?: boolean; arg?: string[] }

export const runCommand = defineCommand<Flags, RunResult>({
  name: 'run',
  summary: 'install into a work folder and start the game',
  args: [FROM_ARGUMENT],
  flags: [
    ...packFlags({
      into: 'the work folder (default: .packwright/run/server, or an instance of Prism Launcher)',
      side: 'what to start, by default the server',
    }),
    { flags: '--accept-eula', description: 'agree to https://aka.ms/MinecraftEULA without being asked' },
    {
      flags: '--arg <text>',
      description: 'an argument for the server or the launcher; repeatable',
      repeatable: true,
    },
  ],
  examples: [
    'packwright run',
    'packwright run --accept-eula --arg=--port --arg=25566',
    'packwright run --side client',
  ],

  async run(invocation) {
    const { args, flags, options } = invocation
    const { run } = await import('../../../operations/run.ts')
    return run({
      ...options,
      ...packOptions(flags),
      ...consoleOf(invocation),
      from: args[0],
      acceptEula: flags.acceptEula,
      args: flags.arg,
    })
  },
  render: ({ install }, { options, terminal }) =>
    options.dryRun ? renderInstall(install, true, terminal.colors) : [],
  exitCode: ({ exitCode }) => exitCode ?? 0,
})

/** Hands the terminal to the game. With `--json` stdout is for the result, so the game writes to stderr. */
export function consoleOf({ json, terminal }: Invocation<object>): Pick<RunOptions, 'stdio' | 'onEula'> {
  return {
    stdio: ['inherit', json ? process.stderr : 'inherit', 'inherit'],
    async onEula() {
      if (!terminal.interactive) return false
      const { confirm } = await import('@clack/prompts')
      terminal.say([])
      const message = 'Do you agree to the Minecraft EULA (https://aka.ms/MinecraftEULA)?'
      return (await confirm({ message, initialValue: false, output: process.stderr })) === true
    },
  }
}
