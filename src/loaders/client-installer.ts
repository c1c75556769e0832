import * as z from 'zod'
import { readZip } from '../archive/read-zip.ts'
import { type Content, contentOf, readContent } from '../store/content.ts'
import { usageError } from '../support/errors.ts'
import { parseJson, validate } from '../support/json.ts'
import { type Library, librarySchema, mavenPath, type Profile, profileSchema } from './client-profile.ts'

/** A loader's additions to the game. */
export interface LoaderClient {
  profile: Profile
  patching?: Patching
  /** Libraries that came inside the installer, by Maven path. */
  bundled?: Map<string, Content>
}

/** The client's share of an installer's work: programs that patch the game, with their inputs. */
export interface Patching {
  id: string
  libraries: Library[]
  processors: z.infer<typeof processorSchema>[]
  /** What `{NAME}` stands for in a processor's arguments: text, or a file. */
  data: Record<string, string | Content>
}

const processorSchema = z.object({
  jar: z.string(),
  classpath: z.array(z.string()).default([]),
  args: z.array(z.string()).default([]),
  outputs: z.record(z.string(), z.string()).optional(),
  sides: z.array(z.string()).optional(),
})

/** Until Forge 14.23.5.2847 for Minecraft 1.12.2. */
const legacySchema = z.object({
  install: z.object({ path: librarySchema.shape.name, filePath: z.string() }),
  versionInfo: profileSchema,
})

const modernSchema = z.object({
  json: z.string().default('/version.json'),
  libraries: z.array(librarySchema).default([]),
  processors: z.array(processorSchema).default([]),
  data: z.record(z.string(), z.object({ client: z.string() })).default({}),
})

const HINT = 'Choose another version of the loader, or another target.'

/** Reads a Forge or NeoForge installer of either generation, without running it. */
export async function readInstaller(installer: Content, name: string): Promise<LoaderClient> {
  const only = (path: string) => !path.endsWith('.class')
  return readZip(await readContent(installer), { name, only }, async (members) => {
    const bytes = (path: string) => {
      const member = members.get(path.replace(/^\//, ''))
      if (!member) throw usageError('UNSUPPORTED_TARGET', `${name} has no ${path}.`, HINT)
      return member.read()
    }
    const json = async (path: string) => parseJson(String(await bytes(path)), `${name}: ${path}`, HINT)
    const written = await json('install_profile.json')

    if (Object.hasOwn(Object(written), 'versionInfo')) {
      const { install, versionInfo } = validate(legacySchema, written, name, HINT)
      const universal = contentOf(await bytes(install.filePath))
      return { profile: versionInfo, bundled: new Map([[mavenPath(install.path), universal]]) }
    }

    const install = validate(modernSchema, written, name, HINT)
    const profile = validate(profileSchema, await json(install.json), name, HINT)
    const bundled = new Map<string, Content>()
    for (const path of members.keys())
      if (path.startsWith('maven/')) bundled.set(path.slice('maven/'.length), contentOf(await bytes(path)))
    const processors = install.processors.filter(({ sides }) => sides?.includes('client') ?? true)
    const data: Patching['data'] = { SIDE: 'client' }
    for (const [key, { client }] of Object.entries(install.data))
      data[key] = client.startsWith('/') ? contentOf(await bytes(client)) : client
    if (processors.some(({ args }) => args.includes('{INSTALLER}'))) data.INSTALLER = installer
    return { profile, bundled, patching: { id: profile.id, libraries: install.libraries, processors, data } }
  })
}
