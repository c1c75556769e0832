import { readdirSync } from 'node:fs'
import { join, posix } from 'node:path'
import type { Context } from '../../context/context.ts'
import { hasJournal } from '../../install/journal.ts'
import { planInstall } from '../../install/plan.ts'
import type { Install } from '../../install/record.ts'
import { hasRuntime, installedRuntime, knownServerPlan } from '../../install/runtime.ts'
import { openStamps } from '../../install/stamps.ts'
import { unique } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { ifExists } from '../../support/files.ts'
import { count } from '../../support/words.ts'
import { type Finding, found, ok } from './checks.ts'

const REPAIR = 'Install again, which restores it and keeps a copy of any edit.'

/** Compares a folder with its record, hashing every managed file. */
export async function checkFolder(
  folder: string,
  install: Install | undefined,
  { signal }: Context,
): Promise<Finding[]> {
  if (hasJournal(folder)) {
    throw usageError(
      'INSTALL_UNFINISHED',
      `An install into ${folder} was cut short, or is under way.`,
      'Install again to complete it.',
    )
  }
  if (!install)
    throw usageError(
      'NOT_INSTALLED',
      `Packwright has installed nothing in ${folder}.`,
      'Check the path, or run `packwright install`.',
    )
  const { name, version, side, files } = install
  const { write } = await planInstall(files, files, {
    folder,
    stamps: openStamps(folder, { verify: true }),
    signal,
  })
  const findings = [
    ...write.map(({ path, found: there, file }) =>
      there === undefined
        ? found(file.preserve ? 'warning' : 'error', {
            code: 'MISSING_FILE',
            message: `${path} is missing.`,
            hint: REPAIR,
          })
        : // The game rewrites its settings, but never an archive.
          /\.(jar|zip)$/i.test(path)
          ? found('error', { code: 'HASH_MISMATCH', message: `${path} has the wrong hash.`, hint: REPAIR })
          : found('warning', { code: 'EDITED_FILE', message: `${path} was edited.`, hint: REPAIR }),
    ),
    ...strayJars(folder, install).map((path) =>
      found('warning', {
        code: 'UNMANAGED_FILE',
        message: `${path} is not part of the pack.`,
        hint: 'Add it to the pack, or remove it.',
      }),
    ),
    ...(await checkRuntime(folder, install)),
  ]
  return findings.length > 0
    ? findings
    : [ok(`${folder} holds ${name} ${version} (${side}), with ${count(files.length, 'file')}.`)]
}

/** Jars beside the pack's own, which the game loads as well. The top folder has the server's. */
function strayJars(folder: string, { files }: Install): string[] {
  const managed = new Set(files.map(({ path }) => path))
  const isJar = (path: string) => /\.jar$/i.test(path)
  return unique(['mods', 'plugins', ...[...managed].filter(isJar).map(posix.dirname)])
    .filter((parent) => parent !== '.')
    .flatMap((parent) =>
      (ifExists(() => readdirSync(join(folder, parent))) ?? []).map((name) => `${parent}/${name}`),
    )
    .filter((path) => isJar(path) && !managed.has(path))
    .sort()
}

/** A folder without the marker has a runtime that someone else looks after. */
async function checkRuntime(folder: string, { side, runtime }: Install): Promise<Finding[]> {
  const [installed, plan] = [installedRuntime(folder), knownServerPlan(runtime)]
  if (side === 'client' || !installed || !plan || (await hasRuntime(folder, plan))) return []
  const message =
    installed === plan.label
      ? `${installed} is damaged.`
      : `The folder has ${installed}, and the pack needs ${plan.label}.`
  return [found('error', { code: 'OTHER_RUNTIME', message, hint: 'Install again with --runtime.' })]
}
