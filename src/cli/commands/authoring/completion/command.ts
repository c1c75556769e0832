import { usageError } from '../../../../support/errors.ts'
import { suggest } from '../../../../support/words.ts'
import { defineCommand } from '../../../command.ts'

export const completionCommand = defineCommand<unknown, { shell: string; script: string }>({
  name: 'completion',
  summary: 'print the completion script for a shell',
  args: [['<shell>', 'bash, zsh or fish']],
  examples: [
    'eval "$(packwright completion bash)"   # in ~/.bashrc',
    'source <(packwright completion zsh)    # in ~/.zshrc, after compinit',
    'packwright completion fish > ~/.config/fish/completions/packwright.fish',
  ],

  async run({ args: [shell = ''], commands }) {
    const [{ scriptOf }, { levelsOf, SHELLS }] = await Promise.all([
      import('./script.ts'),
      import('./levels.ts'),
    ])
    if (SHELLS.includes(shell)) return { shell, script: await scriptOf(shell, levelsOf(commands)) }
    throw usageError('USAGE', `There is no completion for "${shell}".`, suggest(shell, SHELLS))
  },
  render: ({ script }) => [script],
})
