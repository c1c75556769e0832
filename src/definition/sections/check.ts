import * as z from 'zod'

export const checkSchema = z.object({})
