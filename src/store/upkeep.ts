import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { Variables } from '../net/keys.ts'
import { messageOf, usageError } from '../support/errors.ts'
import type { Reporter } from '../support/reporter.ts'
import { formatSize } from '../support/words.ts'
import { collect, lastCollectionPath } from './collect.ts'
import { DAY } from './runs.ts'
import type { Store } from './store.ts'

const INTERVAL = 30 * DAY

/**
 * Ends a run that used the store, and collects if that was last done 30 days ago. Otherwise it costs
 * two `stat` calls. It never fails the run, whose work is done.
 */
export function collectIfDue({
  store,
  env,
  reporter,
}: {
  store: Store
  env: Variables
  reporter: Reporter
}): void {
  const { folder, root } = store
  if (
    !folder.leave() ||
    folder.root !== root ||
    /^(0|false|no|off)$/i.test(env.PACKWRIGHT_AUTO_GC?.trim() ?? '')
  )
    return
  try {
    const last =
      statSync(lastCollectionPath(root), { throwIfNoEntry: false }) ?? statSync(join(root, 'store.json'))
    if (Date.now() - last.mtimeMs < INTERVAL) return
    const { freed } = collect(folder, { maxSize: sizeCapOf(env) })
    if (freed > 0) reporter.info(`Freed ${formatSize(freed)} of the store that nothing uses any more.`)
  } catch (error) {
    reporter.info(`The store could not be collected: ${messageOf(error)}`)
  }
}

export function sizeCapOf({ PACKWRIGHT_CACHE_MAX_SIZE: text }: Variables): number | undefined {
  return text?.trim() ? parseSize(text, 'PACKWRIGHT_CACHE_MAX_SIZE') : undefined
}

/** Bytes, from `500MB`, `2G` or `1.5 GiB`. */
export function parseSize(text: string, origin: string): number {
  const [, amount, prefix = '', binary] = text.trim().match(/^(\d+(?:\.\d+)?) *(?:([kmgt])(i)?)?b?$/i) ?? []
  if (!amount)
    throw usageError('USAGE', `"${text}" is not a size for ${origin}.`, 'Write it like 500MB or 2GiB.')
  const power = ['', 'k', 'm', 'g', 't'].indexOf(prefix.toLowerCase())
  return Math.floor(Number(amount) * (binary ? 1024 : 1000) ** power)
}
