import { readFileSync, statSync } from 'node:fs'
import { LIMITS } from '../support/limits.ts'

const SETTINGS_FILE = /\.(properties|ya?ml|toml|json5?|conf|cfg|ini|txt)$/i
const GAME_DATA = /(^|\/)(lang|assets)\/|^(?!plugins\/).*\/data\//
const WITHOUT_QUOTES = /\.(properties|cfg|ini|txt)$/i

const NAME =
  /[\w.-]*(?:password|passwd|secret|token|(?:api|secret|access|license)[_-]?key|webhook(?:[_-]?url)?)/
const KEY = String.raw`((?:^|[{,])[ \t]*(?:S:)?["']?(${NAME.source})["']?[ \t]*[:=][ \t]*)`
const QUOTED = /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\r\n]|'')*'/
/** Only JSON ends a value before the end of its line, and there a secret is always quoted. */
const JSON_SETTING = new RegExp(`${KEY}(${QUOTED.source})`, 'gim')
const SETTING = new RegExp(String.raw`${KEY}(${QUOTED.source}|[^\s{[].*)`, 'gim')
const PASSWORD_IN_ADDRESS = /(:\/\/[\w.%-]+:)[^\s/@"']+(?=@)/g

/** A settings file with its passwords and tokens blanked. Undefined when it has none. */
export function withoutSecrets(path: string, file: string): Buffer | undefined {
  if (!SETTINGS_FILE.test(path) || GAME_DATA.test(path) || statSync(file).size > LIMITS.textBytes)
    return undefined
  // Latin-1 keeps every byte, whatever the file's real encoding.
  const text = readFileSync(file, 'latin1')
  const blanked = text
    .replace(/\.json5?$/i.test(path) ? JSON_SETTING : SETTING, (setting, start, name, value: string) => {
      const quote = value.match(/^["']/)?.[0]
      if (!isSecret(name, quote ? value.slice(1, -1) : value.replace(/\s+#.*/, '').trim())) return setting
      return start + (quote?.repeat(2) ?? (WITHOUT_QUOTES.test(path) ? '' : '""'))
    })
    .replace(PASSWORD_IN_ADDRESS, '$1')
  return blanked === text ? undefined : Buffer.from(blanked, 'latin1')
}

/** Mods use the same words for switches, amounts, item ids and messages, such as `wrong-password`. */
function isSecret(name: string, value: string): boolean {
  if (/^(|true|false|null)$/i.test(value)) return false
  if (/(^|\.)(password|passwd|secret)$/i.test(name)) return true
  return !/\s|^[\d.]{1,6}$|^[a-z_]+:[a-z_/]+$/.test(value)
}
