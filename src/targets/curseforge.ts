import { type EntryFile, filesFor, isEntry, type PackFile } from '../pack/types.ts'
import { indexBy, sortBy } from '../support/collections.ts'
import { prettyJson } from '../support/json.ts'
import { isOptionalOn } from '../support/sides.ts'
import { escapeHtml, listSome } from '../support/words.ts'
import { embed, loaderIdIn } from './layout.ts'
import type { Target, TargetContext } from './types.ts'

export const curseforgeTarget: Target = {
  name: 'curseforge',
  extension: '.zip',
  side: 'client',
  linksById: true,
  inAll: ({ publish }, { entries }) =>
    publish?.curseforge !== undefined || entries.some((entry) => entry.source === 'curseforge'),

  layout(pack, context) {
    const files = filesFor(pack, 'client')
    // CurseForge rejects a manifest that lists a file twice.
    const linked = sortBy(
      indexBy(files.filter(isLinked), (file) => idsOf(file).fileID).values(),
      ({ entry }) => entry.slug,
    )
    const embedded = files.filter((file) => !isLinked(file))
    warnOfEmbedded(
      embedded.filter(isEntry),
      pack.definition.targets?.includes('curseforge') || Boolean(pack.definition.publish?.curseforge),
      context,
    )
    const loader = loaderIdIn('curseforge', pack)
    const manifest = {
      minecraft: {
        version: pack.minecraft,
        modLoaders: loader ? [{ id: loader.id(pack.minecraft, loader.version), primary: true }] : [],
        recommendedRam: pack.launch.memoryMiB,
      },
      manifestType: 'minecraftModpack',
      manifestVersion: 1,
      name: pack.title,
      version: pack.version,
      author: pack.authors[0] ?? '',
      files: linked.map((file) => ({ ...idsOf(file), required: !isOptionalOn('client', file) })),
      overrides: 'overrides',
    }
    return [
      { path: 'manifest.json', data: prettyJson(manifest) },
      { path: 'modlist.html', data: `<ul>\n${linked.map(listItem).join('')}</ul>\n` },
      { path: 'overrides/', data: '' },
      ...embed(embedded, 'overrides/'),
    ]
  },
}

function isLinked(file: PackFile): file is EntryFile {
  return file.entry?.ids.curseforge !== undefined
}

function idsOf({ entry }: EntryFile): { projectID: number; fileID: number } {
  return { projectID: Number(entry.ids.curseforge?.project), fileID: Number(entry.ids.curseforge?.release) }
}

function listItem(file: EntryFile): string {
  const { name, authors, source, page } = file.entry
  const link =
    source === 'curseforge' && page?.startsWith('https://')
      ? page
      : `https://www.curseforge.com/projects/${idsOf(file).projectID}`
  return `<li><a href="${escapeHtml(link)}">${escapeHtml(authors?.[0] ? `${name} (by ${authors[0]})` : name)}</a></li>\n`
}

function warnOfEmbedded(files: EntryFile[], wasMatched: boolean, { warn }: TargetContext): void {
  if (files.length === 0) return
  warn({
    code: 'EMBEDDED',
    message: `The curseforge zip embeds ${listSome(files.map(({ entry }) => entry.slug))}, for lack of CurseForge ids.`,
    hint: wasMatched
      ? 'CurseForge does not have these bytes. List a mod as curseforge:slug, or check that it is on the approved list of outside mods.'
      : 'Add curseforge to `targets:`, as in `targets: [all, curseforge]`. Then set CURSEFORGE_API_KEY and run `packwright lock`, which finds the files that CurseForge has too.',
  })
}
