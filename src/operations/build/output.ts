import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmdirSync, statSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { copyContent } from '../../archive/folder.ts'
import type { ArchiveEntry, Written } from '../../archive/types.ts'
import { writeArchive } from '../../archive/write.ts'
import type { Context } from '../../context/context.ts'
import { COMPRESSOR_ID } from '../../store/compressor.ts'
import { usageError } from '../../support/errors.ts'
import { ifExists, readNote, stampOf } from '../../support/files.ts'
import { digestFile, hashOf } from '../../support/hashes.ts'
import { PACKWRIGHT_VERSION } from '../../support/package.ts'
import { relativePath } from '../../support/paths.ts'
import type { Job } from './plan.ts'
import { accumulate, readReport, recordedPaths, renderReport, reportFiles } from './report.ts'
import { openSwap, undoKilledSwaps } from './swap.ts'
import type { BuildReport } from './types.ts'

/** The output folder during a build. Nothing in it changes until `commit`. */
export interface Output {
  /** Stages an artifact, unless the folder already has exactly that one. */
  write(job: Job, entries: ArchiveEntry[]): Promise<Written>
  /** Moves the staged artifacts and the report into place. `clean` also removes other recorded artifacts. */
  commit(run: BuildReport, clean: boolean): void
  discard(): void
}

/** What an artifact on disk was made from, so that an unchanged one is kept. */
interface ArtifactNote extends Written {
  /** A hash of the recipe, the file's stamp and the rest of this note, so it fails when any has changed. */
  seal: string
}

export function openOutput(outDir: string, context: Context): Output {
  const { store, root, options, signal } = context
  undoKilledSwaps(outDir)
  const recorded = recordedPaths(outDir, root)
  const created = mkdirSync(outDir, { recursive: true })
  const swap = openSwap(outDir)
  const staged = new Map<string, Written & { recipe: string }>()
  const notePath = (fileName: string) => store.folder.notePath('artifacts', join(outDir, fileName))

  async function unchanged(fileName: string, recipe: string): Promise<Written | undefined> {
    const path = join(outDir, fileName)
    const note = readNote<ArtifactNote>(notePath(fileName))
    if (!note?.sha256 || note.seal !== sealOf(path, recipe, note)) return undefined
    return !options.verify || (await digestFile(path, signal)).sha256 === note.sha256 ? note : undefined
  }

  function refuseForeignFolder(path: string): void {
    if (!ifExists(() => statSync(path))?.isDirectory() || recorded.includes(path)) return
    throw usageError(
      'PATH_CLASH',
      `${relativePath(root, path)} is a folder that no build recorded.`,
      'Move or delete it.',
    )
  }

  return {
    async write({ format, fileName }, entries) {
      refuseForeignFolder(join(outDir, fileName))
      const recipe = recipeOf(format, entries)
      const kept = await unchanged(fileName, recipe)
      if (kept) return kept
      const path = swap.stagedPath(fileName)
      const { size, sha256 } = format
        ? await writeArchive({ format, entries, path }, context)
        : await writeSingle(entries, path)
      staged.set(fileName, { size, sha256, recipe })
      return { size, sha256 }
    },

    commit(run, clean) {
      const current = run.artifacts.map(({ path }) => basename(path))
      const obsolete = clean ? recorded.filter((path) => !current.includes(basename(path))) : []
      const staying = clean ? [] : recorded.map((path) => relativePath(root, path))
      const texts = renderReport(accumulate(run, readReport(outDir), staying))
      const reports = reportFiles(outDir).map((path, index) => ({ path, text: texts[index] ?? '' }))
      const isCurrent = reports.every(({ path, text }) => ifExists(() => readFileSync(path, 'utf8')) === text)
      if (isCurrent && staged.size + obsolete.length === 0) return
      for (const { path, text } of reports) writeFileSync(swap.stagedPath(basename(path)), text)
      swap.commit(
        [...staged.keys()],
        obsolete.map((path) => basename(path)),
      )
      for (const [name, { recipe, ...written }] of staged)
        store.folder.writeNote(notePath(name), {
          ...written,
          seal: sealOf(join(outDir, name), recipe, written),
        })
    },

    discard() {
      swap.close()
      if (created && readdirSync(outDir).length === 0) rmdirSync(outDir)
    },
  }
}

async function writeSingle([entry]: ArchiveEntry[], path: string): Promise<Written> {
  await copyContent((entry as ArchiveEntry).content, path)
  return digestFile(path)
}

function sealOf(path: string, recipe: string, { size, sha256 }: Written): string {
  return hashOf('sha1', `${recipe} ${stampOf(path)} ${size} ${sha256}`)
}

/** Names everything that decides an artifact's bytes. */
function recipeOf(format: string | undefined, entries: ArchiveEntry[]): string {
  const hash = createHash('sha256').update(`${PACKWRIGHT_VERSION} ${COMPRESSOR_ID} ${format}\n`)
  for (const { path, content, executable = false } of entries)
    hash.update(`${content.sha512} ${executable} ${path}\n`)
  return hash.digest('hex')
}
