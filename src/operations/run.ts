import type { StdioOptions } from 'node:child_process'
import { join } from 'node:path'
import { type Context, resolveUserPath, withContext } from '../context/context.ts'
import type { Options } from '../context/options.ts'
import { installOffer, type OpenOffer } from '../install/install.ts'
import { type Origin, offerFrom } from '../install/offers/open.ts'
import { findPrism, linkInstance, writeInstance } from '../install/prism.ts'
import { type CommandLine, runToEnd } from '../install/programs.ts'
import { STATE_FOLDER } from '../install/record.ts'
import { planServer } from '../install/runtime.ts'
import { launchOf, requireConsent, serverCommand } from '../install/server.ts'
import type { InstallResult, InstallSettings } from '../install/types.ts'
import { failure } from '../support/errors.ts'
import { toFileName } from '../support/paths.ts'
import type { GameSide } from '../support/sides.ts'
import { GAME_FOLDER } from '../targets/prism.ts'

export interface RunOptions
  extends Options,
    Origin,
    Pick<InstallSettings, 'with' | 'without' | 'link' | 'pool'> {
  /** Default: `server`. */
  side?: GameSide
  /** The work folder. Default: `.packwright/run/server`, or for a client an instance in Prism Launcher's folder. */
  into?: string
  /** For the server, or for Prism Launcher. */
  args?: string[]
  /** The user agrees to the Minecraft EULA. */
  acceptEula?: boolean
  /** Asks the user to agree, when nothing says that they have. */
  onEula?: () => Promise<boolean>
  /** The program's streams. Default: those of this process. */
  stdio?: StdioOptions
}

export interface RunResult {
  install: InstallResult
  /** Null in a dry run, like `exitCode`. */
  command: string[] | null
  /** 128 plus the signal's number for a program that was killed. */
  exitCode: number | null
}

type Opener = (context: Context, into: string) => OpenOffer

interface Prepared {
  install: InstallResult
  command?: CommandLine
}

/** Installs into a work folder and runs the game. An abort is passed on as a signal, and the game's end awaited. */
export function run(options: RunOptions = {}): Promise<RunResult> {
  return runOffer((context, into) => offerFrom({ ...options, into }, context), options)
}

/** `run` for a pack that the caller opens. */
export async function runOffer(opener: Opener, options: RunOptions): Promise<RunResult> {
  const prepare = options.side === 'client' ? prepareClient : prepareServer
  const { install, command } = await withContext(options, (context) => prepare(opener, options, context))
  if (!command) return { install, command: null, exitCode: null }
  const args = [...command.args, ...(options.args ?? [])]
  const exitCode = await runToEnd({ ...command, args }, options.stdio ?? 'inherit', options)
  return { install, command: [command.program, ...args], exitCode }
}

async function prepareServer(opener: Opener, options: RunOptions, context: Context): Promise<Prepared> {
  const { variant, acceptEula, onEula, env } = options
  const into = options.into ?? join(STATE_FOLDER, 'run', toFileName(variant ? `server-${variant}` : 'server'))
  const settings = { ...options, into, side: 'server', runtime: true } as const
  const { result, install } = await installOffer(opener(context, into), settings, context)
  if (options.dryRun) return { install: result }
  const plan = await planServer(install.runtime, context)
  const command = await serverCommand(result.folder, install, plan, context)
  // Consent is personal, so a project's .env cannot give it.
  const agrees = async () =>
    acceptEula || /^(true|y|yes)$/i.test(env?.EULA ?? '') || Boolean(await onEula?.())
  if (plan.eula) await requireConsent(result.folder, agrees)
  context.reporter.info(`Starting ${install.title} ${install.version} in ${result.folder}.`)
  return { install: result, command }
}

async function prepareClient(opener: Opener, options: RunOptions, context: Context): Promise<Prepared> {
  const prism = findPrism(context)
  if (!prism) {
    const hint = 'Install it from https://prismlauncher.org, or name the program in PACKWRIGHT_PRISM.'
    throw failure(
      'NO_LAUNCHER',
      'Prism Launcher was not found, and a client needs it to sign in and start.',
      hint,
    )
  }
  const offer = await opener(context, options.into ?? prism.instances)('client', undefined)
  const id = toFileName(['packwright', offer.name, offer.variant].filter(Boolean).join('-'))
  const listed = join(prism.instances, id)
  const folder = options.into ? resolveUserPath(context.root, options.into) : listed
  const settings = { ...options, into: join(folder, GAME_FOLDER), side: 'client' } as const
  const { result, install } = await installOffer(() => offer, settings, context)
  if (options.dryRun) return { install: result }
  writeInstance(folder, { ...install, launch: launchOf(install, context) })
  linkInstance(folder, listed)
  context.reporter.info(`Starting ${install.title} ${install.version} in Prism Launcher.`)
  return {
    install: result,
    command: { program: prism.program, args: [...prism.args, '--launch', id], cwd: context.root },
  }
}
