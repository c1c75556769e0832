import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { remember } from '../support/collections.ts'

const USUAL_WORLD = /^(world(_nether|_the_end)?|saves\/.+)$/

/** `absent`: the game has not made this world yet, so the pack may bring it. */
export type WorldState = 'present' | 'absent'

/**
 * Tells whether a path is part of a world: a client's `saves/NAME`, or a server's folder with a
 * `level.dat`. A world's `datapacks` are the pack's to manage, so they do not count.
 */
export function worldsIn(folder: string): (path: string) => WorldState | undefined {
  const known = new Map<string, boolean>()
  return (path) => {
    const [, world, rest = ''] = path.match(/^((?:saves\/)?[^/]+)\/(.+)/) ?? []
    if (!world || rest.startsWith('datapacks/')) return undefined
    if (remember(known, world, () => existsSync(join(folder, world, 'level.dat')))) return 'present'
    return USUAL_WORLD.test(world) ? 'absent' : undefined
  }
}
