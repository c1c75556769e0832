import { type Jar, type JarFormat, METADATA_FILES, type Mod } from './types.ts'

/** The mod or plugin that a jar is, by the first of `formats` that it has. Default: any format. */
export function mainModOf(
  jar: Jar,
  formats = Object.keys(METADATA_FILES) as JarFormat[],
): (Mod & { format: JarFormat }) | undefined {
  return formats.flatMap((format) => jar.formats[format]?.mods.map((mod) => ({ ...mod, format })) ?? [])[0]
}
