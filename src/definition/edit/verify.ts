import { PackwrightError, usageError } from '../../support/errors.ts'
import { sameJson } from '../../support/json.ts'
import { parseTree, type Tree } from '../tree.ts'
import type { YamlPath, YamlText } from './types.ts'

/** Undefined removes the value. */
type Change = (old: unknown) => unknown

/** Returns `edited` if it reads as the file with `change` made at `path`, and with nothing else changed. */
export function verified(file: YamlText, edited: string | undefined, path: YamlPath, change: Change): string {
  const expected = changed(dataOf(parseTree(file.text, file.name)), path, change)
  if (edited !== undefined && reads(edited, expected)) return edited
  throw usageError(
    'CANNOT_EDIT',
    `${path.join('.')} in ${file.name} cannot be changed without changing something else.`,
    'It may be shared through a YAML anchor, or set twice. Edit it by hand, then run `packwright lock`.',
  )
}

function reads(text: string, expected: unknown): boolean {
  try {
    return sameJson(meaningOf(dataOf(parseTree(text, ''))), meaningOf(expected))
  } catch (error) {
    if (error instanceof PackwrightError) return false
    throw error
  }
}

function dataOf(tree: Tree): unknown {
  if (tree.type === 'list') return tree.items.map(dataOf)
  if (tree.type === 'map') return Object.fromEntries(tree.pairs.map(({ key, value }) => [key, dataOf(value)]))
  return tree.type === 'text' ? tree.text : null
}

function changed(data: unknown, [step, ...rest]: YamlPath, change: Change): unknown {
  if (step === undefined) return change(data)
  if (Array.isArray(data)) return data.map((item, at) => (at === step ? changed(item, rest, change) : item))
  const mapping: Record<string, unknown> = typeof data === 'object' ? { ...data } : {}
  return { ...mapping, [step]: changed(mapping[step], rest, change) }
}

/** Every scalar is text to the reader, and an empty collection is like no value. */
function meaningOf(data: unknown): unknown {
  if (data === null || typeof data !== 'object') return String(data ?? '').trim()
  const members = Object.entries(data)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, meaningOf(value)])
  if (members.length === 0) return ''
  return Array.isArray(data) ? members.map(([, value]) => value) : Object.fromEntries(members)
}
