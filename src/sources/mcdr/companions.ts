import { unique } from '../../support/collections.ts'
import type { Reporter } from '../../support/reporter.ts'
import type { Companion, CompanionQuery } from '../types.ts'
import { HOST } from './model.ts'

/** MCDR's own folder, inside the server's. Both have `plugins`, `config` and `logs`, so they cannot share one. */
export const MCDR_FOLDER = 'mcdr'

/** How MCDR reads the console of each loader. */
const HANDLERS = new Map<unknown, string>([
  ['paper', 'bukkit_handler'],
  ['folia', 'bukkit_handler'],
  ['velocity', 'velocity_handler'],
  ['forge', 'forge_handler'],
  ['neoforge', 'forge_handler'],
])

/** A name, extras, versions and a marker. pip would also obey options and addresses in a line. */
const PLAIN_REQUIREMENT =
  /^[a-z\d][\w.-]*(\[[\w ,.-]*\])? *([<>=!~(][\w <>=!~.,*+()]*)?(;[\w <>=!~.'"()-]*)?$/i

/** What MCDR needs to start the pack's server. It fills in the rest of its settings itself. */
export function mcdrCompanions({ loader, entries }: CompanionQuery, reporter: Reporter): Companion[] {
  const requirements = entries.flatMap((entry) => plainRequirements(entry, reporter))
  const handler = HANDLERS.get(loader) ?? 'vanilla_handler'
  const file = (name: string, lines: string[], preserve?: boolean): Companion => ({
    path: `${MCDR_FOLDER}/${name}`,
    text: `${lines.join('\n')}\n`,
    side: 'server',
    preserve,
  })
  return [
    file('requirements.txt', unique([HOST, ...requirements]).sort()),
    file('config.yml', ['working_directory: ..', 'start_command: sh start.sh', `handler: ${handler}`], true),
    file(
      'permission.yml',
      [
        'default_level: user',
        ...['owner', 'admin', 'helper', 'user', 'guest'].map((level) => `${level}: []`),
      ],
      true,
    ),
  ]
}

function plainRequirements(
  { slug, requirements = [] }: CompanionQuery['entries'][number],
  reporter: Reporter,
): string[] {
  return requirements
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter((line) => {
      if (line === '' || PLAIN_REQUIREMENT.test(line)) return line !== ''
      reporter.warn({
        code: 'UNSAFE_REQUIREMENT',
        message: `${slug} asks pip for ${JSON.stringify(line)}, which is not a plain package and is left out of requirements.txt.`,
        hint: 'If you trust it, install it by hand.',
      })
      return false
    })
}
