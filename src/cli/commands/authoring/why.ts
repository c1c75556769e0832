import type { WhyResult } from '../../../operations/authoring/why.ts'
import { defineCommand } from '../../command.ts'
import { VARIANT } from './flags.ts'
import { oneLine } from './render.ts'

export const whyCommand = defineCommand<{ variant?: string }, WhyResult>({
  name: 'why',
  summary: 'show why an entry is in the pack',
  args: [['<name>', 'a slug']],
  flags: [VARIANT],
  examples: ['packwright why fabric-api'],

  async run({ args: [name = ''], flags: { variant }, options }) {
    const { why } = await import('../../../operations/authoring/why.ts')
    return why({ ...options, name, variant })
  },

  render({ slug, version, variant, listedAt, disabled, chains, incomplete }, { terminal: { colors } }) {
    const heading = [slug, version, variant && `(variant ${variant})`].filter(Boolean).join(' ')
    return [
      colors.bold(oneLine(heading)),
      ...(listedAt
        ? [`  listed at ${listedAt.file}:${listedAt.line}${disabled ? ', but disabled' : ''}`]
        : []),
      ...chains.map((chain) => `  ${chain.join(' → ')}`),
      ...(incomplete ? ['The lock does not know every dependency yet: run `packwright lock`.'] : []),
    ]
  },
})
