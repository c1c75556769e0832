import { statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import type { Context } from '../context/context.ts'
import { failure, type Problem, usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { digestFile } from '../support/hashes.ts'
import type { Artifact, Embedded } from '../targets/types.ts'
import type { ReleaseFile } from './types.ts'

/** An artifact as a build report lists it. */
export interface Listed extends Artifact {
  /** Absolute. */
  file: string
  embedded: Embedded[]
}

/** Hashes an artifact, and refuses one that is not what the build made. */
export async function verifyArtifact(listed: Listed, { signal }: Context): Promise<ReleaseFile> {
  const { file, path, target, variant, embedded, sha256 } = listed
  const name = basename(file)
  if (sha256 === null) {
    throw usageError(
      'NOT_A_FILE',
      `${path} is a folder, which has no hash to check.`,
      'Build it without --format dir.',
    )
  }
  if (!ifExists(() => statSync(file))?.isFile()) {
    throw usageError(
      'MISSING_ARTIFACT',
      `${name} is not beside its report in ${dirname(file)}.`,
      'Build again.',
    )
  }
  const digest = await digestFile(file, signal)
  if (digest.sha256 !== sha256)
    throw failure('HASH_MISMATCH', `${name} has changed since it was built.`, 'Build again.')
  return { ...digest, name, file, target, variant, embedded }
}

export function restrictionProblems({ file, embedded }: Listed): Problem[] {
  return embedded
    .filter(({ restricted, permission }) => restricted && !permission?.trim())
    .map(({ name, slug }) => ({
      code: 'RESTRICTED_EMBEDDED',
      message: `${basename(file)} embeds ${name}, whose author does not allow others to distribute it.`,
      hint: `Leave that target out of \`publish:\`. Or ask the author, record the answer as \`${slug}: { permission: <link or text> }\` and build again.`,
    }))
}
