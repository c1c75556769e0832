import { type Context, refuseWarnings, resolveUserPath } from '../context/context.ts'
import { keepObjects } from '../store/references.ts'
import { openStore, type Store } from '../store/store.ts'
import { sameJson } from '../support/json.ts'
import type { GameSide } from '../support/sides.ts'
import { backupOf, backupWarning } from './backups.ts'
import { chooseFiles } from './choices.ts'
import { prepareRuntime } from './installer.ts'
import { commitJournal, finish, type Journal, journalOf } from './journal.ts'
import { refuseBadPaths, refuseObstacles } from './obstacles.ts'
import { type Plan, planInstall } from './plan.ts'
import { INSTALL_VERSION, type Install, type InstallRecord, recordPath } from './record.ts'
import { describeChanges, type Outcome } from './result.ts'
import { refuseServerOnly, runtimeToInstall } from './runtime.ts'
import { stage } from './stage.ts'
import type { Stamps } from './stamps.ts'
import { createSupply, type Supply } from './supply.ts'
import type { InstallSettings, Offer, OfferedFile } from './types.ts'

export interface Folder {
  path: string
  record?: InstallRecord
  stamps: Stamps
  recovered: boolean
  /** To be called before the first write. */
  enter(): void
}

export interface Goal {
  offer: Offer
  side: GameSide
  /** For a rollback: the install to return to, whose choices are made. */
  earlier?: Install
}

/** Chooses, plans, fetches, and only then changes the folder. */
export async function update(
  folder: Folder,
  { offer, side, earlier }: Goal,
  settings: InstallSettings,
  context: Context,
): Promise<Outcome> {
  const { reporter, signal, options } = context
  const { current, previous } = folder.record ?? {}
  const survey = { folder: folder.path, stamps: folder.stamps, signal }
  const { name, title, version, variant, launch, runtime } = offer
  if (side === 'client') refuseServerOnly(offer)
  const { files, choices, optional } = chooseFiles(offer.files, current?.choices ?? {}, settings, reporter)
  refuseBadPaths(files, name)
  await keep(context.store, folder, folder.record, files)

  const supply = createSupply(offer, current?.files ?? [], survey, context)
  const install: Install = earlier ?? {
    ...{ name, title, version, variant, side, launch, runtime, choices, optional },
    files: await supply.identify(files),
  }
  const isNew = !current || essenceOf(install) !== essenceOf(current)
  const record = {
    installVersion: INSTALL_VERSION,
    current: install,
    previous: isNew ? current : previous,
  } as const
  const plan = await planInstall(current?.files ?? [], install.files, survey)
  refuseObstacles(plan, folder.path)
  const server = await runtimeToInstall(folder.path, install, settings, context)

  const journal = journalOf(folder.path, plan, record, earlier !== undefined)
  const backups = [...plan.remove, ...plan.write].flatMap((step) =>
    step.foreign ? backupOf(journal.backups, step.path) : [],
  )
  for (const backup of backups) reporter.warn(backupWarning(backup))
  const changesFiles = isNew || plan.remove.length + plan.write.length > 0
  if (options.dryRun) await supply.estimate(plan)
  else {
    const installRuntime = server && (await prepareRuntime(folder.path, server, context))
    refuseWarnings(context)
    if (changesFiles || !sameJson(install, current))
      await apply(folder, { plan, journal, supply }, settings, context)
    folder.stamps.save()
    await installRuntime?.()
  }
  const result = {
    ...describeChanges(install, plan),
    folder: folder.path,
    previousVersion: current?.version ?? null,
    changed: changesFiles || folder.recovered || server !== undefined,
    recovered: folder.recovered,
    preserved: plan.preserved,
    backups,
    fetched: supply.fetched,
    runtime: server?.label ?? null,
    warnings: reporter.warnings(),
  }
  return { result, install }
}

/** One release is the same install whether it came from the project or a bundle, and is no step to roll back. */
function essenceOf({
  name,
  version,
  variant,
  side,
  launch,
  runtime: { game, loader },
  files,
}: Install): string {
  const versions = [version, game.version, loader?.name, loader?.version]
  const contents = files.map(({ path, sha512 }) => `${path} ${sha512}`).sort()
  return JSON.stringify([name, variant, side, versions, launch.memoryMiB, launch.flags, contents])
}

async function apply(
  folder: Folder,
  { plan, journal, supply }: { plan: Plan; journal: Journal; supply: Supply },
  settings: InstallSettings,
  context: Context,
): Promise<void> {
  const { root, store, signal, reporter } = context
  const objects = await supply.objectsFor(plan)
  refuseWarnings(context)
  folder.enter()
  const pool =
    settings.link && settings.pool
      ? openStore({ root: resolveUserPath(root, settings.pool), signal })
      : undefined
  try {
    if (pool) await keep(pool, folder, journal.record)
    const links = settings.link ? (pool ?? store) : undefined
    await stage(plan, objects, { folder: folder.path, links }, context)
  } finally {
    pool?.close()
  }
  signal.throwIfAborted()
  refuseWarnings(context)
  commitJournal(folder.path, journal)
  await finish(folder.path, journal, folder.stamps, reporter)
  await keep(store, folder, journal.record)
}

/** Protects from collection what the record names, and what is about to be installed. */
function keep(store: Store, folder: Folder, record: InstallRecord | undefined, coming: OfferedFile[] = []) {
  const recorded = [record?.previous, record?.current].flatMap((install) => install?.files ?? [])
  const used = [
    ...recorded.map(({ path, sha512 }) => ({ name: path, hashes: { sha512 } })),
    ...coming.map(({ path, hashes }) => ({ name: path, hashes })),
  ]
  return keepObjects(store.folder, { kind: 'install', path: recordPath(folder.path) }, used)
}
