import { closeSync, fstatSync, openSync } from 'node:fs'
import { readFully } from '../store/content.ts'
import { unique } from '../support/collections.ts'
import { messageOf } from '../support/errors.ts'
import { parseFabric } from './formats/fabric.ts'
import { parseForge, parseJarJar, parseManifest, parseMcmod, parseNeoForge } from './formats/forge.ts'
import { parseBukkit, parseMcdreforged, parsePaper } from './formats/plugins.ts'
import { parseQuilt } from './formats/quilt.ts'
import { type Jar, type JarFormat, type Manifest, METADATA_FILES, type Metadata } from './types.ts'
import { type Bytes, openZipIndex, type ZipIndex } from './zip-index.ts'

/** For one top-level jar. A nested jar beyond them is `unreadable`. Keep docs/limits.md in step. */
export const JAR_LIMITS = {
  depth: 8,
  nestedJars: 1000,
  nestedBytes: 2 ** 29,
  metadataBytes: 2 ** 20,
  /** A signed jar's manifest has a line for each class. */
  manifestBytes: 2 ** 24,
  allMetadataBytes: 2 ** 25,
} as const

const PARSERS: Record<JarFormat, (text: string, manifest: Manifest) => Metadata> = {
  fabric: parseFabric,
  quilt: parseQuilt,
  neoforge: parseNeoForge,
  forge: parseForge,
  paper: parsePaper,
  bukkit: parseBukkit,
  mcdreforged: parseMcdreforged,
  mcmod: parseMcmod,
}

const MOD_FINDERS = [
  'net.minecraftforge.forgespi.locating.IModLocator',
  'net.minecraftforge.forgespi.locating.IDependencyLocator',
  'net.neoforged.neoforgespi.locating.IModLocator',
  'net.neoforged.neoforgespi.locating.IDependencyLocator',
  'net.neoforged.neoforgespi.locating.IModFileCandidateLocator',
]

/** Most of these only patch classes. One that adds mods has to carry them, or to fetch them. */
const TRANSFORMERS = ['cpw.mods.modlauncher.api.ITransformationService']
const SIGNS_OF_ADDING = /\.jar|download|install|updat|locator|loader/i

const LANGUAGE_PROVIDERS = [
  'net.minecraftforge.forgespi.language.IModLanguageProvider',
  'net.neoforged.neoforgespi.language.IModLanguageProvider',
  'net.neoforged.neoforgespi.language.IModLanguageLoader',
]

interface Allowance {
  jars: number
  bytes: number
  metadata: number
}

/** Reads the metadata of a jar or Python archive, from a path or memory. Bad content is a result, not an error. */
export function readJar(source: string | Buffer): Jar {
  const allowance = {
    jars: JAR_LIMITS.nestedJars,
    bytes: JAR_LIMITS.nestedBytes,
    metadata: JAR_LIMITS.allMetadataBytes,
  }
  if (typeof source !== 'string') return describe(() => inMemory(source), 0, allowance)
  const fd = openSync(source, 'r')
  try {
    return describe(() => onDisk(fd), 0, allowance)
  } finally {
    closeSync(fd)
  }
}

function describe(open: () => Bytes, depth: number, allowance: Allowance): Jar {
  try {
    const zip = openZipIndex(open())
    const jar = readMetadata(zip, allowance)
    const listed = [
      ...Object.values(jar.formats).flatMap(({ jars = [] }) => jars),
      ...(jar.jarJar ?? []).map(({ path }) => path),
    ]
    const nested = unique(listed)
      .filter((path) => path !== '' && zip.has(path))
      .map((path) => [path, describe(() => unpack(zip, path, depth + 1, allowance), depth + 1, allowance)])
    return { ...jar, nested: Object.fromEntries(nested) }
  } catch (error) {
    // A failing disk says nothing about the jar, and must not be remembered as if it did.
    if (error instanceof Error && 'syscall' in error) throw error
    return { formats: {}, nested: {}, unreadable: messageOf(error) }
  }
}

function readMetadata(zip: ZipIndex, allowance: Allowance): Omit<Jar, 'nested'> {
  const textOf = (path: string, limit: number = JAR_LIMITS.metadataBytes) => {
    const bytes = zip.read(path, Math.min(limit, allowance.metadata))
    allowance.metadata -= bytes?.length ?? 0
    return bytes?.toString().replace(/^\uFEFF/, '')
  }
  const manifest = parseManifest(textOf('META-INF/MANIFEST.MF', JAR_LIMITS.manifestBytes) ?? '')
  const formats: Jar['formats'] = {}
  for (const [format, path] of Object.entries(METADATA_FILES) as [JarFormat, string][]) {
    const text = textOf(path)
    if (text === undefined) continue
    try {
      formats[format] = PARSERS[format](text, manifest)
    } catch (error) {
      formats[format] = { mods: [], unreadable: messageOf(error).split('\n')[0] }
    }
  }
  const offers = (services: string[]) =>
    services.some((name) => zip.has(`META-INF/services/${name}`)) || undefined
  const jarJar = textOf('META-INF/jarjar/metadata.json')
  return {
    formats,
    jarJar: jarJar ? parseJarJar(jarJar) : undefined,
    library: (manifest.FMLModType ?? 'MOD') !== 'MOD' || undefined,
    findsMods: offers(MOD_FINDERS) ?? ((offers(TRANSFORMERS) && zip.mentions(SIGNS_OF_ADDING)) || undefined),
    providesLanguage: offers(LANGUAGE_PROVIDERS),
  }
}

function unpack(zip: ZipIndex, path: string, depth: number, allowance: Allowance): Bytes {
  if (depth > JAR_LIMITS.depth) throw new Error(`it is nested more than ${JAR_LIMITS.depth} deep`)
  if (allowance.jars-- <= 0) throw new Error(`there are more than ${JAR_LIMITS.nestedJars} nested jars`)
  const bytes = zip.read(path, allowance.bytes) as Buffer
  allowance.bytes -= bytes.length
  return inMemory(bytes)
}

function inMemory(buffer: Buffer): Bytes {
  return { size: buffer.length, slice: (start, length) => buffer.subarray(start, start + length) }
}

function onDisk(fd: number): Bytes {
  return {
    size: fstatSync(fd).size,
    slice(start, length) {
      const buffer = Buffer.allocUnsafe(length)
      return buffer.subarray(0, readFully(fd, buffer, start))
    },
  }
}
