const { existsSync, readFileSync, writeFileSync } = require('node:fs')

process.on('exit', () => {
  // On Linux maxRSS starts from the parent's size at the fork, and the parent here holds the whole pack.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  const kibibytes = status.match(/VmHWM:\s*(\d+)/)?.[1] ?? process.resourceUsage().maxRSS
  writeFileSync(process.env.PEAK_MEMORY_FILE, String(kibibytes * 1024))
})
