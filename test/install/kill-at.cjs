// Preloaded into the CLI: kills it at its KILL_AT-th change below KILL_IN. If it survives, it prints the count.
const fs = require('node:fs')
const { syncBuiltinESMExports } = require('node:module')

const { KILL_AT, KILL_IN } = process.env
let changes = 0
for (const name of ['chmod', 'copyFile', 'link', 'mkdir', 'rename', 'rm', 'rmdir', 'writeFile']) {
  const original = fs[`${name}Sync`]
  fs[`${name}Sync`] = (...args) => {
    const isChange = args.slice(0, 2).some((path) => typeof path === 'string' && path.startsWith(KILL_IN))
    if (isChange && ++changes === Number(KILL_AT)) process.kill(process.pid, 'SIGKILL')
    return original(...args)
  }
}
syncBuiltinESMExports()
process.on('exit', () => console.error(`changes: ${changes}`))
