import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  type Scalar,
  type YAMLError,
} from 'yaml'
import { type Place, type Problem, throwProblems, usageError } from '../support/errors.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { parseYaml } from '../support/yaml.ts'

/** YAML with every scalar still as it was typed, so that `1.20` is not 1.2. */
export type Tree = { at: Place } & (
  | { type: 'empty' }
  | {
      type: 'text'
      text: string
      /** What stands between its double quotes, where an escape made a control character. */
      literal?: string
    }
  | { type: 'list'; items: Tree[] }
  | { type: 'map'; pairs: Pair[] }
)

export interface Pair {
  key: string
  at: Place
  value: Tree
  /** Came from `<<`, so it is meant to be overridden. */
  merged?: boolean
}

const SYNTAX_HINTS: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces, not tabs.',
  MULTILINE_IMPLICIT_KEY:
    'A name with options under it needs a colon at its end. A document starts with three dashes.',
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes around a value that holds ": ".',
  MULTIPLE_DOCS: 'Keep one document in a file, and merge several files with --file.',
}

/** Characters that cannot be seen, of which the parser reports only the effects. */
const UNSEEN_CAUSES: [pattern: RegExp, message: string, hint: string][] = [
  [/\r[^\r\n]/, 'This line ends with a carriage return alone.', 'Save the file with LF or CRLF line ends.'],
  [
    /\u00a0(?<=^[ -]*(?:[\w-]+:)?\u00a0)/m,
    'This is a no-break space, as in text that was copied from a web page.',
    'Replace each with an ordinary space.',
  ],
]

export function parseTree(text: string, file: string): Tree {
  const lineCounter = new LineCounter()
  const lines = text.split(/\r?\n/)
  const place = (offset = 0): Place => {
    const { line, col } = lineCounter.linePos(offset)
    return { file, line, column: col, text: lines[line - 1] ?? '' }
  }
  const document = parseYaml(text, file, lineCounter)
  const errors = document.errors.filter(({ code }) => code !== 'BAD_DQ_ESCAPE')
  for (const [pattern, message, hint] of errors.length > 0 ? UNSEEN_CAUSES : []) {
    if (pattern.test(text)) throw usageError('INVALID_YAML', message, hint, place(text.search(pattern)))
  }
  throwProblems('usage', syntaxProblems(errors, place))
  return toTree(document, text, place, file)
}

/** The first error of each of the first lines: what follows is mostly their echo. */
function syntaxProblems(errors: YAMLError[], place: (offset: number) => Place): Problem[] {
  const problems = new Map<number, Problem>()
  const tabs = errors.filter((error) => error.code === 'TAB_AS_INDENT')
  for (const error of (tabs.length > 0 ? tabs : errors).slice(0, 20)) {
    const at = place(error.pos[0])
    const hint = SYNTAX_HINTS[error.code] ?? 'Check the indentation, colons and quotes here.'
    const message = `This is not valid YAML: ${error.message.split(';')[0]}.`
    if (!problems.has(at.line)) problems.set(at.line, { code: 'INVALID_YAML', message, hint, at })
  }
  return [...problems.values()].slice(0, 5)
}

function toTree(document: Document, source: string, place: (offset?: number) => Place, file: string): Tree {
  const anchors = new Map<string, Tree & { nodes: number; characters: number }>()
  let [nodes, characters] = [0, 0]

  function convert(node: unknown, fallback: Place, depth: number): Tree {
    refuseAbove(LIMITS.yamlDepth, depth, `levels of nesting in ${file}`)
    const { range, anchor } = (node ?? {}) as Node
    const at = range ? place(range[0]) : fallback
    const before = { nodes: nodes++, characters }
    const tree = isAlias(node) ? follow(node.source, at) : convertPlain(node, at, depth)
    refuseAbove(LIMITS.yamlNodes, nodes, `values in ${file}, counting each use of an alias`)
    refuseAbove(LIMITS.yamlCharacters, characters, `characters in ${file}, counting each use of an alias`)
    if (anchor)
      anchors.set(anchor, {
        ...tree,
        nodes: nodes - before.nodes,
        characters: characters - before.characters,
      })
    return tree.type === 'empty' ? { type: 'empty', at: fallback } : tree
  }

  function follow(name: string, at: Place): Tree {
    const target = anchors.get(name)
    if (!target) {
      const hint = 'Define the anchor above its use, or put quotes around a value that starts with "*".'
      throw usageError('INVALID_YAML', `There is no anchor &${name} before this alias.`, hint, at)
    }
    nodes += target.nodes
    characters += target.characters
    return target
  }

  function convertPlain(node: unknown, at: Place, depth: number): Tree {
    if (isSeq(node))
      return { type: 'list', at, items: node.items.map((item) => convert(item, at, depth + 1)) }
    if (isMap(node)) {
      const pairs = node.items.flatMap((pair) => toPairs(pair.key, pair.value, at, depth + 1))
      return { type: 'map', at, pairs: [...pairs.filter((p) => p.merged), ...pairs.filter((p) => !p.merged)] }
    }
    const { text, literal } = isScalar(node) ? textOf(node, source) : { text: '', literal: undefined }
    characters += text.length
    const isNull =
      text === '' || (isScalar(node) && node.type === 'PLAIN' && /^(~|null|Null|NULL)$/.test(text))
    return isNull ? { type: 'empty', at } : { type: 'text', at, text, literal }
  }

  function toPairs(keyNode: unknown, valueNode: unknown, at: Place, depth: number): Pair[] {
    const key = convert(keyNode, at, depth)
    if (key.type !== 'text')
      throw usageError('INVALID_YAML', 'A key must be a name.', 'Write name: value.', key.at)
    const value = convert(valueNode, key.at, depth)
    if (key.text !== '<<') return [{ key: key.text, at: key.at, value }]
    return (value.type === 'list' ? value.items.toReversed() : [value]).flatMap((map) => {
      if (map.type === 'map') return map.pairs.map((pair) => ({ ...pair, merged: true }))
      throw usageError('INVALID_YAML', '<< merges only a mapping.', 'Write <<: *anchor.', map.at)
    })
  }

  return convert(document.contents, { file, line: 1, column: 1, text: '' }, 0)
}

/** People put Windows paths in double quotes. One with an escape that YAML lacks is read as typed. */
function textOf({ value, type, range }: Scalar, source: string): { text: string; literal?: string } {
  const text = String(value ?? '').trim()
  if (type !== 'QUOTE_DOUBLE' || !range) return { text }
  const literal = source.slice(range[0] + 1, range[1] - 1).trim()
  const escapes = literal.replace(/\\(?:[\\"/\s]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6})/g, '')
  if (/\\[^0abtnvfreNLP_]/.test(escapes)) return { text: literal }
  return { text, literal: escapes.includes('\\') ? literal : undefined }
}
