import type { Context } from '../../context/context.ts'
import { orMissing } from '../../net/http.ts'
import { type ApiFile, listFiles, matchFingerprints } from '../../sources/curseforge/api.ts'
import { fingerprintOf } from '../../sources/curseforge/fingerprint.ts'
import { failure, networkError, PackwrightError } from '../../support/errors.ts'
import type { Journal, UploadKey } from '../journal.ts'
import { alreadyReleased } from '../rules.ts'
import type { ReleaseFile } from '../types.ts'
import { wasRefused } from '../upload.ts'
import { type Metadata, uploadFile } from './api.ts'

const SHA1 = 1

/** A file on its way to a project. */
export interface Upload {
  file: ReleaseFile
  project: string
  minecraft: string
  journal: Journal
}

/**
 * The id that the file has there, or undefined when it is yet to be sent. The upload service lists
 * nothing, and the read service may hide a file until it is reviewed, so the journal fills the gap.
 */
export async function findUploaded(upload: Upload, context: Context): Promise<number | undefined> {
  const { file, journal } = upload
  const attempt = journal.find(keyOf(upload))
  if (attempt?.id && attempt.sha256 === file.sha256) return attempt.id
  const id = await lookUp(upload, context)
  if (id !== undefined || !attempt) return id
  if (attempt.id)
    throw alreadyReleased(file.name, `delete it on the site and add \`--seen ${file.name}=none\``)
  throw failure(
    'UPLOAD_UNKNOWN',
    `An earlier upload of ${attempt.name} got no clear answer, and it is not listed yet.`,
    howToSettle(upload),
  )
}

/** Uploads a file, unless the journal has its bytes: two variants can share an artifact. */
export async function send(upload: Upload, metadata: Metadata, context: Context): Promise<number> {
  const { file, project, journal } = upload
  const key = keyOf(upload)
  const known = journal.find(key)?.id
  if (known) return known
  journal.record(key, null)
  const id = await uploadFile(context.http, project, file, metadata).catch((error) =>
    settle(upload, error, context),
  )
  journal.record(key, id)
  return id
}

/** Keeps what a lookup or a person found, so that the next run need not ask. */
export function recordFound(upload: Upload, id: number | undefined): void {
  if (id !== undefined) upload.journal.record(keyOf(upload), id)
}

async function settle(upload: Upload, error: unknown, context: Context): Promise<number> {
  if (!(error instanceof PackwrightError)) throw error
  if (!wasRefused(error)) {
    const found = await lookUp(upload, context).catch(() => null)
    if (found) return found
    // A 500 is the service's own word that it failed. A gateway's error, or silence, says nothing.
    if (error.code !== 'HTTP_500' || found === null || !canLookUp(context)) {
      throw networkError(
        'UPLOAD_UNKNOWN',
        `It may or may not have arrived: ${error.message}`,
        howToSettle(upload),
      )
    }
  }
  upload.journal.record(keyOf(upload), undefined)
  throw error
}

export function canLookUp({ env }: Context): boolean {
  return Boolean(env.CURSEFORGE_API_KEY?.trim())
}

/** An additional file is in no list, but has a fingerprint. */
async function lookUp({ file, project, minecraft }: Upload, context: Context): Promise<number | undefined> {
  if (!canLookUp(context)) return undefined
  const listed = await listFiles(context.http, project, minecraft)
  const isSame = (other: ApiFile) => {
    const sha1 = other.hashes?.find(({ algo }) => algo === SHA1)?.value.toLowerCase()
    return (
      String(other.modId) === project &&
      (sha1 ? sha1 === file.sha1 : other.fileName === file.name && other.fileLength === file.size)
    )
  }
  const found =
    listed.find(isSame) ??
    (await orMissing(matchFingerprints(context.http, [await fingerprintOf(file)])))?.find(isSame)
  if (!found && listed.some((other) => other.fileName === file.name && other.isAvailable !== false))
    throw alreadyReleased(file.name)
  return found?.id
}

function keyOf({ project, file: { name, sha256 } }: Upload): UploadKey {
  return { destination: 'curseforge', project, name, sha256 }
}

function howToSettle({ file: { name } }: Upload): string {
  return `Look at the project's files at https://authors.curseforge.com. Then publish again with \`--seen ${name}=ID\` if it is there, or \`--seen ${name}=none\` if it is not.`
}
