import { posix } from 'node:path'
import { parse } from 'smol-toml'
import { describe, expect, test } from 'vitest'
import { byPath } from '../init/packs.js'
import { zipOf } from '../support/archives.js'
import { createWorld } from '../support/world.js'
import { data, hasData } from './data.js'

const named = (folder, name) =>
  data
    .list(folder)
    .filter((path) => path.endsWith(name))
    .map((path) => `${folder}/${path}`)
const read = (path) => JSON.parse(data.text(path).replace(/^\uFEFF/, ''))

async function rebuilt(here, target, manifest) {
  const { artifacts } = await here.result(`build ${target} --offline --frozen`)
  return (await here.zip(artifacts[0].path)).json(manifest)
}

describe.skipIf(!hasData)('public packs, imported offline', () => {
  test.each(named('packs/mrpack', 'modrinth.index.json'))('%s builds again as it was', async (path) => {
    const here = (await createWorld()).project({
      'in.mrpack': await zipOf({ 'modrinth.index.json': data.bytes(path) }),
    })
    await here.ok('init --from in.mrpack --offline')
    const [before, after] = [read(path), await rebuilt(here, 'mrpack', 'modrinth.index.json')]
    expect({ ...after, files: byPath(after.files) }).toEqual({
      ...before,
      summary: before.summary || undefined,
      files: byPath(before.files),
    })
  })

  test.each(named('packs/curseforge', 'manifest.json'))('%s keeps its ids', async (path) => {
    const here = (await createWorld()).project()
    await here.ok(['init', '--offline', '--from', data.path(path)])
    const essence = ({ minecraft, name, version, author, files }) => ({
      ...{ minecraft, name, version, author },
      files: files.map(({ projectID, fileID, required }) => `${projectID} ${fileID} ${required}`).sort(),
    })
    expect(essence(await rebuilt(here, 'curseforge', 'manifest.json'))).toEqual(essence(read(path)))
  })

  test.each(named('packs/packwiz', 'pack.toml'))(
    '%s keeps its ids, sides, paths and hashes',
    async (path) => {
      const here = (await createWorld()).project()
      await here.ok(['init', '--offline', '--from', data.path(path)])
      const folder = posix.dirname(path)
      const before = named(folder, '.pw.toml').map((metafile) => {
        const { filename, side, download, update } = parse(data.text(metafile))
        const { modrinth, curseforge } = update
        return {
          path: posix.join(posix.relative(folder, posix.dirname(metafile)), filename),
          side,
          hashes: { [download['hash-format']]: download.hash },
          ids: modrinth
            ? { modrinth: { project: modrinth['mod-id'], release: modrinth.version } }
            : {
                curseforge: {
                  project: String(curseforge['project-id']),
                  release: String(curseforge['file-id']),
                },
              },
        }
      })
      const { entries } = here.json('packmaker.lock.json')
      expect(entries).toHaveLength(before.length)
      expect(byPath(entries)).toMatchObject(byPath(before))
      expect((await here.result('lock --offline')).changed).toBe(false)
    },
  )
})
