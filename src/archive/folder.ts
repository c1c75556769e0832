import { chmodSync, closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { type Content, useBlocks } from '../store/content.ts'
import { isFolder, modeOf, type Writer } from './types.ts'

export const writeFolder: Writer = async (entries, root, { signal }) => {
  mkdirSync(root, { recursive: true })
  for (const entry of entries) {
    const path = join(root, entry.path)
    mkdirSync(isFolder(entry) ? path : dirname(path), { recursive: true })
    if (!isFolder(entry)) await copyContent(entry.content, path)
    chmodSync(path, modeOf(entry))
    // The copy is synchronous, and a signal is delivered only between turns of the event loop.
    await setImmediate(undefined, { signal })
  }
  return { size: entries.reduce((total, entry) => total + entry.content.size, 0) }
}

/** Writes a content to a file, verifying it on the way. */
export function copyContent(content: Content, path: string): Promise<void> {
  return useBlocks(content, (blocks) => {
    const fd = openSync(path, 'w')
    try {
      for (const block of blocks) writeFileSync(fd, block)
    } finally {
      closeSync(fd)
    }
  })
}
