// Bundles src/ and its libraries into dist/js, split so that a command loads only the code it runs.
import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'

rmSync('dist/js', { recursive: true, force: true })
const { metafile } = await build({
  entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts' },
  outdir: 'dist/js',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 500,
  metafile: true,
  external: ['7zip-bin'],
  banner: {
    js: "import{createRequire as __require_}from'node:module';const require=__require_(import.meta.url);",
  },
})
// The two answers that bin/packwright.cjs gives without loading anything.
for (const name of ['help', 'version']) {
  writeFileSync(`dist/${name}.txt`, execFileSync(process.execPath, ['dist/js/cli.js', `--${name}`]))
}
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', bundledLicenses(metafile))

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
