import { closeSync, existsSync, openSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { readZip } from '../archive/read-zip.ts'
import { readFully } from '../store/content.ts'
import { codeOf } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { compareDotted } from '../support/versions.ts'

/** What some file tells about the game and its loader. */
export interface Clue {
  minecraft?: string
  /** `name` is as in a definition. */
  loader?: { name: string; version?: string }
}

/** Where to look, and a pattern with any of the groups `game`, `loader` and `version`. */
type Trace = [place: string, pattern: RegExp, loader?: string]

/** A place that ends in `/` is a folder, whose names are matched. The most telling traces come first. */
const TRACES: Trace[] = [
  ['logs/latest.log', /Loading Minecraft (?<game>\S+) with (?<loader>Fabric|Quilt) Loader (?<version>\S+)/],
  ['logs/latest.log', /--fml\.(?<loader>neoForge|forge)Version, (?<version>[\w.+-]+)/],
  ['logs/latest.log', /--fml\.mcVersion, (?<game>[\w.-]+)/],
  ['logs/latest.log', /running (?<loader>Paper|Folia) version (?:git-[a-zA-Z]+|[\d.]+)-(?<version>\d+)/],
  ['./', /^(?<loader>paper|folia)-(?<game>[\d.]+)-(?<version>\d+)\.jar$/],
  ['./', /^velocity-(?<version>\d[\w.-]*)\.jar$/, 'velocity'],
  ['./', /^fabric-server-mc\.(?<game>.+)-loader\.(?<version>.+)-launcher.*\.jar$/, 'fabric'],
  ['libraries/net/neoforged/neoforge/', /^(?<version>\d.*)/, 'neoforge'],
  ['libraries/net/neoforged/forge/', /^(?<game>[\d.]+)-(?<version>.+)/, 'neoforge'],
  ['libraries/net/minecraftforge/forge/', /^(?<game>[\d.]+)-(?<version>[\d.]+)/, 'forge'],
  ['libraries/org/quiltmc/quilt-loader/', /^(?<version>\d.*)/, 'quilt'],
  ['libraries/net/fabricmc/fabric-loader/', /^(?<version>\d.*)/, 'fabric'],
  ['./', /^forge-(?<game>[\d.]+)-(?<version>\d+(\.\d+)+).*\.jar$/, 'forge'],
  ['./', /^neoforge-(?<version>\d.*)-installer\.jar$/, 'neoforge'],
  ['version_history.json', /"currentVersion": *"(?:git-[a-zA-Z]+|[\d.]+)-(?<version>\d+)/, 'paper'],
  ['version_history.json', /"currentVersion":[^(]*\(MC: (?<game>[^)]+)/],
  ['config/', /^paper-global\.yml$/, 'paper'],
  ['./', /^(?<loader>paper|folia|velocity)\.(jar|yml|toml)$/],
  ['libraries/net/fabricmc/intermediary/', /^(?<game>\d.*)/],
  ['libraries/net/minecraft/server/', /^(?<game>\d+(\.\d+)+)/],
  ['logs/latest.log', /Starting minecraft server version (?<game>\S+)/],
  ['./', /^minecraft_server\.(?<game>.+)\.jar$/],
  ['versions/', /^(?<game>\d+(\.\d+)+)$/],
]

/** A log names its versions in its first lines. */
const HEAD_BYTES = 2 ** 18

/** Finds the game and its loader by what installers and earlier starts left in a folder. */
export async function traceRuntime(folder: string): Promise<Clue & { isServerJar: boolean }> {
  const clues = TRACES.flatMap((trace) => follow(trace, folder) ?? [])
  const name = clues.find(({ loader }) => loader)?.loader?.name
  const fitting = clues.filter(({ loader }) => !loader || loader.name === name)
  const version = fitting.find(({ loader }) => loader?.version)?.loader?.version
  return {
    minecraft: fitting.find(({ minecraft }) => minecraft)?.minecraft ?? (await gameInJar(folder)),
    loader: name ? { name, version } : undefined,
    isServerJar: clues.some(({ place }) => place === './'),
  }
}

function follow([place, pattern, loader]: Trace, folder: string): (Clue & { place: string }) | undefined {
  const path = join(folder, place)
  // An upgrade leaves the older version's files behind.
  const texts = ifExists(() => (place.endsWith('/') ? readdirSync(path).sort(newestFirst) : [headOf(path)]))
  const match = texts?.map((text) => text.match(pattern)).find((found) => found)
  if (!match) return undefined
  const { game, version, loader: name = loader } = match.groups ?? {}
  return { place, minecraft: game, loader: name ? { name: name.toLowerCase(), version } : undefined }
}

function newestFirst(a: string, b: string): number {
  const numbers = (name: string) => name.match(/\d+/g)?.join('.') ?? ''
  return compareDotted(numbers(b), numbers(a))
}

function headOf(path: string): string {
  const [file, buffer] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)]
  try {
    return buffer.toString('utf8', 0, readFully(file, buffer, 0))
  } finally {
    closeSync(file)
  }
}

/** Mojang's server jar and Paper's name their game in `version.json`. */
async function gameInJar(folder: string): Promise<string | undefined> {
  const name = ['server.jar', 'paper.jar', 'folia.jar'].find((jar) => existsSync(join(folder, jar)))
  if (!name) return undefined
  try {
    const only = (path: string) => path === 'version.json'
    const json = await readZip(join(folder, name), { name, only }, async ([first]) => first?.[1].read())
    return json?.toString().match(/"id": *"([\w.-]+)/)?.[1]
  } catch (error) {
    if (codeOf(error) === 'BAD_ARCHIVE') return undefined
    throw error
  }
}
