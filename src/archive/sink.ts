import { createHash } from 'node:crypto'
import { closeSync, openSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { type Content, readFully } from '../store/content.ts'
import type { Deflated } from '../store/deflated.ts'
import { mapPooled } from '../support/collections.ts'
import { failure } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import type { WriteContext, Written } from './types.ts'

export interface Sink {
  /** Bytes written so far. */
  offset(): number
  write(bytes: Uint8Array): Promise<void>
  /** Copies a content's deflated form, after the bytes that `header` makes for it. */
  splice(content: Content, header?: (form: Deflated) => Buffer): Promise<Deflated>
}

const BUFFER_SIZE = 2 ** 20

/** Writes a file and hashes it on the way. One buffer fills while another thread writes the other. */
export async function writeThroughSink(
  path: string,
  { store, signal }: WriteContext,
  produce: (sink: Sink) => Promise<void>,
): Promise<Written> {
  const file = await open(path, 'wx')
  const hash = createHash('sha256')
  let buffer = Buffer.allocUnsafe(BUFFER_SIZE)
  let spare = Buffer.allocUnsafe(BUFFER_SIZE)
  let used = 0
  let flushed = 0
  let writing = Promise.resolve()

  async function flush(): Promise<void> {
    signal.throwIfAborted()
    await writing
    const bytes = buffer.subarray(0, used)
    writing = file.writeFile(bytes)
    // A failure is picked up by the next flush.
    writing.catch(() => {})
    hash.update(bytes)
    flushed += used
    ;[buffer, spare, used] = [spare, buffer, 0]
  }

  async function append(size: number, fill: (target: Buffer, position: number) => void): Promise<void> {
    for (let position = 0; position < size; ) {
      const length = Math.min(size - position, BUFFER_SIZE - used)
      fill(buffer.subarray(used, used + length), position)
      used += length
      position += length
      if (used === BUFFER_SIZE) await flush()
    }
  }

  const write: Sink['write'] = (bytes) =>
    append(bytes.length, (target, position) => target.set(bytes.subarray(position, position + target.length)))

  const splice: Sink['splice'] = async (content, header) => {
    const form = await store.deflated.get(content)
    if (form.bytes) {
      await write(header ? Buffer.concat([header(form), form.bytes]) : form.bytes)
      return form
    }
    const formPath = store.folder.deflatedPath(content.sha512)
    const fd = ifExists(() => openSync(formPath, 'r'))
    if (fd === undefined) {
      // Another process cleared the store since the form was checked.
      store.deflated.forget(content)
      return splice(content, header)
    }
    try {
      if (header) await write(header(form))
      await append(form.size, (target, position) => {
        if (readFully(fd, target, position) === target.length) return
        throw failure(
          'FILE_CHANGED',
          `${formPath} changed while it was being read.`,
          'Run the command again.',
        )
      })
      return form
    } finally {
      closeSync(fd)
    }
  }

  try {
    await produce({ offset: () => flushed + used, write, splice })
    await flush()
    await writing
    return { size: flushed, sha256: hash.digest('hex') }
  } finally {
    await writing.catch(() => {})
    await file.close()
  }
}

/** Has the store check or make the forms side by side, before they are needed in order. */
export async function prepareForms(contents: Content[], { store, signal }: WriteContext): Promise<void> {
  await mapPooled(contents, 2 * store.compressor.jobs + 4, (content) => {
    signal.throwIfAborted()
    return store.deflated.get(content)
  })
}
