import * as z from 'zod'
import { isHttpUrl } from '../../support/urls.ts'
import { localPath } from '../fields.ts'

const name = z
  .string()
  .regex(/^[a-z][a-z0-9_-]*$/, 'must be lower-case letters, digits, - and _, with a letter first.')

const location = z
  .string()
  .refine(
    (text) => isHttpUrl(text) || (text !== '' && !text.includes('://')),
    'must be a folder, or an http:// or https:// address.',
  )
  .refine(
    (text) => !isHttpUrl(text) || !/^[^/]+\/\/[^/]*@|[?#]/.test(text),
    'must have no password and no query, as it is kept in the lock.',
  )

export const remotesSchema = z
  .record(name, localPath(location))
  .describe('Private repositories by name: each a folder or a static site of jars and packs.')

/** Why this cannot be a remote, if it cannot. */
export function remoteProblem(givenName: string, givenLocation: string): string | undefined {
  const [badName] = name.safeParse(givenName).error?.issues ?? []
  const [badLocation] = location.safeParse(givenLocation).error?.issues ?? []
  return badName
    ? `A remote's name ${badName.message}`
    : badLocation && `A remote's location ${badLocation.message}`
}
