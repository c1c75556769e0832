import * as z from 'zod'
import { isHttpUrl } from '../../net/urls.ts'
import { localPath } from '../fields.ts'

export const REMOTE_NAME = /^[a-z][a-z0-9_-]*$/

const location = z
  .string()
  .min(1, 'must be a folder or a web address.')
  .refine(
    (text) => isHttpUrl(text) || !text.includes('://'),
    'must be a folder, or an http:// or https:// address.',
  )
  .refine(
    (text) => !isHttpUrl(text) || !/^[^/]+\/\/[^/]*@|[?#]/.test(text),
    'must be an address without a password or a query, as it is kept in the lock.',
  )

export const remotesSchema = z
  .record(
    z.string().regex(REMOTE_NAME, 'must be a name of lower-case letters, digits, - and _.'),
    localPath(location),
  )
  .describe('Private repositories by name: each a folder or a static site of jars and packs.')
