// Bundles src/ and its libraries into dist/js: the library as modules, and the command line as one script.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'

const COMMON = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 500,
  external: ['7zip-bin'],
}

rmSync('dist/js', { recursive: true, force: true })
const [{ metafile }] = await Promise.all([bundleProgram(), bundleLibrary()])
warmUp()
// The two answers that bin/packwright.cjs gives without loading anything. `--` keeps it from giving them now.
for (const name of ['help', 'version']) {
  writeFileSync(`dist/${name}.txt`, execFileSync(process.execPath, ['bin/packwright.cjs', `--${name}`, '--']))
}
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', bundledLicenses(metafile))

/** bin/program.cjs supplies `programUrl` and `hostImport`. */
async function bundleProgram() {
  const setup = ({ onLoad }) =>
    onLoad({ filter: /support.import-module\.ts$/ }, () => ({
      contents: 'export const importModule = hostImport',
    }))
  const outfile = 'dist/js/cli.cjs'
  const result = await build({
    ...COMMON,
    entryPoints: ['src/cli/main.ts'],
    outfile,
    format: 'cjs',
    metafile: true,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'programUrl' },
    plugins: [{ name: 'host-import', setup }],
  })
  // ASCII loads faster, and esbuild leaves other letters in regular expressions.
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\x80-\uffff]/g, escaped))
  return result
}

function bundleLibrary() {
  return build({
    ...COMMON,
    entryPoints: ['src/index.ts'],
    outdir: 'dist/js',
    format: 'esm',
    splitting: true,
    banner: {
      js: "import{createRequire as __require_}from'node:module';const require=__require_(import.meta.url);",
    },
  })
}

/** The second run finds nothing changed, so what is saved is only what every command needs. */
function warmUp() {
  const folder = mkdtempSync(join(tmpdir(), 'packwright-'))
  const places = [
    '--workdir',
    'fixtures/example-pack',
    '--out-dir',
    folder,
    '--cache-dir',
    join(folder, 'store'),
  ]
  for (const program of ['bin/packwright.cjs', 'scripts/warm-up.cjs']) {
    spawnSync(process.execPath, [program, 'build', 'mrpack', '--offline', '--frozen', ...places], { env: {} })
  }
  rmSync(folder, { recursive: true })
}

function bundledLicenses({ inputs }) {
  const folders = Object.keys(inputs).flatMap(
    (file) => file.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  )
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
      return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`
    })
    .join('\n\n----\n\n')
}
