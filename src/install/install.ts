import { existsSync, statSync } from 'node:fs'
import { type Context, resolveUserPath } from '../context/context.ts'
import { usageError } from '../support/errors.ts'
import { ifExists, removeAbandoned, stampOf } from '../support/files.ts'
import type { GameSide } from '../support/sides.ts'
import { busy, claimFolder } from './claim.ts'
import { finish, hasJournal, type Journal, readJournal, remainingSteps } from './journal.ts'
import { previousOffer } from './offers/previous.ts'
import { type Install, type InstallRecord, readRecord, recordPath, statePath } from './record.ts'
import { describeChanges, type Outcome } from './result.ts'
import { discardStaged } from './stage.ts'
import { openStamps, type Stamps } from './stamps.ts'
import type { InstallSettings, Offer } from './types.ts'
import { type Folder, update } from './update.ts'

/** `current` is what the folder holds. Without a side it refuses any pack but one that has only a server. */
export type OpenOffer = (side: GameSide | undefined, current: Install | undefined) => Offer | Promise<Offer>

/**
 * Makes a folder hold what `open` offers. An install that was cut short there is completed first, even if
 * this one then fails.
 */
export async function installOffer(
  open: OpenOffer,
  settings: InstallSettings,
  context: Context,
): Promise<Outcome> {
  const { dryRun } = context.options
  const path = folderOf(settings, context)
  let release: (() => void) | undefined
  const claim = () => {
    release = claimFolder(path)
    removeAbandoned(statePath(path))
  }
  try {
    // A first install leaves no trace until it has everything.
    if (!dryRun && existsSync(statePath(path))) claim()
    const stamps = openStamps(path, context.options)
    const unfinished = readJournal(path)
    if (unfinished && dryRun) return await describeRecovery(path, unfinished, stamps, context)
    if (unfinished) {
      context.reporter.info('Completing an install that was cut short.')
      await finish(path, unfinished, stamps, context.reporter)
    }
    const stamp = stampOf(recordPath(path))
    const record = readRecord(path)
    const folder: Folder = {
      path,
      record,
      stamps,
      recovered: unfinished !== undefined,
      enter() {
        if (!release) claim()
        if (hasJournal(path) || stampOf(recordPath(path)) !== stamp) throw busy(path)
        discardStaged(path)
      },
    }
    if (settings.rollback) {
      const earlier = rollbackTarget(record, unfinished, settings)
      const goal = { offer: previousOffer(earlier), side: earlier.side, earlier }
      return await update(folder, goal, settings, context)
    }
    const side = sideOf(settings, record)
    return await update(
      folder,
      { offer: await open(side, record?.current), side: side ?? 'server' },
      settings,
      context,
    )
  } finally {
    if (release && !hasJournal(path)) discardStaged(path)
    release?.()
  }
}

function folderOf({ into }: InstallSettings, { root }: Context): string {
  const path = resolveUserPath(root, into)
  if (into !== '' && ifExists(() => statSync(path))?.isDirectory() !== false) return path
  throw usageError('NOT_A_FOLDER', `"${into}" is not a folder.`, 'Name the game folder with --into.')
}

function sideOf(settings: InstallSettings, record: InstallRecord | undefined): GameSide | undefined {
  const side = settings.side ?? record?.current.side ?? (settings.runtime ? 'server' : undefined)
  if (settings.runtime && side === 'client') {
    const hint = "A client's loader comes from its launcher: try `packwright run --side client`."
    throw usageError('USAGE', '--runtime is for servers.', hint)
  }
  return side
}

/** Nothing can be planned against a half-changed folder, so a dry run shows what comes first. */
async function describeRecovery(
  folder: string,
  journal: Journal,
  stamps: Stamps,
  { reporter }: Context,
): Promise<Outcome> {
  const { current: install, previous } = journal.record
  reporter.info('An install was cut short here, and would be completed first.')
  const result = {
    ...describeChanges(install, await remainingSteps(folder, journal, stamps)),
    folder,
    previousVersion: previous?.version ?? null,
    changed: true,
    recovered: true,
    preserved: [],
    backups: [],
    fetched: { objects: 0, size: 0 },
    runtime: null,
    warnings: reporter.warnings(),
  }
  return { result, install }
}

function rollbackTarget(
  record: InstallRecord | undefined,
  unfinished: Journal | undefined,
  settings: InstallSettings,
): Install {
  if (settings.with?.length || settings.without?.length) {
    const hint = 'Roll back first, then change the optional mods.'
    throw usageError('USAGE', '--rollback also returns to the previous choice of optional mods.', hint)
  }
  // Repeating a rollback that was cut short must not undo it.
  const target = unfinished?.rollback ? record?.current : record?.previous
  if (target) return target
  const hint = 'There is one after the first update. To get an older release, install its bundle.'
  throw usageError('NO_PREVIOUS_INSTALL', `${settings.into} has no previous install to return to.`, hint)
}
