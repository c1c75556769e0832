import { BUILT_IN_KINDS } from '../../../../definition/kinds.ts'
import { BUILT_IN_SOURCES } from '../../../../sources/index.ts'
import { BUILT_IN_TARGETS } from '../../../../targets/index.ts'
import { ALL } from '../../../../targets/select.ts'
import type { AnyCommand, Flag, ParentCommand } from '../../../command.ts'
import { GLOBAL_FLAGS } from '../../../global-flags.ts'

/** What can follow some command words. */
export interface Level {
  /** The words before it, each after a slash: `/cache/gc`. Empty for the program itself. */
  path: string
  /** Commands, or the values of an argument. */
  words: Word[]
  /** At the top they are the global ones, which every level takes too. */
  options: Option[]
  /** Its arguments are the pack's entries. */
  entries: boolean
}

export interface Word {
  word: string
  description: string
  /** For a command: the path of its level. */
  leadsTo?: string
}

export interface Option {
  /** `-j` and `--jobs`. */
  names: string[]
  description: string
  /** Undefined for a switch. Empty where any value, or a file, will do. */
  values?: readonly string[]
}

type Spec = AnyCommand | ParentCommand

export const SHELLS = ['bash', 'zsh', 'fish']

const TAKE_ENTRIES = ['remove', 'enable', 'disable', 'update', 'outdated', 'why', 'info']
const HELP: Flag = { flags: '-h, --help', description: 'show help' }
const SITES = BUILT_IN_SOURCES.filter(({ option }) => !option).map(({ name }) => name)
const KINDS = BUILT_IN_KINDS.map(({ name }) => name)

/** By the name of an argument, or of a flag's value. */
const VALUES: Record<string, string[]> = {
  targets: [ALL, ...BUILT_IN_TARGETS.map(({ name }) => name)],
  shell: SHELLS,
  kind: KINDS,
  source: SITES,
}

export function levelsOf(commands: Spec[]): Level[] {
  const top = {
    path: '',
    words: wordsOf(commands, ''),
    options: [...GLOBAL_FLAGS, HELP].map(optionOf),
    entries: false,
  }
  return [top, ...commands.flatMap((command) => levelsUnder(command, ''))]
}

function levelsUnder(command: Spec, above: string): Level[] {
  const path = `${above}/${command.name}`
  const children = 'commands' in command ? command.commands : []
  const values = (command.args ?? []).flatMap(([notation]) =>
    valuesOf(notation).map((word) => ({ word, description: '' })),
  )
  const words = [...wordsOf(children, path), ...values]
  const level = {
    path,
    words,
    options: (command.flags ?? []).map(optionOf),
    entries: !above && TAKE_ENTRIES.includes(command.name),
  }
  return [level, ...children.flatMap((child) => levelsUnder(child, path))]
}

function wordsOf(commands: Spec[], above: string): Word[] {
  return commands.flatMap(({ name, aliases = [], summary }) =>
    [name, ...aliases].map((word) => ({ word, description: summary, leadsTo: `${above}/${name}` })),
  )
}

function optionOf({ flags, description, choices }: Flag): Option {
  const [value] = flags.match(/<.*>/) ?? []
  return {
    names: flags.match(/(?<![\w<[-])--?\w[\w-]*/g) ?? [],
    description,
    values: value === undefined ? undefined : (choices ?? valuesOf(value)),
  }
}

function valuesOf(notation: string): string[] {
  return VALUES[notation.replace(/\W/g, '')] ?? []
}
