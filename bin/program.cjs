// The bundled command line, with V8's compiled form of it. Another release of Node ignores that form.
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { pathToFileURL } = require('node:url')
const { Script } = require('node:vm')

const filename = join(__dirname, '..', 'dist', 'js', 'cli.cjs')

exports.compiledPath = `${filename}.v8`

/** Starts the command in `process.argv`, and returns the script. */
exports.start = (cachedData) => {
  const source = `(function (require, programUrl, hostImport) {${readFileSync(filename, 'ascii')}\n})`
  const script = new Script(source, { filename, cachedData })
  script.runInThisContext()(require, pathToFileURL(filename).href, (url) => import(url))
  return script
}
