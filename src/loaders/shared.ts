import type { Context } from '../context/context.ts'
import { orMissing, readText } from '../net/http.ts'
import { describeUrl, TransientError } from '../net/retry.ts'
import { download } from '../store/download.ts'
import { type PackwrightError, unresolvedError } from '../support/errors.ts'
import { isHash } from '../support/hashes.ts'
import { toFileName } from '../support/paths.ts'
import { decodeSegment } from '../support/urls.ts'
import { listSome } from '../support/words.ts'
import type { Launch, RemoteFile, ServerSetup } from './types.ts'

/** A Maven artifact with its published SHA-1. One without is downloaded and hashed. */
export async function mavenFile(url: string, context: Context): Promise<RemoteFile> {
  const sha1 = await orMissing(
    context.http.send(`${url}.sha1`, async (response) => {
      const [hash = ''] = (await readText(response)).trim().toLowerCase().split(/\s/)
      if (isHash('sha1', hash)) return hash
      throw new TransientError(
        'BAD_REPLY',
        `${describeUrl(response.url)} sent something that is not a checksum.`,
      )
    }),
  )
  return { url, hashes: { sha1: sha1 ?? (await download({ url }, context)).sha1 } }
}

export function jarLaunch(jar: string, noGui = 'nogui'): Launch {
  return { file: jar, args: ['-jar', jar, noGui] }
}

export function onEverySystem(...launches: Launch[]): ServerSetup['launches'] {
  return { unix: launches, windows: launches }
}

/** Forge and NeoForge put their arguments in a file per system. `fallbacks` are older generations' jars. */
export function argsFileLaunches(folder: string, fallbacks: string[] = []): ServerSetup['launches'] {
  const launches = (file: string) => [
    { file, args: [`@${file}`, 'nogui'] },
    ...fallbacks.map((jar) => jarLaunch(jar)),
  ]
  return { unix: launches(`${folder}/unix_args.txt`), windows: launches(`${folder}/win_args.txt`) }
}

/** Where a downloaded installer waits in the server's folder. */
export function installerPath({ url }: RemoteFile): string {
  return toFileName(decodeSegment(new URL(url).pathname.split('/').at(-1) ?? ''))
}

export function unsupportedGame(title: string, minecraft: string): PackwrightError {
  const hint = 'Choose another game version or another loader.'
  return unresolvedError(
    'UNKNOWN_LOADER_VERSION',
    `${title} has no version for Minecraft ${minecraft}.`,
    hint,
  )
}

/** `known` is newest first. */
export function unknownVersion(
  title: string,
  asked: string,
  minecraft: string,
  known: string[],
): PackwrightError {
  if (known.length === 0) return unsupportedGame(title, minecraft)
  const hint = `Write latest, recommended, or one of ${listSome(known, 5)}.`
  return unresolvedError(
    'UNKNOWN_LOADER_VERSION',
    `${title} has no version ${asked} for Minecraft ${minecraft}.`,
    hint,
  )
}
