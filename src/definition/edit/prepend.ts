import { isSeq } from 'yaml'
import { inlineText } from './render.ts'
import { columnOf, lineBreakAt, locate, parseSource, splice, startOf } from './source.ts'
import type { YamlPath, YamlText } from './types.ts'
import { verified } from './verify.ts'

/** Puts a word before the first item of the list at `path`. Undefined when no list with items is written there. */
export function prependItem(file: YamlText, path: YamlPath, word: string): string | undefined {
  const { text } = file
  const { node, found, rest } = locate(parseSource(text), path)
  if (rest.length > 0 || !isSeq(node) || node.items.length === 0) return undefined
  const start = startOf({ parent: node, index: 0 })
  const addition = node.flow
    ? `${inlineText(word)}, `
    : `- ${inlineText(word)}${lineBreakAt(text, start)}${' '.repeat(columnOf(text, start))}`
  return verified(file, splice(text, start, start, addition), found, (list) => [word, ...[list].flat()])
}
