import * as z from 'zod'
import type { Http } from '../../net/http.ts'
import { HttpError } from '../../net/retry.ts'
import type { ReleaseFile } from '../types.ts'
import { formUpload } from '../upload.ts'

const UPLOAD_API = 'https://minecraft.curseforge.com/api'
const UNFIT_VERSION_ID = /"errorCode"\s*:\s*1009\b/

const versionsSchema = z.array(z.object({ id: z.int(), gameVersionTypeID: z.int(), name: z.string() }))
const typesSchema = z.array(z.object({ id: z.int(), slug: z.string() }))

export interface Metadata {
  displayName?: string
  changelog: string
  changelogType: 'markdown'
  releaseType: string
  /** The game's id first. Absent for an additional file. */
  gameVersions?: number[]
  parentFileID?: number
}

/** Finds the site's id for a game version or a loader. Names repeat, so the type decides. */
export async function readVersionIds(http: Http) {
  const versions = await http.json(`${UPLOAD_API}/game/versions`, versionsSchema)
  const types = await http.json(`${UPLOAD_API}/game/version-types`, typesSchema)
  return (type: 'minecraft' | 'modloader', name: string): number | undefined =>
    versions.find(
      (version) =>
        version.name.toLowerCase() === name.toLowerCase() &&
        types.some(({ id, slug }) => id === version.gameVersionTypeID && slug.startsWith(type)),
    )?.id
}

/** Gives the new file's id. */
export async function uploadFile(
  http: Http,
  project: string,
  file: ReleaseFile,
  metadata: Metadata,
): Promise<number> {
  const request = formUpload(`${UPLOAD_API}/projects/${project}/upload-file`, ['metadata', metadata], file)
  try {
    return (await http.json(request, z.object({ id: z.int() }))).id
  } catch (error) {
    // Loader ids have been refused for modpacks.
    const { gameVersions = [] } = metadata
    if (!(error instanceof HttpError && UNFIT_VERSION_ID.test(error.body)) || gameVersions.length < 2)
      throw error
    return uploadFile(http, project, file, { ...metadata, gameVersions: gameVersions.slice(0, 1) })
  }
}
