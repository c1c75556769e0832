import { defineCommand } from '../../command.ts'

export const updatedbCommand = defineCommand<object, { changed: false }>({
  name: 'updatedb',
  summary: 'do nothing, as there is no database of slugs to update',
  flags: [
    { flags: '--ignore-mods', description: 'has no effect' },
    { flags: '--ignore-resourcepacks', description: 'has no effect' },
  ],
  examples: ['packwright updatedb'],
  run: async () => ({ changed: false }),
  render: () => ['Nothing to do: Packwright keeps no database, and looks slugs up when it locks.'],
})
