import * as z from 'zod'

export const remotesSchema = z.object({})
