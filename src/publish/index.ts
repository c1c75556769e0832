import { curseforge } from './curseforge/destination.ts'
import { github } from './github/destination.ts'
import { folder } from './hosting/folder.ts'
import { s3 } from './hosting/s3.ts'
import { modrinth } from './modrinth.ts'
import type { Destination } from './types.ts'

/**
 * In the order of uploading. CurseForge hides a file until it is reviewed, so it goes last: a rerun that
 * another site's failure causes then has nothing to look for there.
 */
export const DESTINATIONS: Destination[] = [modrinth, github, s3, folder, curseforge]
