import { isGameBefore } from '../../support/versions.ts'
import type { Game } from '../types.ts'
import type { BuiltIn } from './types.ts'

/** Each game version from which on a newer Java is needed. */
const JAVA_SINCE = { '1.17': 16, '1.18': 17, '1.20.5': 21, '26.1': 25 }

/** The loaders rename snapshots and pre-releases, so the version of those stays unknown. */
export function gameBuiltIn({ minecraft }: Game): BuiltIn {
  return { role: 'game', id: 'minecraft', version: isRelease(minecraft) ? minecraft : undefined }
}

/** Unless the author names one, players may run any Java from the game's lowest on. */
export function javaBuiltIn({ java, minecraft, lowestJava = lowestJavaFor(minecraft) }: Game): BuiltIn {
  const builtIn = { role: 'java', id: 'java' } as const
  if (java) return { ...builtIn, version: String(java) }
  if (!lowestJava) return builtIn
  return {
    ...builtIn,
    version: String(lowestJava),
    alternatives: series('', lowestJava, 40),
    approximate: true,
  }
}

/** `prefix` followed by each of `length` numbers. */
export function series(prefix: string, first: number, length: number): string[] {
  return Array.from({ length }, (_, index) => `${prefix}${first + index}`)
}

function lowestJavaFor(minecraft: string): number | undefined {
  if (!isRelease(minecraft)) return undefined
  return Object.entries(JAVA_SINCE).findLast(([since]) => !isGameBefore(minecraft, since))?.[1] ?? 8
}

function isRelease(minecraft: string): boolean {
  return /^\d+(\.\d+)+$/.test(minecraft)
}
