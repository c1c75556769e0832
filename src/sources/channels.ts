import type { ReleaseType } from '../definition/fields.ts'

const ALPHA = /(?<![a-z])(alpha|snapshots?|nightly|dev|development|experimental)(?![a-z])/i
const BETA = /(?<![a-z])(beta|rc|pre|prerelease|preview)(?![a-z])/i

/** The release type that a version's or a channel's name announces, if any. */
export function typeInName(name: string): ReleaseType | undefined {
  return ALPHA.test(name) ? 'alpha' : BETA.test(name) ? 'beta' : undefined
}

/** For a site that only has a flag: what it flags is a beta, unless its name says alpha. */
export function typeByFlag(prerelease: boolean | null | undefined, name: string): ReleaseType {
  return prerelease ? (typeInName(name) ?? 'beta') : 'release'
}
