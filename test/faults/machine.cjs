// Preloaded into the CLI. FAULT is `{ below, at, kind }`: from the at-th change below a folder on, the machine
// sends SIGINT or SIGKILL, has no more space than the run has needed so far (ENOSPC), is read-only (EROFS), or refuses once (EPERM).
// Without `at` it lists the changes on stderr.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')

const { below, at, kind } = JSON.parse(process.env.FAULT)
const BLOCK = 4096
const REASONS = {
  EPERM: 'operation not permitted',
  ENOSPC: 'no space left on device',
  EROFS: 'read-only file system',
}
const opened = new Map()
const changes = []
let freeBlocks = 0
let nested = false

const statsOf = (path) => fs.lstatSync(path, { throwIfNoEntry: false })
const blocksOf = (size = 0) => Math.ceil(size / BLOCK)
const blocksAt = (path) => blocksOf(statsOf(path)?.size)

/** `blocks` is the space that a change takes, or gives back if negative. */
function change(syscall, path, blocks) {
  if (!String(path).startsWith(below)) return
  const count = changes.push(`${syscall} ${path.slice(below.length + 1)}`)
  if (!(count >= at)) {
    freeBlocks = Math.max(0, freeBlocks - blocks)
    return
  }
  if (!REASONS[kind]) {
    if (count === at) process.kill(process.pid, kind)
    return
  }
  if (kind === 'EPERM' && count > at) return
  if (kind === 'ENOSPC' && blocks <= freeBlocks) {
    freeBlocks -= blocks
    return
  }
  throw Object.assign(new Error(`${kind}: ${REASONS[kind]}, ${syscall} '${path}'`), {
    code: kind,
    syscall,
    path,
  })
}

const CHANGES = {
  chmod: (path) => change('chmod', path, 0),
  copyFile: (from, to) => change('copyfile', to, blocksAt(from)),
  link: (_, to) => change('link', to, 0),
  mkdir: (path) => statsOf(path) || change('mkdir', path, 1),
  open: (path, flags) => /[wa]/.test(flags) && change('open', path, 0),
  rename: (_, to) => change('rename', to, -blocksAt(to)),
  rm: (path) => statsOf(path) && change('rm', path, -blocksAt(path)),
  rmdir: (path) => change('rmdir', path, 0),
  utimes: (path) => change('utime', path, 0),
  writeFile(file, data) {
    // The file appears before its bytes do.
    if (typeof file === 'string' && file.startsWith(below)) {
      change('open', file, 0)
      fs.closeSync(fs.openSync(file, 'a'))
    }
    change('write', opened.get(file) ?? file, blocksOf(data.length))
  },
}

for (const [name, announce] of Object.entries(CHANGES)) {
  const original = fs[`${name}Sync`]
  fs[`${name}Sync`] = (...args) => {
    if (nested) return original(...args)
    nested = true
    try {
      announce(...args)
      const result = original(...args)
      if (name === 'open') opened.set(result, args[0])
      return result
    } finally {
      nested = false
    }
  }
}

const { open } = fs.promises
fs.promises.open = async (path, flags) => {
  CHANGES.open(path, flags)
  const file = await open(path, flags)
  const writeFile = file.writeFile.bind(file)
  file.writeFile = async (data) => {
    change('write', path, blocksOf(data.length))
    return writeFile(data)
  }
  return file
}

syncBuiltinESMExports()
if (!at) process.on('exit', () => console.error(`changes: ${JSON.stringify(changes)}`))
