import { autocomplete, intro, log, outro, select, text } from '@clack/prompts'
import type { PackAnswers, PackChoices } from '../../../operations/init/types.ts'
import { PackwrightError } from '../../../support/errors.ts'

/** Standard output is for results. */
const output = process.stderr
const ROWS = 8

/** Asks for what the flags leave open. */
export async function askAboutPack(given: PackAnswers, choices: PackChoices): Promise<PackAnswers> {
  intro('A new pack', { output })
  const packName = given.packName ?? (await askText('Name', choices.packName))
  const author = given.author ?? (await askText('Author (optional)'))
  const packVersion = given.packVersion ?? (await askText('Version', '1.0.0'))
  const mcVersion = given.mcVersion ?? (await askGame(choices))
  const loader = await askLoader(given, mcVersion, choices)
  outro('That is all.', { output })
  return { ...given, packName, author, packVersion, mcVersion, ...loader }
}

async function askGame(choices: PackChoices): Promise<string> {
  const versions = await choices.gameVersions()
  if (!versions) {
    const validate = (typed?: string) => (typed?.trim() ? undefined : 'Type a version.')
    return answer(text({ message: 'Minecraft version, such as 1.21.1', validate, output }))
  }
  const isRelease = ({ type }: { type: string }) => Number(type === 'release')
  const options = versions
    .toSorted((a, b) => isRelease(b) - isRelease(a))
    .map(({ id, type }) => ({ value: id, hint: type === 'release' ? undefined : type }))
  return askFromList('Minecraft version', options)
}

async function askLoader(given: PackAnswers, minecraft: string, choices: PackChoices): Promise<PackAnswers> {
  const options = [
    ...choices.loaders.map(({ name, title }) => ({ value: name, label: title })),
    { value: 'none', label: 'None', hint: 'vanilla' },
  ]
  const modloader = given.modloader ?? (await answer(select({ message: 'Loader', options, output })))
  if (modloader === 'none' || given.loaderVersion) return { modloader }
  const title = options.find(({ value }) => value === modloader)?.label
  const versions = await choices.loaderVersions(modloader, minecraft)
  if (!versions) return { modloader, loaderVersion: await askText(`${title} version`, 'recommended') }
  if (versions.length > 0) {
    const listed = ['recommended', 'latest', ...versions].map((value) => ({ value }))
    return { modloader, loaderVersion: await askFromList(`${title} version`, listed) }
  }
  log.warn(`${title} has no version for Minecraft ${minecraft}.`, { output })
  return askLoader({}, minecraft, choices)
}

function askText(message: string, defaultValue = ''): Promise<string> {
  return answer(text({ message, defaultValue, placeholder: defaultValue, output }))
}

/** Typing narrows the list to what starts so, and selects an exact match: 1.21.1 is not 1.21.10. */
function askFromList(message: string, all: { value: string; hint?: string }[]): Promise<string> {
  let last = ''
  return answer(
    autocomplete<string>({
      message,
      options() {
        const typed = this.userInput.trim()
        if (typed !== last) this.focusedValue = undefined
        last = typed
        const matches = all.filter(({ value }) => value.startsWith(typed))
        return matches.toSorted((a, b) => Number(b.value === typed) - Number(a.value === typed))
      },
      validate: (value) => (value ? undefined : 'Choose one from the list.'),
      maxItems: ROWS,
      output,
    }),
  )
}

async function answer(prompt: Promise<string | symbol>): Promise<string> {
  const value = await prompt
  if (typeof value === 'string') return value
  throw new PackwrightError('interrupted', {
    code: 'INTERRUPTED',
    message: 'Interrupted. Nothing was written.',
  })
}
