import { Command, Option } from 'commander'
import { PACKWRIGHT_VERSION } from '../support/package.ts'
import type { AnyCommand, Flag, ParentCommand } from './command.ts'
import { COMMAND_GROUPS } from './commands/index.ts'
import { GLOBAL_FLAGS } from './global-flags.ts'

export interface Parsed {
  command: AnyCommand
  args: string[]
  /** Global flags and the command's own, as given. */
  given: Record<string, unknown>
}

const FOOTER = `
Each global option also has a variable, such as PACKWRIGHT_CACHE_DIR.

Example:
  VERSION=1.4.0 packwright build all`

/** The command line's grammar. Commander throws for help, the version and wrong usage. */
export function createProgram(onParsed: (parsed: Parsed) => void): Command {
  const program = new Command('packwright')
    .description('Compiles one definition of a Minecraft modpack or server into every release artifact.')
    .version(PACKWRIGHT_VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'show help')
    .configureOutput({ outputError: () => {} })
    .exitOverride()
    .addHelpText('after', FOOTER)
  for (const flag of GLOBAL_FLAGS) program.addOption(toOption(flag))
  for (const { heading, commands } of COMMAND_GROUPS) {
    program.commandsGroup(`${heading}:`)
    for (const command of commands) addCommand(program, command, onParsed)
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', 'show help for a command')
}

function addCommand(
  parent: Command,
  spec: AnyCommand | ParentCommand,
  onParsed: (parsed: Parsed) => void,
): void {
  const examples = spec.examples.map((example) => `  ${example}`).join('\n')
  const command = parent
    .command(spec.name)
    .aliases(spec.aliases ?? [])
    .description(spec.summary)
    .addHelpText('after', `\nGlobal options are listed by \`packwright --help\`.\n\nExamples:\n${examples}`)
  for (const [notation, description] of spec.args ?? []) command.argument(notation, description)
  for (const flag of spec.flags ?? []) command.addOption(toOption(flag))
  if ('commands' in spec) for (const child of spec.commands) addCommand(command, child, onParsed)
  else command.action(() => onParsed({ command: spec, args: command.args, given: command.optsWithGlobals() }))
}

function toOption({ flags, description, choices, repeatable }: Flag): Option {
  const option = new Option(flags, choices ? `${description}: ${choices.join(', ')}` : description)
  return repeatable ? option.argParser((value, earlier: string[] = []) => [...earlier, value]) : option
}
