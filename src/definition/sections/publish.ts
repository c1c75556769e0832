import * as z from 'zod'

const destination = z.object({ project: z.string().describe("The project's id on the site.") }).partial()

/** Naming a site here makes `lock` look every file up on it. */
export const publishSchema = z.object({ modrinth: destination, curseforge: destination }).partial()
