import { fabric, quilt } from './fabric.ts'
import { forge } from './forge.ts'
import { paper } from './paper.ts'
import type { Platform } from './types.ts'

export const PLATFORMS: Platform[] = [fabric, quilt, forge, paper]

/** Undefined for the plain game, and for a loader whose rules are not known. */
export function platformOf(loader: string | undefined): Platform | undefined {
  return PLATFORMS.find(({ loaders }) => loaders.includes(loader ?? ''))
}

/** Whether the platform would load the file at this path of the game folder. */
export function isLoadedJar(path: string, { folder }: Platform): boolean {
  return path.startsWith(`${folder}/`) && /^[^./][^/]*\.jar$/.test(path.slice(folder.length + 1))
}
