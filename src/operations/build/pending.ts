import { rmSync } from 'node:fs'
import type { Context } from '../../context/context.ts'
import type { Definition } from '../../definition/types.ts'
import { variablesIn } from '../../definition/variables.ts'
import type { Variables } from '../../net/keys.ts'
import { withoutUndefined } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { ifExists, readNote, stampOf } from '../../support/files.ts'
import type { BuildOptions } from './types.ts'

/** The options that say what to build, as opposed to how to run. */
export function requestOf({
  files,
  targets,
  variants,
  format,
  outDir,
  since,
  clean,
  check,
  downloadsDir,
}: BuildOptions): BuildOptions {
  return { files, targets, variants, format, outDir, since, clean, check, downloadsDir }
}

/** The variables that a definition reads, set or not. */
export function variablesOf(definition: Definition, env: Variables): Variables {
  const fields = [definition, ...definition.variants].flatMap(({ metadata, authors, loader, huzma }) => [
    { text: JSON.stringify(huzma ?? {}) },
    ...Object.values(metadata),
    ...authors,
    ...(loader ? [loader.version] : []),
  ])
  return Object.fromEntries(fields.flatMap(({ text }) => variablesIn(text)).map((name) => [name, env[name]]))
}

/** Remembers a build that stopped for restricted files. */
export function savePending(options: BuildOptions, definition: Definition, context: Context): void {
  context.store.folder.writeNote(pendingPath(context), {
    ...requestOf(options),
    env: variablesOf(definition, context.env),
  })
}

/** The options of the stopped build. Whatever is given anew wins. */
export function resumePending(options: BuildOptions, context: Context): BuildOptions {
  const pending = readNote<BuildOptions>(pendingPath(context))
  if (!pending) {
    throw usageError(
      'NOTHING_TO_CONTINUE',
      'No build of this project is waiting for files.',
      'Run `packwright build all`.',
    )
  }
  return {
    ...pending,
    ...withoutUndefined(options),
    env: { ...pending.env, ...options.env },
    continue: false,
  }
}

export function forgetPending(context: Context): void {
  if (stampOf(pendingPath(context))) ifExists(() => rmSync(pendingPath(context)))
}

function pendingPath({ store, root }: Context): string {
  return store.folder.notePath('pending', root)
}
