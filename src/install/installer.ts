import { execFile } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { copyContent } from '../archive/folder.ts'
import type { Context } from '../context/context.ts'
import type { ServerPlan } from '../loaders/server.ts'
import { download } from '../store/download.ts'
import { about, allOrErrors, explainSystemError, failure, messageOf } from '../support/errors.ts'
import { temporaryPath, writeAtomically, writeTogether } from '../support/files.ts'
import { digestFile } from '../support/hashes.ts'
import { requireSafePath } from '../support/paths.ts'
import { backupOf, move, nextBackupFolder, setAside } from './backups.ts'
import { requireJava } from './java.ts'
import { environmentFor } from './programs.ts'
import { statePath } from './record.ts'
import { installedRuntime, launchIn, markerPath } from './runtime.ts'

const LINES_SHOWN = 15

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
    const temporary = temporaryPath(statePath(folder))
    try {
      if (!installedRuntime(folder))
        for (const content of contents) await keepForeign(folder, content, context)
      // The marker comes back last, so a run that is cut short starts over.
      rmSync(markerPath(folder), { force: true })
      for (const content of contents) {
        await copyContent(content, temporary)
        move(temporary, join(folder, content.path))
      }
      writeTogether(plan.files.map(({ path, text }) => ({ path: join(folder, path), data: text })))
      if (java) await runInstaller(java, folder, plan, context)
      if (!launchIn(folder, plan)) throw notInstalled('the file that starts it is missing.')
      writeAtomically(markerPath(folder), `${plan.label}\n`)
    } catch (error) {
      throw about(`The pack's files are in place, but ${plan.label} is not`, explainSystemError(error))
    } finally {
      rmSync(temporary, { force: true })
    }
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
    throw notInstalled(['its installer failed.', ...lines].join('\n  '))
  }
}

function notInstalled(cause: string): Error {
  return failure(
    'RUNTIME_FAILED',
    cause,
    'The installer needs the network: check it, and run the command again.',
  )
}

/** A server that was set up by hand has a jar of its owner's choosing. */
async function keepForeign(
  folder: string,
  { path, sha512 }: { path: string; sha512: string },
  { reporter }: Context,
) {
  if (!existsSync(join(folder, path)) || (await digestFile(join(folder, path))).sha512 === sha512) return
  const backup = backupOf(nextBackupFolder(folder), path)
  setAside(folder, backup)
  reporter.info(`The earlier ${path} is now ${backup.copy}.`)
}
