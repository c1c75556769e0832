import type { Side } from '../support/sides.ts'
import type { Changes, EntryChange, FileChange, NamedVersion, ReleaseNote } from './types.ts'

/** Changes in words and in reading order. Text, Markdown and the report differ only in how they draw it. */
export interface Section {
  type: 'runtime' | 'added' | 'removed' | 'updated' | 'downgraded' | 'moved' | 'files'
  title: string
  lines: Line[]
}

export interface Line {
  mark: '+' | '-' | '~'
  name: Linked
  /** None, one, or the old and the new. */
  versions: Linked[]
  remarks: string[]
  changelog: ReleaseNote[]
}

export interface Linked {
  text: string
  url: string | null
}

const SIDE_WORDS: Record<Side, string> = {
  both: 'both sides',
  client: 'client only',
  server: 'server only',
}

/** Only the sections that have something to say. */
export function outlineOf(changes: Changes): Section[] {
  const sections: Section[] = [
    { type: 'runtime', title: 'Game and loader', lines: runtimeLines(changes) },
    { type: 'added', title: 'Added', lines: changes.added.map(entryLine) },
    { type: 'removed', title: 'Removed', lines: changes.removed.map(entryLine) },
    { type: 'updated', title: 'Updated', lines: changes.updated.map(entryLine) },
    { type: 'downgraded', title: 'Downgraded', lines: changes.downgraded.map(entryLine) },
    { type: 'moved', title: 'Moved to another side', lines: changes.moved.map(movedLine) },
    { type: 'files', title: 'Files', lines: (changes.files ?? []).map(fileLine) },
  ]
  return sections.filter(({ lines }) => lines.length > 0)
}

function runtimeLines({ minecraft, loader }: Changes): Line[] {
  const line = (name: string, versions: string[]): Line => ({
    ...{ mark: '~', remarks: [], changelog: [] },
    name: plain(name),
    versions: versions.map(plain),
  })
  const named = (one: NamedVersion | null) => (one ? `${one.name} ${one.version}` : 'none')
  return [
    ...(minecraft ? [line('Minecraft', [minecraft.from, minecraft.to])] : []),
    ...(loader ? [line('Loader', [named(loader.from), named(loader.to)])] : []),
  ]
}

function entryLine({ kind, name, page, dependency, from, to, changelog = [] }: EntryChange): Line {
  const isRebuilt = from?.version === to?.version
  const states = (isRebuilt ? [to] : [from, to]).filter((state) => state !== null)
  const remarks = [
    kind !== 'mod' && kind,
    dependency && 'dependency',
    isRebuilt && 'other file, same version',
    from && to && from.side !== to.side && `now ${SIDE_WORDS[to.side]}`,
  ]
  return {
    mark: !from ? '+' : !to ? '-' : '~',
    name: { text: name, url: page },
    versions: states.map(({ version, page }) => ({ text: version, url: page })),
    remarks: remarks.filter((remark) => typeof remark === 'string'),
    changelog,
  }
}

function movedLine(change: EntryChange): Line {
  const versions = [change.from, change.to].flatMap((state) => (state ? plain(SIDE_WORDS[state.side]) : []))
  return { ...entryLine(change), versions, remarks: [] }
}

function fileLine({ change, path, side }: FileChange): Line {
  const mark = ({ added: '+', removed: '-', changed: '~' } as const)[change]
  const remarks = side === 'both' ? [change] : [change, SIDE_WORDS[side]]
  return { mark, name: plain(path), versions: [], remarks, changelog: [] }
}

function plain(text: string): Linked {
  return { text, url: null }
}
