import { join } from 'node:path'
import type { Context } from '../context/context.ts'
import { DEFAULT_MEMORY_MIB, type ServerPlan } from '../loaders/server.ts'
import { usageError } from '../support/errors.ts'
import { writeAtomically } from '../support/files.ts'
import { readTextFile } from '../support/text.ts'
import { requireJava } from './java.ts'
import type { CommandLine } from './programs.ts'
import type { Install } from './record.ts'
import { launchIn } from './runtime.ts'

const EULA_URL = 'https://aka.ms/MinecraftEULA'

/** The command that the start scripts would run in an installed folder. */
export async function serverCommand(
  folder: string,
  install: Install,
  plan: ServerPlan,
  context: Context,
): Promise<CommandLine> {
  const { memoryMiB = DEFAULT_MEMORY_MIB, flags } = launchOf(install, context)
  const own = readTextFile(join(folder, 'user_jvm_args.txt'))?.text.replace(/#.*/g, '') ?? ''
  return {
    program: await requireJava(plan, context),
    args: [
      `-Xmx${memoryMiB}M`,
      ...plan.flags,
      ...flags,
      ...splitArguments(own),
      ...(launchIn(folder, plan)?.args ?? []),
    ],
    cwd: folder,
  }
}

/** The pack's settings under this machine's. A bare number is in MiB, as in packmaker.conf. */
export function launchOf({ launch }: Pick<Install, 'launch'>, { env }: Context): Install['launch'] {
  const memory = (env.PACKWRIGHT_JAVA_MEMORY || env.MEMORY)?.trim()
  const [, amount, unit] = memory?.match(/^([1-9]\d*) ?(?:([mg])i?b?)?$/i) ?? []
  if (memory && !amount) {
    throw usageError(
      'USAGE',
      `"${memory}" is not an amount of memory.`,
      'Set PACKWRIGHT_JAVA_MEMORY to 6G or 6144M, say.',
    )
  }
  return {
    memoryMiB: amount ? Number(amount) * (unit?.toLowerCase() === 'g' ? 1024 : 1) : launch.memoryMiB,
    flags: [...launch.flags, ...splitArguments(env.PACKWRIGHT_JAVA_ARGUMENTS ?? '')],
  }
}

/** At spaces, except between quotes. */
function splitArguments(text: string): string[] {
  return (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  )
}

/** Writes `eula.txt` only when `agrees` says so, and asks only while that file does not. */
export async function requireConsent(folder: string, agrees: () => Promise<boolean>): Promise<void> {
  const path = join(folder, 'eula.txt')
  if (/^eula *= *true/im.test(readTextFile(path)?.text ?? '')) return
  if (await agrees()) return writeAtomically(path, 'eula=true\n')
  throw usageError(
    'EULA',
    `The server needs your consent to the EULA, ${EULA_URL}.`,
    'To give it, add --accept-eula or set EULA=true.',
  )
}
