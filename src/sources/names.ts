import type { ReleaseType } from '../definition/fields.ts'

const ALPHA = /(?<![a-z])(alpha|snapshots?|nightly|dev|development|experimental)(?![a-z])/i
const BETA = /(?<![a-z])(beta|rc|pre|prerelease|preview)(?![a-z])/i

/** The release type that a version's or a channel's name announces, if any. */
export function typeInName(name: string): ReleaseType | undefined {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
  return ALPHA.test(words) ? 'alpha' : BETA.test(words) ? 'beta' : undefined
}

/** For a site that only has a flag: what it flags is a beta, unless its name says alpha. */
export function typeByFlag(prerelease: boolean | null | undefined, name: string): ReleaseType {
  return prerelease ? (typeInName(name) ?? 'beta') : 'release'
}

/** Whether a jar is one that builds put beside the real one, and that no game can run. */
export function isForDevelopers(filename: string): boolean {
  return /-(sources|javadoc|dev)\.jar$/i.test(filename)
}
