import { readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { TEMPORARY_PREFIX } from '../support/files.ts'
import { isSafePath, relativePath } from '../support/paths.ts'
import { listSome } from '../support/words.ts'
import type { Detected } from './detect.ts'
import { isNotPartOfPack } from './private.ts'
import { withoutSecrets } from './secrets.ts'
import { findFile, listFiles, type Tree } from './tree.ts'
import type { ForeignPack, LooseFile } from './types.ts'

/** A live server or instance, without what playing, running and signing in left there. */
export function readInstallation(tree: Tree, detected: Detected): ForeignPack {
  const { kind, gameFolder, name: title, minecraft, loader } = detected
  const game = relativePath(tree.root, gameFolder)
  const leftOut: string[] = []
  const skip = (path: string, absolute: string) => {
    if (path.includes(TEMPORARY_PREFIX)) return true
    if (!isNotPartOfPack(path, absolute)) return false
    leftOut.push(statSync(absolute, { throwIfNoEntry: false })?.isDirectory() ? `${path}/` : path)
    return true
  }
  const datapackFolder = kind === 'server' ? `${worldOf(tree)}/datapacks` : undefined
  const datapacks = datapackFolder ? listFiles(tree, datapackFolder, (path) => path === 'bukkit') : []
  const found = new Map([
    ...listFiles(tree, game, skip),
    ...[...datapacks].map(([path, file]) => [`${datapackFolder}/${path}`, file] as const),
  ])
  const files = [...found].map(
    ([path, file]): LooseFile => ({
      path,
      file,
      side: /^(server\.properties$|plugins\/)/.test(path) ? 'server' : 'both',
      data: withoutSecrets(path, file),
    }),
  )
  warnOfSecrets(files, tree)
  return {
    format: kind,
    facts: { title, minecraft, loader, datapackFolder },
    items: [],
    files,
    leftOut: leftOut.sort(),
  }
}

/** The folder of a server's main world. */
function worldOf(tree: Tree): string {
  const settings = findFile(tree, 'server.properties')
  const name =
    settings &&
    readFileSync(settings, 'utf8')
      .match(/^\s*level-name *=(.+)$/m)?.[1]
      ?.trim()
  return name && isSafePath(posix.normalize(name)) ? posix.normalize(name) : 'world'
}

function warnOfSecrets(files: LooseFile[], { reporter }: Tree): void {
  const paths = files.filter(({ data }) => data !== undefined).map(({ path }) => path)
  if (paths.length === 0) return
  reporter.warn({
    code: 'SECRETS_REMOVED',
    message: `Passwords and tokens are blank in the copies of ${listSome(paths.sort(), 20)}.`,
    hint: 'Only the usual names of such settings are recognised. Read the overrides before you publish them.',
  })
}
