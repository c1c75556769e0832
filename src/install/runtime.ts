import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Context } from '../context/context.ts'
import { LOADERS } from '../loaders/index.ts'
import { type ServerPlan, serverPlan } from '../loaders/server.ts'
import type { Launch, Runtime } from '../loaders/types.ts'
import { completeRuntime } from '../resolve/runtime.ts'
import { usageError } from '../support/errors.ts'
import { ifExists } from '../support/files.ts'
import { digestFile, sameBytes } from '../support/hashes.ts'
import type { GameSide } from '../support/sides.ts'
import { type Install, statePath } from './record.ts'
import type { Edition, InstallSettings, PinnedRuntime } from './types.ts'

/** The runtime that this install has to set up. Unless it was asked to, it only warns of a wrong one. */
export async function runtimeToInstall(
  folder: string,
  { side, runtime }: Install,
  settings: InstallSettings,
  context: Context,
): Promise<ServerPlan | undefined> {
  if (side === 'client') return undefined
  if (settings.runtime) {
    const plan = await planServer(runtime, context)
    return (await hasRuntime(folder, plan)) ? undefined : plan
  }
  const installed = installedRuntime(folder)
  const needed = installed && knownServerPlan(runtime)?.label
  if (needed && needed !== installed) {
    const message = `The folder has ${installed}, and the pack needs ${needed}.`
    context.reporter.warn({ code: 'OTHER_RUNTIME', message, hint: 'Add --runtime.' })
  }
  return undefined
}

/** The side for a first install that names none: only a pack without a client needs no telling. */
export function onlySide(loader?: { name: string } | null): GameSide {
  if (serverOnlyLoader(loader)) return 'server'
  const message = 'Nothing is installed in that folder yet, so its side is not known.'
  throw usageError('USAGE', message, 'Add --side client or --side server.')
}

function serverOnlyLoader(loader?: { name: string } | null) {
  return LOADERS.find(({ name, serverOnly }) => serverOnly && name === loader?.name)
}

export function refuseServerOnly({ name, runtime }: Edition): void {
  const loader = serverOnlyLoader(runtime.loader)
  if (loader)
    throw usageError('USAGE', `${name} is a ${loader.title} pack, which has no client.`, 'Use --side server.')
}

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
export function markerPath(folder: string): string {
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
