// Packs fixtures/example-pack/mod-sources into its jars. Afterwards, run `packwright lock` there.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { zipOf } from '../test/support/archives.js'

const pack = 'fixtures/example-pack'
for (const mod of readdirSync(`${pack}/mod-sources`)) {
  const folder = `${pack}/mod-sources/${mod}`
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(`${folder}/${name}`).isFile(),
  )
  const files = Object.fromEntries(names.sort().map((name) => [name, readFileSync(`${folder}/${name}`)]))
  writeFileSync(`${pack}/jars/${mod}-${JSON.parse(files['fabric.mod.json']).version}.jar`, await zipOf(files))
}
