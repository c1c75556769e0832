import type { Variables } from '../net/keys.ts'
import { type Problem, usageError } from '../support/errors.ts'
import { suggest } from '../support/words.ts'

/** The variable that each setting stands for. The empty ones configured packmaker's slug database. */
const SETTINGS: Record<string, string> = {
  'curseforge.authentication_token': 'CURSEFORGE_API_KEY',
  'curseforge.moddb_filename': '',
  'curseforge.ignore_mods': '',
  'curseforge.ignore_resourcepacks': '',
  'locations.build': 'PACKWRIGHT_BUILD_DIR',
  'locations.release': 'PACKWRIGHT_RELEASE_DIR',
  'locations.cache': 'PACKWRIGHT_CACHE_DIR',
  'launch.java_binary': 'PACKWRIGHT_JAVA',
  'launch.java_memory': 'PACKWRIGHT_JAVA_MEMORY',
  'launch.java_arguments': 'PACKWRIGHT_JAVA_ARGUMENTS',
}

/** Reads packmaker's INI file as variables. Messages never show a value, which may be a key. */
export function parsePackmakerConf(
  text: string,
  file: string,
  env: Variables,
  warnings: Problem[],
): Variables {
  const variables: Variables = {}
  let section = ''
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replace(/(^|\s)[#;].*/, '').trim()
    if (line === '') continue
    const header = line.match(/^\[(.*)\]$/)?.[1]
    if (header !== undefined) {
      section = header.trim()
      continue
    }
    const [, key, value = ''] = line.match(/^([\w -]+?)\s*[=:]\s*(.*)$/) ?? []
    const at = { file, line: index + 1, column: 1, text: key ? `${key} = …` : '' }
    if (!key)
      throw usageError('INVALID_CONF', 'This line is not a setting.', 'Write [section] or name = value.', at)
    const name = `${section}.${key}`
    const known = Object.keys(SETTINGS).find((setting) => squash(setting) === squash(name))
    const variable = known && SETTINGS[known]
    const expanded = value
      .replace(/^(["'])(.*)\1$/, '$2')
      .replace(/\$\{(\w+)\}/g, (_, other) => env[other] ?? '')
    if (variable && expanded) variables[variable] = expanded
    if (!known) {
      const hint = suggest(name, Object.keys(SETTINGS))
      warnings.push({ code: 'UNKNOWN_KEY', message: `Unknown setting "${name}".`, hint, at })
    }
  }
  return variables
}

function squash(name: string): string {
  return name.toLowerCase().replace(/[ _-]/g, '')
}
