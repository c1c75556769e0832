import * as z from 'zod'
import { names } from '../fields.ts'

export const checkSchema = z
  .object({
    ignore: names().describe('Findings to waive, as `check` prints them: CODE:mod:other, or a part of that.'),
    java: z
      .int()
      .min(8, 'must be a major version of Java, such as 21.')
      .describe('The major version of Java that the pack runs on.'),
  })
  .partial()
