import type { Release } from '../sources/types.ts'

const LOADER_NAMES = /neoforge|forge|fabric|quilt|bukkit|spigot|paper/g

/**
 * The project's own dotted number in a release: `mc1.21.1-0.6.13-fabric` is 0.6.13. The release's game
 * versions are removed once each, since a mod's number may equal one of them.
 */
export function ownVersionOf({
  version,
  files,
  gameVersions = [],
}: Pick<Release, 'version' | 'files' | 'gameVersions'>): string | undefined {
  const texts = [version, files[0]?.filename.replace(/\.[a-z]\w*$/i, '') ?? '']
  const numbers = texts.map((text) => numbersIn(text, gameVersions))
  const dotted = numbers.flat().find((number) => number.includes('.'))
  return dotted ?? numbers.find((found) => found.length === 1)?.[0]
}

function numbersIn(text: string, gameVersions: string[]): string[] {
  const plain = text
    .toLowerCase()
    .replace(LOADER_NAMES, ' ')
    .replace(/(?<![a-z])(mc|minecraft)[ _-]?\d+(\.(\d+|x))+/g, ' ')
    .replace(/\d+(\.\d+)*\.x/g, ' ')
    .replace(/(alpha|beta|rc|pre|build)\.?\d+(?![\d.])/g, ' ')
  const numbers: string[] = plain.match(/(?<![\d.])\d+(\.\d+)+|(?<![a-uw-z\d.])\d+(?![a-z\d])/g) ?? []
  // A file for 1.20.1 is often named after 1.20.
  const games = new Set(gameVersions.flatMap((game) => [game, game.split('.').slice(0, 2).join('.')]))
  const own = numbers.filter((number) => !games.has(number))
  const repeated = numbers.filter((number, index) => numbers.indexOf(number) !== index)
  if (own.length > 0 || repeated.length > 0) return [...own, ...repeated]
  // "mc1.21-1.21" names the game, and what is left is the mod's.
  return /(?<![a-z])(mc|minecraft)[ _-]?\d/i.test(text) ? numbers : []
}
