import type { AddResult } from '../../../operations/authoring/add/types.ts'
import { usageError } from '../../../support/errors.ts'
import type { Side } from '../../../support/sides.ts'
import { defineCommand } from '../../command.ts'
import { type EditFlags, NO_UPDATE, SOURCE, type SourceFlags, sourcesOf, TYPE, VARIANT } from './flags.ts'
import { renderEdit } from './render.ts'

interface Flags extends EditFlags, SourceFlags {
  type?: string
  versionId?: string
  fileId?: string
  asset?: string
  side?: Side
  clientOnly?: boolean
  serverOnly?: boolean
  optional?: boolean
  force?: boolean
}

export const addCommand = defineCommand<Flags, AddResult>({
  name: 'add',
  summary: 'add mods and other entries, with what they need',
  args: [['<names...>', 'slugs, source:slug@release, loader/slug, pages, download addresses or files']],
  flags: [
    TYPE,
    ...SOURCE,
    { flags: '--version-id <id>', description: 'pin this Modrinth version' },
    { flags: '--file-id <id>', description: 'pin this CurseForge file' },
    { flags: '--asset <name>', description: 'which file of a release to use; * matches anything' },
    {
      flags: '--side <side>',
      description: 'where it goes, whatever its site says',
      choices: ['client', 'server', 'both'],
    },
    { flags: '--client-only', description: 'like --side client' },
    { flags: '--server-only', description: 'like --side server' },
    { flags: '--optional', description: 'let players leave it out' },
    {
      flags: '--force',
      description: 'add it despite a declared conflict, or over an entry for another source or file',
    },
    NO_UPDATE,
    VARIANT,
  ],
  examples: [
    'packwright add sodium lithium',
    'packwright add curseforge:jei@latest-release',
    'packwright add https://modrinth.com/shader/complementary-reimagined',
    'packwright add ./jars/tweaks.jar --client-only',
  ],

  async run({ args, flags, options }) {
    const { type, asset, optional, force, update, variant, versionId, fileId } = flags
    const release = atMostOne('--version-id and --file-id', [versionId, fileId])
    const side = atMostOne<Side>('the side flags', [
      flags.side,
      flags.clientOnly ? 'client' : undefined,
      flags.serverOnly ? 'server' : undefined,
    ])
    const sources = sourcesOf(flags) ?? (versionId ? ['modrinth'] : fileId ? ['curseforge'] : undefined)
    const { add } = await import('../../../operations/authoring/add/add.ts')
    return add({
      ...options,
      names: args,
      type,
      sources,
      release,
      asset,
      side,
      optional,
      force,
      update,
      variant,
    })
  },

  render(result, invocation) {
    const { dryRun } = invocation.options
    const notes = result.added.map(({ kind, slug, outcome }) => {
      if (outcome === 'unchanged') return `${slug} is listed already.`
      if (outcome === 'changed') return `${dryRun ? 'Would change' : 'Changed'} the entry of ${slug}.`
      return `${dryRun ? 'Would add' : 'Added'} the ${kind} ${slug}.`
    })
    return renderEdit(result, notes, invocation)
  },
})

function atMostOne<T>(flags: string, values: (T | undefined)[]): T | undefined {
  const [first, second] = new Set(values.filter((value) => value !== undefined))
  if (second !== undefined) throw usageError('USAGE', `Only one of ${flags} can be given.`, 'Keep one.')
  return first
}
