import { chmodSync, constants, copyFileSync, linkSync, mkdirSync, rmSync } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import type { Context } from '../context/context.ts'
import type { StoredObject } from '../store/objects.ts'
import type { Store } from '../store/store.ts'
import { codeOf } from '../support/errors.ts'
import { readChunks } from '../support/hashes.ts'
import { stagedPath } from './journal.ts'
import type { Plan } from './plan.ts'
import type { ManagedFile } from './record.ts'

export interface Staging {
  folder: string
  /** The store to hard-link jars from. Without it everything is cloned or copied. */
  links?: Store
}

/** Lays each write's file down inside the folder, where one rename puts it in place. */
export async function stage(
  { write }: Plan,
  objects: StoredObject[],
  { folder, links }: Staging,
  context: Context,
): Promise<void> {
  const { reporter, signal } = context
  mkdirSync(stagedPath(folder), { recursive: true })
  const step = reporter.task('Installing', write.length)
  for (const [n, { file }] of write.entries()) {
    const [object, path] = [objects[n] as StoredObject, stagedPath(folder, n)]
    if (!links || !isLinkable(file) || !(await link(object, path, links, context))) {
      copyFileSync(object.file, path, constants.COPYFILE_FICLONE)
      chmodSync(path, file.executable ? 0o755 : 0o644)
    }
    step()
    await setImmediate(undefined, { signal })
  }
}

export function discardStaged(folder: string): void {
  rmSync(stagedPath(folder), { recursive: true, force: true })
}

/** A write through a link would change the store and every other install, and the game never writes a jar. */
function isLinkable({ path, preserve, executable }: ManagedFile): boolean {
  return /\.jar$/i.test(path) && !preserve && !executable
}

async function link(
  object: StoredObject,
  path: string,
  from: Store,
  { reporter, signal }: Context,
): Promise<boolean> {
  const { file } = (await from.find(object)) ?? (await from.add(readChunks(object.file, signal)))
  try {
    linkSync(file, path)
    chmodSync(path, 0o444)
    return true
  } catch (error) {
    rmSync(path, { force: true })
    reporter.warn({
      code: 'NOT_LINKED',
      message: `Jars cannot be linked from ${from.root} (${codeOf(error)}), so they are copied.`,
      hint: "Name a folder on the game's drive with --pool.",
    })
    return false
  }
}
