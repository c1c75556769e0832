import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Options } from '../../../context/options.ts'
import type { SearchResult } from '../../../operations/authoring/search.ts'
import type { PackmakerInfo } from '../../../operations/packmaker/describe.ts'
import { hasDefinition } from '../../../project/definition-files.ts'
import type { AnyCommand, Invocation } from '../../command.ts'
import { LIST_FLAGS, type OutputFlags, RECORD_FLAGS } from './flags.ts'

const CATEGORIES: Record<string, string> = { mod: 'Mods', resourcepack: 'Resource Packs' }

/** Our `info`, which becomes packmaker's when it is called in one of packmaker's ways. */
export function withPackmakerInfo(info: AnyCommand): AnyCommand {
  return {
    ...info,
    args: [...(info.args ?? []), ['[locks...]', "more locks to merge, in packmaker's way"]],
    flags: [...(info.flags ?? []), ...RECORD_FLAGS],
    examples: [...info.examples, 'packwright info -f value -c forge_jarfile'],
    async run(invocation) {
      if (!isPackmakerInfo(invocation)) return info.run(invocation)
      const { packmakerInfo } = await import('../../../operations/packmaker/describe.ts')
      return packmakerInfo({ ...invocation.options, locks: invocation.args })
    },
    render: async (result, invocation) =>
      isPackmakerInfo(invocation)
        ? (await import('./formats.ts')).formatRecord(result as PackmakerInfo, invocation.flags)
        : info.render(result, invocation),
  }
}

/** Our `search`, with packmaker's columns when one of its output flags is given. */
export function withPackmakerSearch(search: AnyCommand): AnyCommand {
  return {
    ...search,
    flags: [...(search.flags ?? []), ...LIST_FLAGS],
    examples: [...search.examples, 'packwright search minimap -f value -c slug'],
    run(invocation) {
      const { flags, options } = invocation
      // Without a definition to name the sources, packmaker's one site answers.
      const isOpen = hasOutputFlag(flags) && !flags.source && !flags.platform && !inProject(options)
      return search.run(isOpen ? { ...invocation, flags: { ...flags, source: ['curseforge'] } } : invocation)
    },
    async render(result, invocation) {
      if (!hasOutputFlag(invocation.flags)) return search.render(result, invocation)
      const rows = (result as SearchResult).results.map(({ name, slug, kind = '', id }) => ({
        ...{ name, slug },
        category: CATEGORIES[kind] ?? kind,
        id: /^[1-9]\d*$/.test(id) ? Number(id) : id,
      }))
      const { formatList } = await import('./formats.ts')
      return formatList(['name', 'slug', 'category', 'id'], rows, invocation.flags)
    },
    exitCode: (result, invocation) =>
      hasOutputFlag(invocation.flags) ? 0 : (search.exitCode?.(result, invocation) ?? 0),
  }
}

function hasOutputFlag({ format, column, sortColumn }: OutputFlags): boolean {
  return (format ?? column ?? sortColumn) !== undefined
}

function isPackmakerInfo({ args, flags, options }: Invocation<OutputFlags>): boolean {
  if (hasOutputFlag(flags) || args.length > 1) return true
  if (args[0] !== undefined) return args[0].endsWith('.lock')
  return !inProject(options) && existsSync(resolve(options.workdir ?? '.', 'packmaker.lock'))
}

function inProject(options: Options): boolean {
  return hasDefinition({ root: resolve(options.workdir ?? '.'), options })
}
