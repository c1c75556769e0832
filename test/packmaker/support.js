import { createWorld } from '../support/world.js'

/** One resolution as packmaker writes it, for a file that the synthetic CurseForge has published. */
export const pinOf = ({ projectId, id, filename, published }, fields = {}) => ({
  projectId,
  name: published.displayName.split(' ')[0],
  fileId: id,
  fileName: filename,
  author: 'someone',
  downloadUrl: published.downloadUrl,
  website: null,
  version: published.displayName,
  clientonly: false,
  serveronly: false,
  optional: false,
  recommendation: 'starred',
  selected: false,
  description: null,
  type: 'mod',
  ...fields,
})

/** A folder with packmaker's lock and no definition, with the traps of real locks. */
export async function lockedByPackmaker(metadata = {}) {
  const world = await createWorld()
  const add = (slug, options) =>
    world.curseforge.add(slug, { games: ['1.16.5'], tags: ['Forge'], ...options })
  const files = {
    jei: await add('jei', { filename: 'jei 1.0+x.jar' }),
    hud: await add('hud'),
    extra: await add('extra'),
    faithful: await add('faithful', { filename: 'faithful.zip', tags: [], project: { classId: 12 } }),
  }
  world.internet.serve('https://example.org/my tweaks.jar', 'tweaks')
  const lock = {
    version: '1',
    metadata: {
      name: 'Old Pack',
      title: 'The "$HOME" pack',
      version: '${VERSION:-1.20}',
      authors: ['One', 'Two'],
      minecraft_version: '1.16.5',
      forge_version: '36.2.5',
      ...metadata,
    },
    resolutions: {
      jei: pinOf(files.jei),
      'just-enough-items': pinOf(files.jei),
      hud: pinOf(files.hud, { clientonly: true, downloadUrl: null }),
      extra: pinOf(files.extra, { optional: true }),
      tweaks: {
        fileName: 'my tweaks.jar',
        downloadUrl: 'https://example.org/my tweaks.jar',
        projectId: null,
      },
      faithful: pinOf(files.faithful, { type: 'resourcepack', clientonly: null, serveronly: null }),
    },
    files: [{ location: 'src/', template: true }],
    extraopt: { routhio: { launch: { flags: ['-Da=1 -Db=2'] } } },
  }
  const project = world.project({ 'packmaker.lock': lock, 'src/config/about.txt': '{{ version }}' })
  return { ...world, project, files, add, lock }
}
