import { DEFAULT_MEMORY_MIB, type ServerPlan } from '../loaders/server.ts'
import type { Pack } from '../pack/types.ts'
import { strongestHash } from '../support/hashes.ts'
import { readTemplate } from '../support/package.ts'

export interface ServerScript {
  title: string
  launch: Pack['launch']
  plan: ServerPlan
  /** The pack's linked files. */
  downloads: ServerPlan['downloads']
  /** Files to remove when a later release of the pack is unpacked over this one and lacks them. */
  managed: string[]
}

/** `start.sh`, `start.ps1`, `start.bat`, and the files that their flags refer to. */
export async function startScripts({
  title,
  launch,
  plan,
  downloads,
  managed,
}: ServerScript): Promise<{ path: string; data: string; executable?: boolean }[]> {
  const engine = (await import('../support/liquid.ts')).createLiquid({ lenientIf: true })
  engine.registerFilter('sh', (value) => [value].flat().map(quoteForSh).join(' '))
  engine.registerFilter('ps', (value) => [value].flat().map(quoteForPowerShell).join(', '))
  const withHash = (files: ServerPlan['downloads']) =>
    files.map(({ path, url, hashes }) => ({ path, url: new URL(url).href, ...strongestHash(hashes) }))
  const values = {
    title,
    memory: `${launch.memoryMiB ?? DEFAULT_MEMORY_MIB}M`,
    flags: [...plan.flags, ...launch.flags],
    plan: { ...plan, downloads: withHash(plan.downloads) },
    downloads: withHash(downloads),
    managed,
  }
  const render = (name: string): Promise<string> =>
    engine.parseAndRender(readTemplate(`server/${name}`), values)
  return [
    { path: 'start.sh', data: await render('start.sh.liquid'), executable: true },
    // Without the mark, Windows PowerShell reads the file in the system's code page.
    { path: 'start.ps1', data: `\uFEFF${await render('start.ps1.liquid')}` },
    { path: 'start.bat', data: readTemplate('server/start.bat').replaceAll('\n', '\r\n') },
    ...plan.files.map(({ path, text }) => ({ path, data: text })),
  ]
}

function quoteForSh(value: unknown): string {
  return `'${String(value).replaceAll("'", "'\\''")}'`
}

/** PowerShell takes typographic single quotes for quotes too. */
function quoteForPowerShell(value: unknown): string {
  return `'${String(value).replace(/['\u2018-\u201b]/g, '$&$&')}'`
}
