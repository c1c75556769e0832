import { createProgram } from '../../src/cli/program.ts'

/** The program and every command in it, as Commander's objects by their full names. */
export function allCommands() {
  const from = (command, name) => [
    [name, command],
    ...command.commands.flatMap((child) => from(child, `${name} ${child.name()}`)),
  ]
  return new Map(
    from(
      createProgram(() => {}),
      'packwright',
    ),
  )
}

/** What `--help` prints when there is no terminal. */
export function helpOf(command) {
  let text = ''
  const writeOut = (part) => {
    text += part
  }
  command.configureOutput({ writeOut, getOutHelpWidth: () => 80, getOutHasColors: () => false }).outputHelp()
  return text
}
