#!/usr/bin/env node
const { existsSync, readFileSync, writeFileSync } = require('node:fs')

const PREPARED = { '--help': 'help', '-h': 'help', '--version': 'version', '-V': 'version' }
const [only, ...rest] = process.argv.slice(2)

if (rest.length === 0 && Object.hasOwn(PREPARED, only)) {
  try {
    writeFileSync(1, readFileSync(`${__dirname}/../dist/${PREPARED[only]}.txt`))
  } catch (error) {
    if (error.code !== 'EPIPE') throw error
  }
} else {
  // Compression runs on libuv's pool, whose size is fixed at its first use.
  process.env.UV_THREADPOOL_SIZE ??= String(require('node:os').availableParallelism() + 2)
  const { compiledPath, start } = require('./program.cjs')
  start(existsSync(compiledPath) ? readFileSync(compiledPath) : undefined)
  // By default the heap grows to four times what is in use before it is collected. This comes last, as V8
  // refuses precompiled code once a flag has changed.
  require('node:v8').setFlagsFromString('--heap-growing-percent=20')
}
