import * as z from 'zod'
import type { Context } from '../context/context.ts'
import { orMissing } from '../net/http.ts'
import { isHash } from '../support/hashes.ts'
import type { RemoteFile } from './types.ts'

/** Fill is PaperMC's download service. A project there has versions, and a version has numbered builds. */
const FILL = 'https://fill.papermc.io/v3/projects'

const versionSchema = z.object({
  version: z.object({
    id: z.string(),
    java: z.object({ version: z.object({ minimum: z.int() }) }).nullish(),
  }),
  builds: z.array(z.int()),
})

const buildSchema = z.object({
  id: z.int(),
  channel: z.string(),
  downloads: z.object({
    'server:default': z.object({
      url: z.url({ protocol: /^https?$/ }),
      size: z.int(),
      checksums: z.object({ sha256: z.string().refine((text) => isHash('sha256', text)) }),
    }),
  }),
})

export interface FillVersion {
  id: string
  /** The lowest major version of Java. */
  java?: number
  /** Newest first. */
  builds: number[]
}

export interface FillBuild {
  id: number
  channel: string
  stable: boolean
  file: RemoteFile
}

/** Newest first. */
export async function listVersions(project: string, { http }: Context): Promise<FillVersion[]> {
  const { versions } = await http.json(
    `${FILL}/${project}/versions`,
    z.object({ versions: z.array(versionSchema) }),
  )
  return versions.map(({ version, builds }) => ({
    id: version.id,
    java: version.java?.version.minimum,
    builds: builds.toSorted((a, b) => b - a),
  }))
}

/** Newest first. The route for the latest build ignores channels, so this list is always used. */
export async function listBuilds(project: string, version: string, { http }: Context): Promise<FillBuild[]> {
  const url = `${FILL}/${project}/versions/${encodeURIComponent(version)}/builds`
  const builds = (await orMissing(http.json(url, z.array(buildSchema)))) ?? []
  return builds
    .toSorted((a, b) => b.id - a.id)
    .map(({ id, channel, downloads }) => {
      const { url, size, checksums } = downloads['server:default']
      const stable = ['STABLE', 'RECOMMENDED'].includes(channel)
      return { id, channel: channel.toLowerCase(), stable, file: { url, size, hashes: checksums } }
    })
}
