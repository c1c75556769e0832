const SPELLINGS = new Map([
  ['-q', '--log-level=error'],
  ['--quiet', '--log-level=error'],
  ['--debug', '--verbose'],
  ['--logfile', '--log-file'],
])

/** Rewrites packmaker's global flags as ours. They stand before the command, and only `--config` takes a value too. */
export function withOurSpellings([first, ...rest]: string[]): string[] {
  if (!first?.startsWith('-')) return first === undefined ? [] : [first, ...rest]
  const flag = first.replace(/^[^=]+/, (name) => SPELLINGS.get(name) ?? name)
  const values = ['--config', '--log-file'].includes(flag) ? rest.splice(0, 1) : []
  return [flag, ...values, ...withOurSpellings(rest)]
}
