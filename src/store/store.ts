import { rmSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Variables } from '../net/keys.ts'
import { temporaryPath } from '../support/files.ts'
import { type Compressor, createCompressor } from './compressor.ts'
import { type DeflatedForms, openDeflatedForms } from './deflated.ts'
import type { Expected } from './download.ts'
import { openStoreFolder, type StoreFolder } from './folder.ts'
import { type LocalFiles, openLocalFiles } from './local.ts'
import { type Objects, openObjects, type StoredObject } from './objects.ts'
import type { RemoteStore } from './remote.ts'

export interface Store extends Objects, LocalFiles {
  root: string
  /** Where this run writes: `root`, except in a dry run. */
  folder: StoreFolder
  compressor: Compressor
  deflated: DeflatedForms
  remote?: RemoteStore
  /** Takes an object from the remote store, if there is one that has it. */
  fetchShared(expected: Expected): Promise<StoredObject | undefined>
  close(): void
}

export interface StoreOptions {
  root: string
  signal: AbortSignal
  jobs?: number
  /** Trust no stamp: hash everything again. */
  verify?: boolean
  /** Read from `root`, but write to a folder that `close` removes. */
  dryRun?: boolean
  remote?: RemoteStore
}

export function openStore({ root, signal, jobs, verify, dryRun, remote }: StoreOptions): Store {
  const kept = openStoreFolder(root)
  const folder = dryRun ? openStoreFolder(temporaryPath(tmpdir())) : kept
  const objects = openObjects(folder, { signal, verify })
  const beneath = dryRun ? openObjects(kept, { signal, verify, readOnly: true }) : undefined
  const compressor = createCompressor(signal, jobs)

  return {
    ...objects,
    ...openLocalFiles({ read: kept, write: folder }, { signal, verify }),
    find: async (...query) => (await objects.find(...query)) ?? beneath?.find(...query),
    root,
    folder,
    compressor,
    deflated: openDeflatedForms(folder, compressor),
    remote,
    fetchShared: async (expected) => remote?.fetch(expected, objects),
    close() {
      folder.leave()
      if (dryRun) rmSync(folder.root, { recursive: true, force: true })
    },
  }
}

export function defaultStoreRoot(env: Variables): string {
  if (process.platform === 'win32') {
    return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'packwright', 'cache')
  }
  const caches = process.platform === 'darwin' ? 'Library/Caches' : '.cache'
  return join(env.XDG_CACHE_HOME || join(homedir(), caches), 'packwright')
}
