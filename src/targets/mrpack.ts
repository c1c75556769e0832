import { MRPACK_INDEX, MRPACK_LAYERS } from '../formats/mrpack-paths.ts'
import type { Pack, PackFile } from '../pack/types.ts'
import { type Problem, throwProblems } from '../support/errors.ts'
import { prettyJson } from '../support/json.ts'
import { hasDeviceName } from '../support/paths.ts'
import { envOf } from '../support/sides.ts'
import { embed, loaderIdIn } from './layout.ts'
import type { Target } from './types.ts'

/** Modrinth refuses an upload that links anywhere else. */
const ALLOWED_HOSTS = ['cdn.modrinth.com', 'github.com', 'raw.githubusercontent.com']

export const mrpackTarget: Target = {
  name: 'mrpack',
  suffix: '',
  extension: '.mrpack',
  side: 'client',
  inAll: () => true,

  async layout(pack, context) {
    throwProblems('usage', uploadProblems(pack))
    const loader = loaderIdIn('mrpack', pack)
    const files = withoutShadowed(pack.files)
    const linked = await context.withHashes(files.filter(isLinkable), ['sha1', 'sha512'])
    const index = {
      formatVersion: 1,
      game: 'minecraft',
      versionId: pack.version,
      name: pack.title,
      summary: pack.description,
      files: linked.map((file) => ({
        path: file.path,
        hashes: { sha1: file.hashes.sha1, sha512: file.hashes.sha512 },
        env: envOf(file),
        downloads: [new URL(file.url ?? '').href],
        fileSize: file.size,
      })),
      dependencies: { minecraft: pack.minecraft, ...(loader && { [loader.id]: loader.version }) },
    }
    const embedded = files.filter((file) => !isLinkable(file))
    const isEmpty = linked.length === 0 && !embedded.some((file) => file.side === 'both')
    return [
      { path: MRPACK_INDEX, data: prettyJson(index) },
      ...embed(pack.icon ? [pack.icon] : []),
      // Modrinth wants a linked file or something under overrides/.
      ...(isEmpty ? [{ path: 'overrides/', data: '' }] : []),
      ...MRPACK_LAYERS.flatMap(([side, folder]) =>
        embed(
          embedded.filter((file) => file.side === side),
          folder,
        ),
      ),
    ]
  },
}

function isLinkable({ url }: PackFile): boolean {
  return url !== undefined && ALLOWED_HOSTS.includes(new URL(url).host)
}

/** Without the entries that a local file replaces wherever they go. */
function withoutShadowed(files: PackFile[]): PackFile[] {
  const local = new Set(files.filter((file) => !file.entry).map(({ side, path }) => `${side}/${path}`))
  return files.filter(
    ({ entry, side, path }) => !entry || !(local.has(`both/${path}`) || local.has(`${side}/${path}`)),
  )
}

function uploadProblems({ title, version, description = '', files }: Pack): Problem[] {
  const lengths = [
    ['title', title, 512],
    ['version', version, 512],
    ['description', description, 2048],
  ] as const
  return [
    ...lengths
      .filter(([, text, most]) => [...text].length > most)
      .map(([field, , most]) => ({
        code: 'MRPACK_RULE',
        message: `An mrpack's ${field} has at most ${most} characters.`,
        hint: 'Shorten it.',
      })),
    ...files
      .filter(({ path }) => hasDeviceName(path))
      .map(({ path }) => ({
        code: 'MRPACK_RULE',
        message: `${path} has the name of a Windows device, which Modrinth refuses.`,
        hint: 'Rename or exclude it.',
      })),
  ]
}
