import { existsSync } from 'node:fs'
import { type Context, resolveUserPath, withContext } from '../../context/context.ts'
import type { Options } from '../../context/options.ts'
import type { JavaNeed } from '../../install/java.ts'
import { type Install, readRecord, recordPath } from '../../install/record.ts'
import { knownServerPlan } from '../../install/runtime.ts'
import type { Lock } from '../../lock/types.ts'
import { hasDefinition } from '../../project/definition-files.ts'
import { type DoctorCheck, examine, ok } from './checks.ts'
import { checkFolder } from './folder.ts'
import { checkJava, checkKeys, checkLauncher, checkObjects, checkStore } from './machine.ts'
import { type ExaminedProject, examineProject } from './project.ts'

export interface DoctorOptions extends Options {
  /** An installed folder. Default: the working folder, if a pack is installed there. */
  folder?: string
}

export interface DoctorResult {
  status: 'healthy' | 'warnings' | 'errors'
  exitCode: 0 | 1 | 2
  checks: DoctorCheck[]
}

/** Checks the project, the machine and an installed folder. It writes nothing and uses no network. */
export function doctor(options: DoctorOptions = {}): Promise<DoctorResult> {
  return diagnose(options, async (context) => {
    const named = options.folder ?? (existsSync(recordPath(context.root)) ? '.' : undefined)
    const folder = named === undefined ? undefined : resolveUserPath(context.root, named)
    // A server that only installs bundles has no project.
    const project = folder && !hasDefinition(context) ? { checks: [] } : await examineProject(context)
    const read: { install?: Install } = {}
    const folderChecks = await examine('folder', () => {
      read.install = folder ? readRecord(folder)?.current : undefined
      return folder ? checkFolder(folder, read.install, context) : []
    })
    const machine = await examineMachine(context, project, { install: read.install, hashObjects: true })
    return [...project.checks, ...machine, ...folderChecks]
  })
}

/** The part of `doctor` that is about the machine. A project only says what the machine must have. */
export function requirements(options: Options = {}): Promise<DoctorResult> {
  return diagnose(options, async (context) => examineMachine(context, await examineProject(context)))
}

function diagnose(
  options: Options,
  check: (context: Context) => Promise<DoctorCheck[]>,
): Promise<DoctorResult> {
  const onEvent: Options['onEvent'] = (event) => event.type !== 'warning' && options.onEvent?.(event)
  return withContext(
    { ...options, dryRun: true, offline: true, failOnWarning: false, onEvent },
    async (context) => {
      const checks = await check(context)
      const has = (status: DoctorCheck['status']) => checks.some((one) => one.status === status)
      const exitCode = has('error') ? 2 : has('warning') ? 1 : 0
      return { status: (['healthy', 'warnings', 'errors'] as const)[exitCode], exitCode, checks }
    },
  )
}

async function examineMachine(
  context: Context,
  project: ExaminedProject,
  { install, hashObjects }: { install?: Install; hashObjects?: boolean } = {},
): Promise<DoctorCheck[]> {
  const checks = await Promise.all([
    examine('node', () => [ok(`Node ${process.versions.node} on ${process.platform} ${process.arch}.`)]),
    examine('store', async () => [
      ...checkStore(context),
      ...(hashObjects ? await checkObjects(context) : []),
    ]),
    examine('keys', () => checkKeys(context, project)),
    examine('java', () => checkJava(context, javaNeedOf(install, project.lock))),
    examine('launcher', () => checkLauncher(context)),
  ])
  return checks.flat()
}

/** A client's launcher brings its own Java. */
function javaNeedOf(install: Install | undefined, lock: Lock | undefined): JavaNeed | undefined {
  if (install) return install.side === 'server' ? knownServerPlan(install.runtime) : undefined
  return lock && knownServerPlan({ game: lock.minecraft, loader: lock.loader })
}
