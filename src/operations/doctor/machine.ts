import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Context } from '../../context/context.ts'
import { enabledEntries } from '../../definition/types.ts'
import { findJava, type JavaNeed, javaProblem } from '../../install/java.ts'
import { findPrism } from '../../install/prism.ts'
import { KEY_VARIABLES } from '../../net/keys.ts'
import { sourcesFor } from '../../sources/lookup.ts'
import { openStoreFolder } from '../../store/folder.ts'
import { inspectObjects } from '../../store/verify.ts'
import { unique } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { count } from '../../support/words.ts'
import { type Finding, found, ok, skipped } from './checks.ts'
import type { ExaminedProject } from './project.ts'

export function checkStore({ store: { root } }: Context): Finding[] {
  let nearest = root
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest)
  if (!statSync(nearest).isDirectory()) {
    throw usageError(
      'NOT_A_FOLDER',
      `The store cannot be in ${root}, as ${nearest} is a file.`,
      'Choose a folder with --cache-dir.',
    )
  }
  accessSync(nearest, constants.W_OK)
  return [ok(`${root} can be written.`)]
}

export async function checkObjects({ store, signal }: Context): Promise<Finding[]> {
  const { valid, corrupted, missing } = await inspectObjects(openStoreFolder(store.root), signal)
  const damaged = corrupted.length + missing.length
  if (damaged === 0) return [ok(`It holds ${count(valid.length, 'intact object')}.`)]
  const message = `It holds ${count(damaged, 'damaged or missing object')}.`
  return [
    found('warning', { code: 'DAMAGED_STORE', message, hint: 'Run `packwright cache verify --repair`.' }),
  ]
}

/** Says which keys are set, never what they are, and sends none. */
export function checkKeys({ env }: Context, { project, lock }: Partial<ExaminedProject>): Finding[] {
  const set = KEY_VARIABLES.filter((variable) => env[variable]?.trim())
  const asked = [project?.definition ?? [], project?.definition.variants ?? []]
    .flat()
    .flatMap((definition) =>
      enabledEntries(definition).map(
        (entry) => sourcesFor(entry, definition.sources, project?.catalog.sources ?? [])[0]?.name ?? '',
      ),
    )
  const lacking = unique([...asked, ...(lock?.entries ?? []).map((entry) => entry.source)]).flatMap(
    (source) => {
      const variable = `${source.toUpperCase()}_API_KEY`
      if (!KEY_VARIABLES.includes(variable) || set.includes(variable)) return []
      const message = `The pack has entries from ${source}, and ${variable} is not set.`
      return found('warning', {
        code: 'MISSING_KEY',
        message,
        hint: 'Set it in the environment or in .env.local.',
      })
    },
  )
  if (lacking.length > 0) return lacking
  return [set.length > 0 ? ok(`Set: ${set.join(', ')}.`) : skipped('None is set.')]
}

/** Only a server needs Java, so its absence is never more than a warning. */
export async function checkJava(context: Context, need: JavaNeed | undefined): Promise<Finding[]> {
  const java = await findJava(context)
  const problem = need && javaProblem(java, need)
  if (problem) return [found('warning', problem)]
  if (java.version === undefined) return [skipped(`${java.program} was not found. Only a server needs it.`)]
  return [ok(`${java.program} is Java ${java.version}${need ? `, which runs ${need.label}` : ''}.`)]
}

export function checkLauncher(context: Context): Finding[] {
  const prism = findPrism(context)
  return [
    prism ? ok(prism.program) : skipped('Prism Launcher was not found. Only `run --side client` needs it.'),
  ]
}
