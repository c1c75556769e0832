import { filesFor, type PackFile } from '../../pack/types.ts'
import { prettyJson } from '../../support/json.ts'
import { embed } from '../../targets/layout.ts'
import type { Target } from '../../targets/types.ts'

/** The last packmaker, whose `.pack` this is. */
const FORMAT = { packmaker: '0.10.0', format_version: '1' }

/** packmaker's own format for a client. It can link mods and resource packs, and holds the rest. */
export const packTarget: Target = {
  name: 'pack',
  side: 'client',

  async layout(pack, context) {
    const { name, title, version, authors, minecraft, loader } = pack
    const files = filesFor(pack, 'client')
    const isLinked = ({ url, entry }: PackFile) =>
      url && (entry?.kind === 'mod' || entry?.kind === 'resourcepack')
    const linked = await context.withHashes(files.filter(isLinked), ['sha1'])
    const listOf = (kind: string) =>
      linked
        .filter(({ entry }) => entry?.kind === kind)
        .map(({ path, url, hashes, size }) => ({
          type: 'url',
          destination: path,
          location: url,
          hash: hashes.sha1,
          size,
        }))
    const manifest = {
      minecraft: {
        version: minecraft,
        modloaders: loader ? [{ id: loader.name, version: loader.version }] : [],
      },
      mods: listOf('mod'),
      resourcepacks: listOf('resourcepack'),
    }
    return [
      { path: 'packmaker.json', data: prettyJson(FORMAT) },
      { path: 'metadata.json', data: prettyJson({ name, title, version, authors }) },
      { path: 'manifest.json', data: prettyJson(manifest) },
      ...embed(
        files.filter((file) => !isLinked(file)),
        'files/',
      ),
    ]
  },
}
