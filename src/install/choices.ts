import { posix } from 'node:path'
import { groupBy, unique } from '../support/collections.ts'
import { type Problem, throwProblems } from '../support/errors.ts'
import type { Reporter } from '../support/reporter.ts'
import { suggest } from '../support/words.ts'
import type { Install } from './record.ts'
import type { InstallSettings, OfferedFile } from './types.ts'

export interface Chosen extends Pick<Install, 'choices' | 'optional'> {
  files: OfferedFile[]
}

type Wishes = Pick<InstallSettings, 'with' | 'without'>

/** An optional mod is installed unless the user or `selected: false` says otherwise, and always when required. */
export function chooseFiles(
  offered: OfferedFile[],
  remembered: Install['choices'],
  wishes: Wishes,
  { warn }: Reporter,
): Chosen {
  const wished = readWishes(offered, wishes)
  const choices = new Map([...Object.entries(remembered), ...wished])
  const isWanted = (file: OfferedFile) => choices.get(nameOf(file)) ?? file.selected !== false

  const chosen = new Set(offered.filter((file) => !file.optional || isWanted(file)))
  const byName = groupBy(offered, nameOf)
  const conflicts: Problem[] = []
  for (const dependant of chosen) {
    for (const file of (dependant.requires ?? []).flatMap((name) => byName.get(name) ?? [])) {
      if (chosen.has(file)) continue
      chosen.add(file)
      const [needy, name] = [nameOf(dependant), nameOf(file)]
      const problem = {
        code: 'STILL_REQUIRED',
        message: `${name} cannot be left out, as ${needy} requires it.`,
        hint: dependant.optional ? `Add --without ${needy}, or --with ${name}.` : `Use --with ${name}.`,
      }
      if (wished.has(name)) conflicts.push(problem)
      else if (choices.has(name)) warn(problem)
    }
  }
  throwProblems('usage', conflicts)
  return {
    files: offered.filter((file) => chosen.has(file)),
    choices: Object.fromEntries(choices),
    optional: offered.flatMap((file) =>
      file.optional ? { name: nameOf(file), installed: chosen.has(file) } : [],
    ),
  }
}

function readWishes(offered: OfferedFile[], wishes: Wishes): Map<string, boolean> {
  const wished = new Map<string, boolean>()
  const problems: Problem[] = []
  const names = unique(offered.filter((file) => file.optional).map(nameOf))
  for (const [words = [], wanted] of [
    [wishes.with, true],
    [wishes.without, false],
  ] as const) {
    for (const word of words) {
      const matches = offered.filter((candidate) => answersTo(candidate, word.toLowerCase()))
      const file = matches.find((match) => match.optional)
      if (file && wished.get(nameOf(file)) === !wanted) {
        problems.push({
          code: 'USAGE',
          message: `${word} is in both --with and --without.`,
          hint: 'Choose one.',
        })
      } else if (file) wished.set(nameOf(file), wanted)
      else if (matches.length === 0 || !wanted) {
        const hint = names.length > 0 ? suggest(word, names) : 'The pack has no optional mods on this side.'
        problems.push({
          code: 'NOT_OPTIONAL',
          message: `"${word}" is not an optional mod on this side.`,
          hint,
        })
      }
    }
  }
  throwProblems('usage', problems)
  return wished
}

function answersTo(file: OfferedFile, word: string): boolean {
  const { base, name } = posix.parse(file.path)
  return [nameOf(file), file.path, base, name].some((text) => text.toLowerCase() === word)
}

/** A file without a slug goes by its name up to the version, so that a choice outlives updates. */
function nameOf({ slug, path }: OfferedFile): string {
  return (slug ?? posix.parse(path).name.replace(/(?<=.)[-_+ ](v|mc)?\d.*/i, '')).toLowerCase()
}
