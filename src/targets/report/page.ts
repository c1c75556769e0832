import { createHash } from 'node:crypto'
import { Liquid } from 'liquidjs'
import { outlineOf } from '../../changes/outline.ts'
import { loaderNamed } from '../../loaders/index.ts'
import { filesFor, isEntry, type Pack, type PackFile } from '../../pack/types.ts'
import { PACKWRIGHT_VERSION, readTemplate } from '../../support/package.ts'
import { GAME_SIDES } from '../../support/sides.ts'
import { isHttpUrl } from '../../support/urls.ts'
import { count, formatSize } from '../../support/words.ts'
import type { TargetContext } from '../types.ts'
import { artifactRows, embeddedGroups } from './artifacts.ts'
import { entryRows, libraryRows } from './entries.ts'
import { sizeChart, totalSize } from './sizes.ts'

const LARGEST_ICON = 256_000

/** The template escapes every value, and the page's policy lets only its own script run. */
export async function renderPage(pack: Pack, context: TargetContext): Promise<string> {
  const liquid = new Liquid({ outputEscape: 'escape', strictFilters: true })
  liquid.registerFilter('bytes', formatSize)
  liquid.registerFilter('counted', count)
  liquid.registerFilter('web', (url) => (url && isHttpUrl(url) ? url : null))
  const script = readTemplate('report/script.js')
  // Lines that hold only a tag leave nothing behind.
  const template = readTemplate('report/page.html.liquid').replace(/^ *(\{%[^%]*%\})\n/gm, '$1')
  return liquid.parseAndRender(template, {
    ...(await contentOf(pack, context)),
    script,
    scriptHash: createHash('sha256').update(script).digest('base64'),
    style: readTemplate('report/style.css'),
    generator: `Packwright ${PACKWRIGHT_VERSION}`,
  })
}

async function contentOf(pack: Pack, context: TargetContext) {
  const { title, version, variant, description, authors, license, homepage, minecraft, loader, icon } = pack
  const files: PackFile[] = await context.withHashes(pack.files, [])
  const entries = files.filter(isEntry)
  const changes = await context.changes(pack)
  const hasIcon = icon && (icon.size ?? 0) <= LARGEST_ICON
  return {
    ...{ title, version, variant, description, authors, license, homepage, minecraft },
    initial: [...title][0]?.toUpperCase(),
    loader: loader && `${loaderNamed(loader.name).title} ${loader.version}`,
    icon: hasIcon ? `data:image/png;base64,${(await context.read(icon)).toString('base64')}` : null,
    ownFiles: files.length - entries.length,
    sides: GAME_SIDES.map((side) => ({ side, bytes: totalSize(filesFor({ files }, side)) })),
    artifacts: artifactRows(context.artifacts),
    // The path of a file would tie the page to this machine.
    changes: changes && {
      since: changes.old.replace(/.*[\\/](?=.*\.(zip|gz|7z|mrpack|json)$)/, ''),
      sections: outlineOf(changes),
    },
    chart: sizeChart(files),
    entries: entryRows(entries),
    libraries: libraryRows(entries),
    embedded: embeddedGroups(context.artifacts),
  }
}
