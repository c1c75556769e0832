import type { Context } from '../context/context.ts'
import type { Fetcher } from '../fetch/contents.ts'
import { RESTRICTED_FILES } from '../fetch/restricted.ts'
import type { Jar } from '../jars/types.ts'
import { contentsOf } from '../pack/assemble.ts'
import type { PackFile } from '../pack/types.ts'
import { type Content, useBlocks } from '../store/content.ts'
import { codeOf } from '../support/errors.ts'
import { strongestHash } from '../support/hashes.ts'
import { notesOn } from './notes.ts'

/** Each file's metadata, or undefined for one that only a person may download. */
export type JarReader = (files: PackFile[]) => Promise<(Jar | undefined)[]>

/** Reads a jar once per hash. A jar that has been read before is not even downloaded. */
export function createJarReader(context: Context, fetcher: Fetcher): JarReader {
  const notes = notesOn<Jar>('jars', context)
  const known = new Map<string, Jar | undefined>()
  const keyOf = ({ hashes, entry }: PackFile) => strongestHash(hashes)?.hash ?? JSON.stringify(entry?.ids)

  async function learn(files: PackFile[]): Promise<void> {
    const contents = await contentsOf(files, fetcher)
    for (const [index, file] of files.entries()) {
      context.signal.throwIfAborted()
      const jar = await readVerified(contents[index] as Content, context)
      known.set(keyOf(file), jar)
      if (strongestHash(file.hashes)) notes.write(keyOf(file), jar)
    }
  }

  /** Goes on without the files that are withheld, once the rest is in the store. */
  async function learnAvailable(files: PackFile[]): Promise<void> {
    try {
      await learn(files)
    } catch (error) {
      if (codeOf(error) !== RESTRICTED_FILES) throw error
      for (const file of files) {
        const isLocal = !file.entry || file.entry.asked?.path
        if (isLocal || (await context.store.find(file.hashes))) await learn([file])
        else known.set(keyOf(file), undefined)
      }
    }
  }

  return async (files) => {
    for (const key of files.map(keyOf)) {
      const noted = known.has(key) ? undefined : notes.read(key)
      if (noted) known.set(key, noted)
    }
    await learnAvailable(files.filter((file) => !known.has(keyOf(file))))
    return files.map((file) => known.get(keyOf(file)))
  }
}

/** A stored copy that is damaged is fetched again, rather than remembered as what it seems to say. */
async function readVerified(content: Content, { store }: Context): Promise<Jar> {
  const { readJar } = await import('../jars/read.ts')
  if ('bytes' in content) return readJar(content.bytes)
  if (content.repair && !store.isNew(content.sha512) && !(await store.deflated.verifies(content))) {
    await useBlocks(content, (blocks) => {
      for (const _ of blocks);
    })
  }
  return readJar(content.file)
}
