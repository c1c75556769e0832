import type { Facts } from '../../importers/types.ts'
import { loaderNamed } from '../../loaders/index.ts'
import { withoutUndefined } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { isSafeFileName, isSafePath } from '../../support/paths.ts'
import type { InitResult, PackAnswers } from './types.ts'

export const NO_LOADER = 'none'

/** The answers among some options, trimmed and checked. Empty ones count as not given. */
export function answersOf(given: PackAnswers): PackAnswers {
  const clean = (text?: string) => text?.trim() || undefined
  const gameVersions = given.gameVersions?.flatMap((version) => clean(version) ?? [])
  const modloader = clean(given.modloader)
    ?.toLowerCase()
    .replace(/^vanilla$/, NO_LOADER)
  return withoutUndefined({
    packName: clean(given.packName),
    author: clean(given.author),
    packVersion: clean(given.packVersion),
    mcVersion: clean(given.mcVersion),
    modloader: modloader === NO_LOADER ? modloader : modloader && loaderNamed(modloader).name,
    loaderVersion: clean(given.loaderVersion),
    gameVersions: gameVersions?.length ? gameVersions : undefined,
    datapackFolder: clean(given.datapackFolder),
  })
}

/** `facts`, with the answers in place of what they say. */
export function withAnswers(facts: Facts, answers: PackAnswers): Facts {
  const { packName: title, packVersion: version, mcVersion: minecraft, author, gameVersions } = answers
  const name = answers.modloader ?? facts.loader?.name ?? NO_LOADER
  if (name === NO_LOADER && answers.loaderVersion) {
    throw usageError('USAGE', 'A loader version was given, but no loader.', 'Name one with --modloader.')
  }
  const loaderVersion =
    answers.loaderVersion ?? (name === facts.loader?.name ? facts.loader.version : undefined)
  const datapackFolder = answers.datapackFolder ?? facts.datapackFolder
  return checked({
    ...facts,
    ...withoutUndefined({ title, version, minecraft, author, gameVersions }),
    loader: name === NO_LOADER ? undefined : { name: loaderNamed(name).name, version: loaderVersion },
    datapackFolder: datapackFolder?.replaceAll('\\', '/').replace(/^\.\/(?=.)|(?<=.)\/+$/g, ''),
  })
}

function checked(facts: Facts): Facts {
  const { minecraft, loader, datapackFolder } = facts
  for (const version of [minecraft, loader?.version]) {
    if (version === undefined || isSafeFileName(version)) continue
    throw usageError('INVALID_VALUE', `"${version}" is not a version.`, 'Write one such as 1.21.1.')
  }
  if (datapackFolder === undefined || datapackFolder === '.' || isSafePath(datapackFolder)) return facts
  const hint = 'Give --datapack-folder a path such as config/paxi/datapacks.'
  throw usageError('UNSAFE_PATH', `${datapackFolder} is not inside the game folder.`, hint)
}

export function describePack({ title = '', minecraft = '', loader }: Facts): InitResult['pack'] {
  return {
    title,
    minecraft,
    loader: loader && { name: loader.name, version: loader.version ?? 'recommended' },
  }
}
