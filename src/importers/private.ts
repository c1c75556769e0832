import { readFileSync, statSync } from 'node:fs'
import micromatch from 'micromatch'
import { LIMITS } from '../support/limits.ts'

/** Globs, from the game folder. Any folder with a `level.dat` is a world as well. */
const NOT_PART_OF_PACK = {
  worlds: [
    'saves',
    'world',
    'world_{nether,the_end}',
    '*backups',
    '**/{player,user}data',
    '**/*.{db,sqlite}{,-*}',
  ],
  traces: [
    '{,plugins/*/}logs',
    '**/*.log{,.gz}',
    'crash-reports',
    'debug',
    'screenshots',
    'replay_recordings',
    '*.hprof',
  ],
  maps: ['xaero', 'XaeroW*', 'journeymap/data', 'Distant_Horizons_server_data', '**/{dynmap,bluemap}/web'],
  people: [
    '{ops,whitelist,banned-*,user*cache}.json',
    '{servers,hotbar}.{dat,dat_old,nbt}',
    'command_history.txt',
  ],
  credentials: [
    'launcher_*',
    '**/*account{,s}.json',
    '**/*.secret',
    '**/{credentials,secret,secrets,token,tokens}.{json,txt,toml,yml}',
  ],
  keys: [
    '**/*.{pem,key,p12,pfx,jks,keystore}',
    '**/id_{rsa,ecdsa,ed25519}',
    'essential',
    'realms_persistence.json',
  ],
  consent: ['eula.txt'],
  runtime: [
    'libraries',
    'versions',
    'assets',
    'natives',
    'runtime',
    'bin',
    '{,plugins/*/}cache',
    'webcache*',
    'downloads',
  ],
  starting: ['*.{jar,sh,bat,cmd,ps1,exe,zip,mrpack,gz}', 'user_jvm_args.txt', '*-server-launcher.properties'],
  caches: ['server-resource-packs', 'version_history.json', 'plugins/{update,bStats}', '**/.*'],
  launchers: [
    '{minecraft,}instance.{json,cfg}',
    '{mmc-pack,manifest,profile}.json',
    'modlist.html',
    'packwiz*.json',
  ],
  tools: ['plugins.{toml,lock}', 'packmaker.*', '{,client-,server-}overrides', 'local-files', 'dist'],
}

const matchers = Object.values(NOT_PART_OF_PACK)
  .flat()
  .map((glob) => micromatch.matcher(glob, { dot: true, nocase: true, windows: false }))

const SETTINGS_FILE = /\.(properties|ya?ml|toml|json5?|conf|cfg|ini|txt)$/i
const SECRET_NAME = String.raw`[\w.-]*(?:password|passwd|secret|token|(?:api|secret|access|license)[_-]?key|webhook(?:[_-]?url)?)`
const SECRET_SETTING = new RegExp(
  String.raw`((?:^|[{,])[ \t]*(?:S:)?["']?(${SECRET_NAME})["']?[ \t]*[:=][ \t]*)("(?:[^"\\\r\n]|\\.)*"|'(?:[^'\r\n]|'')*'|[^\s{[][^\r\n]*)`,
  'gim',
)

/** Whether a file or folder of a game folder is private, or is made by the game or a launcher. */
export function isNotPartOfPack(path: string): boolean {
  return matchers.some((matches) => matches(path))
}

/** A settings file with its passwords and tokens blanked. Undefined when it has none. */
export function withoutSecrets(path: string, file: string): Buffer | undefined {
  if (!SETTINGS_FILE.test(path) || /(^|\/)(lang|data|assets)\//.test(path)) return undefined
  if (statSync(file).size > LIMITS.textBytes) return undefined
  // Latin-1 keeps every byte, whatever the file's real encoding.
  const text = readFileSync(file, 'latin1')
  const isQuoteless = /\.(properties|cfg|ini|txt)$/i.test(path)
  const blanked = text.replace(SECRET_SETTING, (setting, start: string, name: string, value: string) => {
    const quote = value.match(/^["']/)?.[0]
    if (!isSecret(name, quote ? value.slice(1, -1) : value.replace(/\s+#.*/, '').trim())) return setting
    const comma = !quote && /\.json5?$/i.test(path) ? value.replace(/^[^,}]*/, '') : ''
    return start + (quote?.repeat(2) ?? (isQuoteless ? '' : '""')) + comma
  })
  return blanked === text ? undefined : Buffer.from(blanked, 'latin1')
}

/** Mods use the same words for switches, amounts, item ids and messages, such as `wrong-password`. */
function isSecret(name: string, value: string): boolean {
  if (/^(|true|false|null)[,}]?$/i.test(value)) return false
  if (/(^|\.)(password|passwd|secret)$/i.test(name)) return true
  return !/\s|^[\d.]{1,6},?$|^[a-z_]+:[a-z_/]+$/.test(value)
}
