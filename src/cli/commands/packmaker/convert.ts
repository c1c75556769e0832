import type { ConvertResult } from '../../../operations/packmaker/convert.ts'
import { count } from '../../../support/words.ts'
import { defineCommand } from '../../command.ts'

export const convertCommand = defineCommand<{ force?: boolean }, ConvertResult>({
  name: 'convert',
  summary: 'write a definition for a CurseForge manifest',
  args: [
    ['<manifest>', 'its manifest.json'],
    ['[output]', 'the definition to write (default: packmaker.yml)'],
  ],
  flags: [{ flags: '--force', description: 'overwrite the output' }],
  examples: ['packwright convert manifest.json', 'packwright convert old/manifest.json old.yml'],

  async run({ args: [manifest = '', output], flags: { force }, options }) {
    const { convert } = await import('../../../operations/packmaker/convert.ts')
    return convert({ ...options, manifest, output, force })
  },
  render: ({ path, entries }, { options }) => [
    `${options.dryRun ? 'Would write' : 'Wrote'} ${path}, with ${count(entries, 'entry', 'entries')}.`,
  ],
})
