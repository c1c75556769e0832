import * as z from 'zod'
import { localPath, names } from '../fields.ts'

const pages = z.object({
  location: localPath(),
  template: z.boolean().optional().describe('Render its files as Liquid.'),
})

export const routhioSchema = z
  .object({
    html: z.array(z.union([localPath(), pages])).describe('Folders of pages for the launcher.'),
    launch: z.object({ flags: names().describe('Java arguments.') }).partial(),
  })
  .partial()
