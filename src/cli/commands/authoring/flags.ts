import type { Flag } from '../../command.ts'

export const VARIANT: Flag = { flags: '--variant <name>', description: 'work on this variant' }

export const TYPE: Flag = {
  flags: '--type <kind>',
  description: 'mod, resourcepack, shader, datapack, plugin, or a kind that an extension adds',
}

export const NO_UPDATE: Flag = { flags: '--no-update', description: 'leave the lock alone' }

export const SOURCE: Flag[] = [
  {
    flags: '-s, --source <source>',
    description: "ask this source instead of the definition's; repeatable",
    repeatable: true,
  },
  { flags: '--platform <source>', description: 'like --source; "both" is Modrinth, then CurseForge' },
]

export interface EditFlags {
  variant?: string
  update?: boolean
}

export interface SourceFlags {
  source?: string[]
  platform?: string
}

export function sourcesOf({ source = [], platform }: SourceFlags): string[] | undefined {
  const names = [...source, ...(platform ? [platform] : [])].map((name) => name.toLowerCase())
  return names.length > 0
    ? names.flatMap((name) => (name === 'both' ? ['modrinth', 'curseforge'] : name))
    : undefined
}
