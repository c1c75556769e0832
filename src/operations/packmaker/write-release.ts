import { createReadStream, createWriteStream, mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { createGunzip } from 'node:zlib'
import { copyContent } from '../../archive/folder.ts'
import { runSevenZip } from '../../archive/seven-zip.ts'
import type { WriteContext, Written } from '../../archive/types.ts'
import { type Archive, writeArchive } from '../../archive/write.ts'
import { digestFile } from '../../support/hashes.ts'
import type { RELEASE_FORMATS, ReleaseFormat } from './release-formats.ts'

type Release = Omit<Archive, 'format'> & { format: (typeof RELEASE_FORMATS)[ReleaseFormat] }

/** Node has neither bzip2 nor xz, so for those the bundled 7-Zip compresses the same tar. */
export async function writeRelease(
  { format, entries, path }: Release,
  context: WriteContext,
): Promise<Written> {
  if (format === 'zip' || format === 'tar.gz') return writeArchive({ format, entries, path }, context)
  const { store, signal } = context
  const work = store.folder.temporaryPath()
  try {
    mkdirSync(work, { recursive: true })
    const [gzipped, tar, packed] = [join(work, 'a.tar.gz'), join(work, 'a.tar'), join(work, `a.${format}`)]
    await writeArchive({ format: 'tar.gz', entries, path: gzipped }, context)
    await pipeline(createReadStream(gzipped), createGunzip(), createWriteStream(tar), { signal })
    // The output depends on the number of threads.
    await runSevenZip(['a', format === 'tar.xz' ? '-txz' : '-tbzip2', '-mmt=2', packed, tar], work, context)
    const digest = await digestFile(packed, signal)
    await copyContent({ ...digest, file: packed }, path)
    return digest
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}
