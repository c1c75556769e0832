import { pathToFileURL } from 'node:url'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { squarify } from '../../src/targets/report/treemap.ts'
import { hash } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'
import { execute, isInstalled } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'

const REPORT = 'dist/demo-1.0.0-report.html'
const MARKUP = `</script><img src=x onerror="alert('x')">{{ title }}`

async function packWithChanges() {
  const { modrinth, curseforge, project: projectOf } = await createWorld()
  await modrinth.add('core')
  await modrinth.add('ponder', { requires: ['core'] })
  await modrinth.add('create', {
    requires: ['ponder'],
    type: 'beta',
    project: { license: { id: 'LicenseRef-All-Rights-Reserved' } },
  })
  await modrinth.add('odd', {
    version: MARKUP,
    filename: 'odd.jar',
    project: { title: MARKUP, license: { id: MARKUP }, server_side: 'unsupported' },
  })
  await curseforge.add('jei', { project: { links: { websiteUrl: 'javascript:alert(1)' } } })
  const project = projectOf({
    'packmaker.yml': `${FABRIC}mods: [create]\n`,
    'overrides/config/a.txt': 'x'.repeat(2000),
  })
  await project.ok('lock')
  project.write({ 'old.json': project.text('packmaker.lock.json') })
  project.define(`${FABRIC}files: [overrides]\nmods: [create, odd, curseforge:jei]\n`)
  return project
}

/** The words of one section, as a reader sees them. */
function wordsOf(html, id) {
  const [section] = html.match(new RegExp(`<section id="${id}">.*?</section>`, 's'))
  const text = section.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ')
  return text
    .replace(/&lt;/g, '<')
    .replace(/&gt;/g, '>')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
}

test('describes the release, keeps names as text, and comes out the same again', async () => {
  const project = await packWithChanges()
  await project.ok('build report mrpack --since old.json')
  const html = project.text(REPORT)

  expect(wordsOf(html, 'artifacts')).toContain(hash('sha256', project.bytes('dist/demo-1.0.0.mrpack')))
  expect(wordsOf(html, 'changes')).toContain(`Changes since old.json Added 2 ${MARKUP} ${MARKUP} jei`)
  expect(wordsOf(html, 'size')).toMatch(/The pack's own files 2.0 kB.*Libraries.*config\/ 2.0 kB/)
  expect(wordsOf(html, 'mods')).toContain('create 1.0.0 both beta All Rights Reserved')
  expect(wordsOf(html, 'mods')).toContain(`${MARKUP} ${MARKUP} client release ${MARKUP}`)
  expect(wordsOf(html, 'libraries')).toMatch(/core \d+ B ponder for create ponder \d+ B create/)
  expect(wordsOf(html, 'embedded')).toMatch(/mrpack 1 file .* jei Not stated/)
  expect(html).not.toMatch(/<img|<link|javascript:|url\(/)
  expect(html.match(/<\/script/g)).toHaveLength(1)

  await project.ok(['build', 'report', 'mrpack', '--since', project.path('old.json'), '--out-dir', 'again'], {
    env: { TZ: 'Asia/Tokyo' },
  })
  expect(project.text(REPORT.replace('dist', 'again'))).toBe(html)
})

test('an empty pack has no empty sections, and an unknown --since builds nothing', async () => {
  const project = (await createWorld()).project(FABRIC)
  expect(await project.run('build report mrpack --since v0')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--since: "v0"'),
  })
  expect(project.has('dist')).toBe(false)
  await project.ok('build report')
  expect(project.text(REPORT)).not.toMatch(/<section|NaN/)
})

test.skipIf(!isInstalled('chromium'))(
  'in a browser, the list is searched and filtered, and a phone needs no sideways scrolling',
  async () => {
    const project = await packWithChanges()
    await project.ok('build report mrpack --since old.json')
    const driver = `<iframe width="320" src="${REPORT}"></iframe><script>onload = () => {
    const page = frames[0].document
    const shown = (fields) => {
      page.forms[0].reset()
      for (const [name, value] of Object.entries(fields)) page.forms[0][name].value = value
      page.forms[0].dispatchEvent(new Event('input'))
      return [...page.querySelectorAll('tbody tr')].filter((row) => row.offsetHeight).map((row) => row.dataset.slug)
    }
    const lists = [{ words: 'RIGHTS all' }, { words: 'library' }, { side: 'client' }, { type: 'beta' }].map(shown)
    const { scrollWidth, clientWidth } = page.documentElement
    document.body.textContent = JSON.stringify({ lists, overflow: scrollWidth - clientWidth })
  }</script>`
    project.write({ 'driver.html': driver })
    const { stdout } = await execute('chromium', [
      ...[
        '--headless',
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
      ],
      ...['--disable-component-update', '--disable-sync', '--allow-file-access-from-files', '--dump-dom'],
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      `--user-data-dir=${tempFolder().root}`,
      pathToFileURL(project.path('driver.html')).href,
    ])
    expect(JSON.parse(stdout.match(/<body>(.*?)\s*<\/body>/s)[1])).toEqual({
      lists: [['create'], ['core', 'ponder'], ['odd'], ['create']],
      overflow: 0,
    })
  },
)

test('the tiles of the size map have their share of the area, stay inside it and never overlap', () => {
  const overlap = (a, b) =>
    Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
    Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y))
  const map = { x: 0, y: 0, width: 2, height: 1 }
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 1e9 }), { minLength: 1 }), (weights) => {
      const total = weights.reduce((sum, weight) => sum + weight)
      const tiles = squarify(weights, map)
      for (const [index, weight] of weights.entries()) {
        expect(overlap(tiles[index], map)).toBeCloseTo((2 * weight) / total, 9)
        for (const other of tiles.slice(index + 1)) expect(overlap(tiles[index], other)).toBeCloseTo(0, 9)
      }
    }),
    { seed: 1 },
  )
})
