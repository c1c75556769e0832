import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import type { Variables } from '../net/keys.ts'
import { type Problem, usageError } from '../support/errors.ts'
import { LIMITS } from '../support/limits.ts'
import { readTextFile } from '../support/text.ts'
import { parseDotenv } from './dotenv.ts'
import { parsePackmakerConf } from './packmaker-conf.ts'

export interface Environment {
  /** The real environment over `.env.local`, `.env` and `packmaker.conf`. */
  variables: Variables
  /** Every file that was looked for, found or not. */
  files: string[]
  warnings: Problem[]
}

/** A committed file must not be able to send a key elsewhere. */
const ONLY_FROM_ENVIRONMENT = /^(PACKWRIGHT_(MIRROR|REMOTE_STORE)|(HTTPS?|ALL|NO)_PROXY|AWS_ENDPOINT_URL.*)$/i

/** A name in a `.env` file also sets its usual spelling: `pack-version` is `PACK_VERSION` too. */
export function loadEnvironment(root: string, env: Variables, config?: string): Environment {
  const warnings: Problem[] = []
  const fromFiles: Variables = {}
  for (const name of ['.env', '.env.local']) {
    const text = readTextFile(join(root, name), name, LIMITS.settingsBytes)?.text ?? ''
    const assignments = parseDotenv(text, name)
    const written = new Set(assignments.map(({ key }) => key))
    for (const { key, value, at } of assignments) {
      const usual = key.toUpperCase().replaceAll('-', '_')
      if (!ONLY_FROM_ENVIRONMENT.test(usual)) {
        fromFiles[key] = value
        if (!written.has(usual)) fromFiles[usual] = value
      } else {
        const hint = 'Set it in the real environment, or use the flag.'
        warnings.push({ code: 'IGNORED_VARIABLE', message: `${key} is ignored in a file.`, hint, at })
      }
    }
  }
  const variables = { ...fromFiles, ...env }
  const confs = config ? [resolve(root, config)] : [userConf(env), join(root, 'packmaker.conf')]
  const fromConfs = confs.map((path) => {
    const name = config ?? (path === confs[0] ? path : 'packmaker.conf')
    const file = readTextFile(path, name, LIMITS.settingsBytes)
    if (!file && config)
      throw usageError('NO_CONFIG', `There is no ${config}.`, 'Check the path given to --config.')
    return parsePackmakerConf(file?.text ?? '', name, variables, warnings)
  })
  return {
    variables: Object.assign({}, ...fromConfs, variables),
    files: [join(root, '.env'), join(root, '.env.local'), ...confs],
    warnings,
  }
}

function userConf(env: Variables): string {
  const folder = process.platform === 'win32' ? env.APPDATA : env.XDG_CONFIG_HOME
  return join(folder || join(homedir(), '.config'), 'packmaker.conf')
}

/** Reads a switch such as `CI` or `PACKWRIGHT_OFFLINE`. */
export function isSwitchedOn(value: string | undefined): boolean {
  return value !== undefined && !/^(|0|false|no|off)$/i.test(value.trim())
}
