import { existsSync } from 'node:fs'
import { type Context, resolveUserPath } from '../context/context.ts'
import { notJsonError, orMissing, readBytes } from '../net/http.ts'
import { describeUrl } from '../net/retry.ts'
import { download } from '../store/download.ts'
import { indexBy } from '../support/collections.ts'
import { about, allOrErrors, codeOf, failure, usageError } from '../support/errors.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { isHttpUrl } from '../support/urls.ts'
import { type Chunks, localCarrier } from './carriers.ts'
import { type BundleFile, type BundleManifest, MANIFEST_NAME, objectPath } from './manifest.ts'
import { parseManifest } from './schema.ts'

export interface Bundle {
  /** How messages refer to it. */
  name: string
  manifest: BundleManifest
  /** Verifies the files' objects and puts them in the store. Those that the bundle lacks are passed over. */
  copyToStore(files: BundleObject[]): Promise<void>
}

type BundleObject = Pick<BundleFile, 'path' | 'sha512' | 'size'>

/**
 * Opens a zip, tar.gz, 7z or folder, or the address of a hosted bundle's manifest. Only the manifest is
 * read. A file that is something else fails with `NOT_A_BUNDLE`.
 */
export function openBundle(location: string, context: Context): Promise<Bundle> {
  return isHttpUrl(location) ? openHosted(location, context) : openLocal(location, context)
}

async function openLocal(name: string, context: Context): Promise<Bundle> {
  const path = resolveUserPath(context.root, name)
  if (!existsSync(path)) throw usageError('NO_SUCH_FILE', `There is no ${name}.`, 'Check the path.')
  const carrier = localCarrier(path, name, context)
  let bytes: Buffer | undefined
  await carrier([MANIFEST_NAME], async (_, chunks) => {
    bytes = await collect(chunks, `bytes in the manifest of ${name}`)
  })
  return {
    name,
    manifest: parseManifest(bytes, name),
    async copyToStore(files) {
      const wanted = indexBy(files, (file) => objectPath(file.sha512))
      if (wanted.size === 0) return
      const step = context.reporter.task('Unpacking', wanted.size)
      await carrier([...wanted.keys()], async (member, chunks) => {
        await storeVerified(chunks, wanted.get(member) as BundleObject, name, context)
        step()
      })
    },
  }
}

async function openHosted(address: string, context: Context): Promise<Bundle> {
  const url = new URL(address.endsWith('/') ? address + MANIFEST_NAME : address)
  const name = describeUrl(url)
  if (/\.(zip|gz|7z|mrpack)$/i.test(url.pathname)) {
    const hint = `Download it first, or host the unpacked bundle and name its ${MANIFEST_NAME}.`
    throw usageError('NOT_A_BUNDLE', `${name} is an archive, not a hosted bundle.`, hint)
  }
  const request = { url: url.href, headers: { 'cache-control': 'no-cache' } }
  const manifest = await context.http.send(request, async (response) => {
    const bytes = await readBytes(response)
    try {
      return parseManifest(bytes, name)
    } catch (error) {
      // What is not even JSON is the host's failure or the network's, and is asked for again.
      throw ['INVALID_JSON', 'BAD_ENCODING'].includes(codeOf(error) ?? '') ? notJsonError(url, bytes) : error
    }
  })
  return {
    name,
    manifest,
    async copyToStore(files) {
      const wanted = [...indexBy(files, (file) => file.sha512).values()]
      const step = context.reporter.task('Downloading', wanted.length)
      const fetchOne = async ({ path, sha512, size }: BundleObject) => {
        const object = download(
          { url: new URL(objectPath(sha512), url).href, hashes: { sha512 }, size },
          context,
        )
        await (manifest.base ? orMissing(object) : object).catch((error) => {
          throw about(path, error)
        })
        step()
      }
      await allOrErrors(wanted.map(fetchOne))
    },
  }
}

async function storeVerified(chunks: Chunks, file: BundleObject, name: string, { store, signal }: Context) {
  const damaged = () =>
    failure('HASH_MISMATCH', `${name} is damaged: ${file.path} has the wrong hash.`, 'Get the bundle again.')
  async function* bounded() {
    let size = 0
    for await (const chunk of chunks) {
      signal.throwIfAborted()
      size += chunk.length
      if (size > file.size) throw damaged()
      yield chunk
    }
  }
  await store.add(bounded(), ({ sha512 }) => {
    if (sha512 !== file.sha512) throw damaged()
  })
}

async function collect(chunks: Chunks, what: string): Promise<Buffer> {
  const parts: Uint8Array[] = []
  let size = 0
  for await (const chunk of chunks) {
    size += chunk.length
    refuseAbove(LIMITS.textBytes, size, what)
    parts.push(chunk)
  }
  return Buffer.concat(parts)
}
