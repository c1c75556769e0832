import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { BIN, execute } from '../test/support/processes.js'
import { CURSEFORGE_KEY } from '../test/support/services/curseforge.js'

const PEAK_MEMORY = fileURLToPath(new URL('peak-memory.cjs', import.meta.url))

/** Times whole processes. They get a bare environment: NODE_EXTRA_CA_CERTS alone can triple Node's start. */
export function createRunner(work, internet) {
  const memoryFile = join(work, 'peak-memory')
  const base = {
    PATH: process.env.PATH,
    HOME: work,
    PACKWRIGHT_MIRROR: internet.mirror,
    PACKWRIGHT_CACHE_DIR: join(work, 'store'),
    CURSEFORGE_API_KEY: CURSEFORGE_KEY,
    PEAK_MEMORY_FILE: memoryFile,
  }

  async function time(program, args, { cwd = work, env } = {}) {
    internet.forget()
    const start = performance.now()
    const { code, stdout, stderr } = await execute(program, args, { cwd, env: { ...base, ...env } })
    const seconds = (performance.now() - start) / 1000
    if (code !== 0) throw new Error(`${program} ${args.join(' ')} exited ${code}:\n${stdout}${stderr}`)
    return { seconds, stdout, requests: internet.forget().map(({ url }) => url) }
  }

  async function node(args, options) {
    // Pages that the last case left dirty would slow this one down.
    await execute('sync', [])
    const result = await time(process.execPath, ['--require', PEAK_MEMORY, ...args], options)
    const megabytes = Number(readFileSync(memoryFile, 'utf8')) / 1e6
    rmSync(memoryFile)
    return { ...result, megabytes }
  }

  return {
    time,
    node,
    packwright: (command, options) => node([BIN, ...command.split(' ')], options),
    async shell(script, options) {
      await execute('sync', [])
      return time('sh', ['-ec', script], options)
    },
  }
}

/** The run with the median time. */
export async function median(runs, measure) {
  const results = []
  for (let run = 0; run < runs; run++) results.push(await measure(run))
  return results.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs / 2)]
}

export function print(label, { seconds, megabytes }, ...notes) {
  const time = seconds < 0.5 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`
  const memory = megabytes ? `${megabytes.toFixed(0)} MB` : ''
  console.log(`${label.padEnd(52)} ${time.padStart(8)} ${memory.padStart(7)}  ${notes.join(', ')}`)
}

export const ratio = (a, b) => `${(a / b).toFixed(2)}×`

export const inMegabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`
