import { type Jar, type JarFormat, METADATA_FILES, type Metadata } from '../../jars/types.ts'
import { type GameSide, isOn } from '../../support/sides.ts'
import type { Copy, Rules } from '../platforms/types.ts'
import type { Observation, PlacedJar } from '../types.ts'

/** What a loader finds in the jars of one side. */
export interface Discovery {
  copies: Copy[]
  /** About jars that it would not load, or that could not be read. */
  observations: Observation[]
  /** The jars that may hold or load mods which are not among `copies`. */
  opaque: string[]
}

export function discover(jars: PlacedJar[], rules: Rules, side: GameSide): Discovery {
  const found: Discovery = { copies: [], observations: [], opaque: [] }

  function visit(jar: Jar, path: string, inner?: { name: string; holder?: string }): void {
    const format = rules.formats.find((candidate) => jar.formats[candidate])
    const metadata = format && jar.formats[format]
    const problem = jar.unreadable ?? (rules.namesOnly ? undefined : metadataProblem(format, metadata))
    if (problem) found.observations.push(unreadable(path, inner?.name, problem))
    if (problem || (rules.jarJar && jar.findsMods)) found.opaque.push(path)
    if (!metadata && !inner && !(rules.jarJar && (jar.library || jar.findsMods))) {
      if (!rules.namesOnly) found.observations.push(...wrongLoader(path, jar, rules))
      return
    }
    const mods = metadata?.mods ?? []
    const copies = mods.map((mod) => ({
      ...mod,
      format: format as JarFormat,
      path,
      nested: inner !== undefined,
      firstId: mods[0]?.id ?? mod.id,
      holder: inner?.holder,
      skipped: !isOn(side, mod),
      doubtful: Boolean(
        rules.doubtfulFormats?.includes(format as JarFormat) || (rules.jarJar && jar.library),
      ),
    }))
    found.copies.push(...copies)
    // Forge unpacks nested jars before it looks at sides.
    if (copies.some((copy) => copy.skipped) && !rules.jarJar) return
    const names = [
      ...(metadata?.jars ?? []),
      ...(rules.jarJar ? (jar.jarJar ?? []).map((one) => one.path) : []),
    ]
    for (const [name, nested] of Object.entries(jar.nested))
      if (names.includes(name)) visit(nested, path, { name, holder: inner?.holder ?? mods[0]?.id })
  }

  for (const { path, jar } of jars) {
    if (jar) visit(jar, path)
    else {
      found.observations.push(notDownloaded(path))
      found.opaque.push(path)
    }
  }
  return found
}

/** A jar and all that it holds, at any depth. */
export function jarsWithin(jar: Jar): Jar[] {
  return [jar, ...Object.values(jar.nested).flatMap(jarsWithin)]
}

function metadataProblem(format: JarFormat | undefined, metadata: Metadata | undefined): string | undefined {
  return format && metadata?.unreadable && `${METADATA_FILES[format]}: ${metadata.unreadable}`
}

function unreadable(path: string, nested: string | undefined, problem: string): Observation {
  return {
    severity: 'warning',
    code: 'UNREADABLE_JAR',
    message: `${nested ? `${nested} in ` : ''}${path} could not be checked: ${problem.replace(/\.$/, '')}.`,
    hint: 'Make sure that it is the right file, and that the game starts with it.',
    path,
  }
}

function notDownloaded(path: string): Observation {
  return {
    severity: 'warning',
    code: 'NOT_DOWNLOADED',
    message: `${path} could not be checked: its author does not let tools download it.`,
    hint: 'Run `packwright sync`, which says where to get it.',
    path,
  }
}

/** Every loader passes over another's jar and starts without it, so this only warns. */
function wrongLoader(path: string, jar: Jar, rules: Rules): Observation[] {
  const formats = Object.keys(jar.formats) as JarFormat[]
  if (formats.length === 0) return []
  const files = (list: JarFormat[], word: string) => list.map((format) => METADATA_FILES[format]).join(word)
  return [
    {
      severity: 'warning',
      code: 'WRONG_LOADER',
      message: `${path} will not be loaded: it has ${files(formats, ' and ')}, but no ${files(rules.formats, ' or ')}.`,
      hint: "Use its release for the pack's loader and game version, or remove it.",
      mod: Object.values(jar.formats)[0]?.mods[0]?.id,
      path,
    },
  ]
}
