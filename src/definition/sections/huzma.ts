import * as z from 'zod'

export const huzmaSchema = z.object({})
