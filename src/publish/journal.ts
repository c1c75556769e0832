import { join } from 'node:path'
import * as z from 'zod'
import { refuseNewerFormat } from '../support/errors.ts'
import { writeAtomically } from '../support/files.ts'
import { parseJson, prettyJson, validate } from '../support/json.ts'
import { readTextFile } from '../support/text.ts'

const JOURNAL_VERSION = 1
const JOURNAL = '.packwright/uploads.json'
const HINT = 'Check on the sites what has been uploaded, then delete this file.'

const attemptSchema = z.object({
  destination: z.string(),
  project: z.string(),
  name: z.string(),
  sha256: z.string(),
  /** Null from the start of the upload until its outcome is known. */
  id: z.int().nullable(),
})

type Attempt = z.infer<typeof attemptSchema>

export type UploadKey = Omit<Attempt, 'id'>

/** The uploads to sites that cannot be asked what they have received. */
export interface Journal {
  /** The attempt with the same file name, or else with the same bytes. */
  find(upload: UploadKey): Attempt | undefined
  /** Written to disk at once. Undefined says that the site does not have it. */
  record(upload: UploadKey, id: number | null | undefined): void
}

/** What a person saw on the site, by file name: the file's id, or null when it is not there. */
export type Sightings = Record<string, number | null>

export function openJournal(root: string, seen: Sightings = {}): Journal {
  const path = join(root, JOURNAL)
  let attempts = readAttempts(path)
  const inProject = (a: UploadKey, b: UploadKey) => a.destination === b.destination && a.project === b.project
  return {
    find(upload) {
      const id = Object.hasOwn(seen, upload.name) ? seen[upload.name] : undefined
      if (id !== undefined) return id === null ? undefined : { ...upload, id }
      const earlier = attempts.filter((attempt) => inProject(attempt, upload))
      return (
        earlier.find(({ name }) => name === upload.name) ??
        earlier.find(({ sha256 }) => sha256 === upload.sha256)
      )
    },
    record(upload, id) {
      attempts = readAttempts(path).filter(
        (attempt) => !inProject(attempt, upload) || attempt.name !== upload.name,
      )
      if (id !== undefined) attempts.push({ ...upload, id })
      writeAtomically(path, prettyJson({ journalVersion: JOURNAL_VERSION, uploads: attempts }))
    },
  }
}

function readAttempts(path: string): Attempt[] {
  const text = readTextFile(path, JOURNAL)?.text
  if (text === undefined) return []
  const data = parseJson(text, JOURNAL, HINT)
  refuseNewerFormat(JOURNAL, (data as { journalVersion?: unknown } | null)?.journalVersion, JOURNAL_VERSION)
  return validate(z.object({ uploads: z.array(attemptSchema) }), data, JOURNAL, HINT).uploads
}
