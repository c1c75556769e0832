import * as z from 'zod'
import { localPath, names } from '../fields.ts'

export const routhioSchema = z
  .object({
    html: z
      .array(z.union([localPath(), z.object({ location: localPath() })]))
      .describe('Pages for the launcher.'),
    launch: z.object({ flags: names().describe('Java arguments.') }).partial(),
  })
  .partial()
