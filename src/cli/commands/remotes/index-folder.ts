import type { RemoteIndexResult } from '../../../operations/remotes/index-folder.ts'
import { count } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'
import { table } from '../../output/table.ts'

export const indexCommand = defineCommand<unknown, RemoteIndexResult>({
  name: 'index',
  summary: "write a folder's index from its jars' own metadata, so that it can be hosted",
  args: [['<folder>', 'holds jars and packs, at any depth']],
  examples: ['packwright remote index public/mods'],

  async run({ args: [folder = ''], options }) {
    const { remoteIndex } = await import('../../../operations/remotes/index-folder.ts')
    return remoteIndex({ ...options, folder })
  },

  render({ path, changed, releases }, { options }) {
    const rows = releases.map(({ slug, version, type, loaders = [], file }) => [
      slug,
      version,
      type,
      loaders.join(', '),
      file,
    ])
    const outcome = changed ? `${options.dryRun ? 'Would write' : 'Wrote'} ${path}` : `${path} is up to date`
    return [...table(rows), `${outcome}: ${count(releases.length, 'release')}.`]
  },
})
