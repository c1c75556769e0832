// `npm run bench [-- CASE…]`. docs/performance.md says what the figures mean.
import { mkdirSync, rmSync } from 'node:fs'
import { availableParallelism, cpus, loadavg } from 'node:os'
import { join } from 'node:path'
import { startInternet } from '../test/support/internet.js'
import { REPOSITORY } from '../test/support/processes.js'
import { serveCurseForge } from '../test/support/services/curseforge.js'
import { serveModrinth } from '../test/support/services/modrinth.js'
import { serveRuntimes } from '../test/support/services/runtimes.js'
import { CASES } from './cases.js'
import { createRunner, inMegabytes, print, ratio } from './measure.js'
import { publishMods, writeProject } from './pack.js'

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES)
const unknown = names.find((name) => !CASES[name])
if (unknown) throw new Error(`There is no case ${unknown}. Choose from: ${Object.keys(CASES).join(', ')}.`)

const work = join(REPOSITORY, '.bench')
rmSync(work, { recursive: true, force: true })
mkdirSync(work)
const internet = await startInternet()
try {
  const bench = await setUp()
  const results = {}
  for (const name of names) Object.assign(results, await CASES[name](bench))
  compare('three archives, downloaded but not compressed', results.downloaded, results.zip, 'zip')
  compare('three archives, warm, new VERSION', results.warm, results.zip, 'zip')
  compare('server-full as tar.gz, warm', results.tarGz, results.tar, 'tar')
} finally {
  internet.close()
  if (!process.env.KEEP) rmSync(work, { recursive: true, force: true })
}

async function setUp() {
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}, Node ${process.version}`,
  )
  serveRuntimes(internet)
  const [modrinth, curseforge] = [serveModrinth(internet), serveCurseForge(internet)]
  const mods = await publishMods(modrinth, { prefix: 'mod', count: 300 })
  const cwd = join(work, 'pack')
  const configBytes = writeProject(cwd, { entries: mods.map(({ slug }) => slug), files: 3000 })
  const sizes = mods.map(({ bytes }) => bytes.length).sort((a, b) => a - b)
  const jarBytes = sizes.reduce((a, b) => a + b)
  console.log(
    `300 jars, ${inMegabytes(jarBytes)}, median ${Math.round(sizes[150] / 1000)} kB; 3000 files, ${inMegabytes(configBytes)}\n`,
  )
  const runner = createRunner(work, internet)
  await runner.packwright('lock', { cwd })
  return { ...runner, work, cwd, mods, internet, modrinth, curseforge }
}

function compare(label, ours, theirs, peer) {
  if (!ours) return
  const notes = [
    theirs && `${ratio(theirs.seconds, ours.seconds)} as fast as ${peer}`,
    ours.size && inMegabytes(ours.size),
    theirs && ours.size && `${((ours.size / theirs.size) * 100).toFixed(2)}% of its size`,
  ]
  print(label, ours, ...notes.filter(Boolean))
}
