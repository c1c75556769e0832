import { existsSync } from 'node:fs'
import { join } from 'node:path'
import micromatch from 'micromatch'

/** Globs, from the game folder. */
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
    '*launcher*.{json,bin}',
    '*ias_accounts*',
    'config/ias.json',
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

/** A folder with one of these is a world or another project, whatever its name. */
const MARKS = ['level.dat', 'packmaker.yml']

/** Whether a file or folder of a game folder is private, or is made by the game or a launcher. */
export function isNotPartOfPack(path: string, absolute: string): boolean {
  return matchers.some((matches) => matches(path)) || MARKS.some((mark) => existsSync(join(absolute, mark)))
}
