// Runs one command, and saves what V8 compiled for it, so that later starts skip that work.
const { writeFileSync } = require('node:fs')
const { compiledPath, start } = require('../bin/program.cjs')

const script = start()
process.on('exit', () => writeFileSync(compiledPath, script.createCachedData()))
