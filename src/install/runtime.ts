import { execFile } from 'node:child_process'
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { copyContent } from '../archive/folder.ts'
import type { Context } from '../context/context.ts'
import { type ServerPlan, serverPlan } from '../loaders/server.ts'
import type { Launch, Runtime } from '../loaders/types.ts'
import { completeRuntime } from '../resolve/runtime.ts'
import { download } from '../store/download.ts'
import { about, allOrErrors, failure, messageOf } from '../support/errors.ts'
import { ifExists, temporaryPath, writeAtomically, writeTogether } from '../support/files.ts'
import { digestFile, sameBytes } from '../support/hashes.ts'
import { requireSafePath } from '../support/paths.ts'
import { requireJava } from './java.ts'
import { environmentFor } from './programs.ts'
import { statePath } from './record.ts'
import type { PinnedRuntime } from './types.ts'

const LINES_SHOWN = 15

/** Asks the services only for what the pins lack. */
export async function planServer({ game, loader }: PinnedRuntime, context: Context): Promise<ServerPlan> {
  const pins = {
    minecraft: { ...game, asked: game.version },
    loader: loader && { ...loader, asked: loader.version },
  }
  return serverPlan(await completeRuntime(pins, context))
}

/** The plan, if the pins alone give it. */
export function knownServerPlan(runtime: PinnedRuntime): ServerPlan | undefined {
  const { game, loader } = runtime
  return game.java && (loader ? loader.file : game.server) ? serverPlan(runtime as Runtime) : undefined
}

/** The start scripts write and read the same marker, so neither repeats the other's work. */
function markerPath(folder: string): string {
  return statePath(folder, 'runtime.txt')
}

export function installedRuntime(folder: string): string | undefined {
  return ifExists(() => readFileSync(markerPath(folder), 'utf8'))?.trim()
}

export function launchIn(folder: string, { launches }: ServerPlan): Launch | undefined {
  return launches[process.platform === 'win32' ? 'windows' : 'unix'].find(({ file }) =>
    existsSync(join(folder, file)),
  )
}

export async function hasRuntime(folder: string, plan: ServerPlan): Promise<boolean> {
  if (installedRuntime(folder) !== plan.label || !launchIn(folder, plan)) return false
  if (plan.files.some(({ path }) => !existsSync(join(folder, path)))) return false
  // Without an installer the downloads are the server itself.
  for (const { path, hashes } of plan.install ? [] : plan.downloads) {
    if (!existsSync(join(folder, path)) || !sameBytes(await digestFile(join(folder, path)), hashes))
      return false
  }
  return true
}

/** Checks Java and fills the store, without touching the folder. Returns the function that installs. */
export async function prepareRuntime(
  folder: string,
  plan: ServerPlan,
  context: Context,
): Promise<() => Promise<void>> {
  const java = plan.install && (await requireJava(plan, context))
  const contents = await allOrErrors(
    plan.downloads.map(async (file) => {
      const path = requireSafePath(file.path, plan.label)
      const repair = () =>
        download(file, context).catch((error) => {
          throw about(path, error)
        })
      return { ...((await context.store.find(file.hashes)) ?? (await repair())), repair, path }
    }),
  )
  return async () => {
    // The marker comes back last, so a run that is cut short starts over.
    rmSync(markerPath(folder), { force: true })
    for (const content of contents) {
      const temporary = temporaryPath(statePath(folder))
      await copyContent(content, temporary)
      renameSync(temporary, join(folder, content.path))
    }
    writeTogether(plan.files.map(({ path, text }) => ({ path: join(folder, path), data: text })))
    if (java) await runInstaller(java, folder, plan, context)
    if (!launchIn(folder, plan)) throw notInstalled(plan, 'the file that starts it is missing.')
    writeAtomically(markerPath(folder), `${plan.label}\n`)
  }
}

async function runInstaller(
  java: string,
  cwd: string,
  plan: ServerPlan,
  { reporter, options, signal }: Context,
) {
  reporter.info(`Installing ${plan.label}…`)
  if (plan.notice) reporter.info(plan.notice)
  const running = promisify(execFile)(java, plan.install, {
    cwd,
    env: environmentFor(options),
    signal,
    maxBuffer: 2 ** 28,
  })
  running.child.stdin?.end()
  try {
    reporter.debug((await running).stdout)
  } catch (error) {
    const { stdout = '', stderr = '' } = error as { stdout?: string; stderr?: string }
    const lines = ((stdout + stderr).trim() || messageOf(error)).split(/\r?\n/).slice(-LINES_SHOWN)
    throw notInstalled(plan, ['its installer failed.', ...lines].join('\n  '))
  }
}

function notInstalled({ label }: ServerPlan, cause: string): Error {
  const hint =
    "The pack's files are in place. The installer needs the network: check it, and run the command again."
  return failure('RUNTIME_FAILED', `${label} is not installed: ${cause}`, hint)
}
