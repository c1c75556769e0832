import type { Target } from '../types.ts'

/** One web page about a release, which needs no other file and no network. */
export const reportTarget: Target = {
  name: 'report',
  extension: '.html',
  single: true,
  last: true,

  async layout(pack, context) {
    const { renderPage } = await import('./page.ts')
    return [{ path: 'report.html', data: await renderPage(pack, context) }]
  },
}
