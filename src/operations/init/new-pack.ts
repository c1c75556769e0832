import { basename } from 'node:path'
import type { Context } from '../../context/context.ts'
import { jsonSchemaOf } from '../../definition/json-schema.ts'
import { definitionText } from '../../importers/definition-text.ts'
import { detectInstallation } from '../../importers/detect.ts'
import type { Facts } from '../../importers/types.ts'
import { listGameVersions, resolveGame } from '../../loaders/game.ts'
import { LOADERS, loaderNamed } from '../../loaders/index.ts'
import { BUILT_INS } from '../../project/extensions.ts'
import { vocabularyOf } from '../../project/project.ts'
import { PackwrightError } from '../../support/errors.ts'
import { prettyJson } from '../../support/json.ts'
import { readTemplate } from '../../support/package.ts'
import { answersOf, describePack, withAnswers } from './answers.ts'
import type { InitOptions, InitResult, PackAnswers, PackChoices } from './types.ts'
import type { NewFile } from './write.ts'

/** Editors need a file to point at, so each project gets a copy. */
export const SCHEMA_FILE = 'packmaker.schema.json'

/** Where a project is made. */
export interface Destination {
  /** Absolute, like `scratch`. It may not exist yet. */
  folder: string
  /** The definition's file name. */
  definition: string
  scratch: string
}

export interface Plan extends Pick<InitResult, 'pack' | 'imported'> {
  /** With the definition last. */
  files: NewFile[]
}

export async function planNewPack(
  given: PackAnswers,
  ask: InitOptions['onQuestions'],
  { folder, definition }: Destination,
  context: Context,
): Promise<Plan> {
  const found = await detectInstallation(folder)
  if (found) context.reporter.info(`To take over the ${found.kind} in this folder, add --from with its path.`)
  const answers = ask ? answersOf(await ask(given, choicesFor(folder, context))) : given
  const facts = withAnswers({ title: basename(folder), loader: { name: 'fabric' } }, answers)
  facts.minecraft ??= await newestGame(context)
  await checkRuntime(facts, context)
  const text = definitionText({ ...facts, schema: SCHEMA_FILE, locations: [{ location: 'overrides' }] })
  return { pack: describePack(facts), files: [EMPTY_OVERRIDES, { path: definition, data: text }] }
}

/** Git keeps no empty folder. */
export const EMPTY_OVERRIDES: NewFile = { path: 'overrides/.gitkeep', data: '' }

/** What every project gets. A repository's own Git settings are not ours to replace. */
export function scaffolding(): NewFile[] {
  return [
    { path: '.gitignore', data: readTemplate('project/gitignore'), yields: true },
    { path: '.gitattributes', data: readTemplate('project/gitattributes'), yields: true },
    { path: SCHEMA_FILE, data: prettyJson(jsonSchemaOf(vocabularyOf(BUILT_INS))), yields: true },
  ]
}

function choicesFor(folder: string, context: Context): PackChoices {
  const orNone = (error: unknown) => {
    if (isUnreachable(error)) return undefined
    throw error
  }
  return {
    packName: basename(folder),
    loaders: LOADERS.map(({ name, title }) => ({ name, title })),
    gameVersions: () => listGameVersions(context).then(({ versions }) => versions, orNone),
    loaderVersions: (loader, minecraft) => loaderNamed(loader).versions(minecraft, context).catch(orNone),
  }
}

async function newestGame(context: Context): Promise<string> {
  try {
    return (await listGameVersions(context)).latest.release
  } catch (error) {
    if (!isUnreachable(error)) throw error
    const { code, message } = error
    throw new PackwrightError('network', { code, message, hint: 'Name the game version with --mc-version.' })
  }
}

/** A slip is refused now, not at the first build. Starting a pack still needs no network. */
async function checkRuntime({ minecraft = '', loader }: Facts, context: Context): Promise<void> {
  if (context.options.offline) return
  try {
    const { version } = await resolveGame(minecraft, context)
    if (loader) await loaderNamed(loader.name).resolve(version, loader.version ?? 'recommended', context)
  } catch (error) {
    if (!isUnreachable(error)) throw error
    context.reporter.warn({
      code: 'NOT_CHECKED',
      message: `The versions could not be checked: ${error.message}`,
      hint: '`packwright lock` checks them.',
    })
  }
}

function isUnreachable(error: unknown): error is PackwrightError {
  return error instanceof PackwrightError && error.kind === 'network'
}
