/** Where a text stops making sense. */
export interface Slip {
  offset: number
  message: string
}

const SPACE = /(?:\s+|\/\/.*|#.*|\/\*[\s\S]*?\*\/)*/y
const WORD = /[^\s/\\;#={}[\]:,"'][^\s/\\;#={}[\]:,]*/y
const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|[^u])/y
const COLON = /:|=>?/y
const COMMA = /[,;]/y
const DEEPEST = 512

/**
 * The first slip in JSON as the game and its mods read it: with comments, single or no quotes, spare commas,
 * and anything after the end. An empty file passes, as mods fill it with their defaults.
 */
export function findJsonSlip(text: string): Slip | undefined {
  let offset = 0
  const slip = (message: string): Slip => ({
    offset,
    message: offset < text.length ? message : 'it ends too early',
  })

  function take(pattern: RegExp): boolean {
    pattern.lastIndex = offset
    const found = pattern.test(text)
    if (found) offset = pattern.lastIndex
    return found
  }

  function peek(): string | undefined {
    take(SPACE)
    return text[offset]
  }

  function scalar(what: string): Slip | undefined {
    const quote = peek()
    if (quote !== '"' && quote !== "'") return take(WORD) ? undefined : slip(`${what} is expected here`)
    for (offset++; text[offset] !== quote; ) {
      if (offset >= text.length || (text[offset] === '\\' && !take(ESCAPE)))
        return slip('this escape is not valid')
      while (offset < text.length && text[offset] !== quote && text[offset] !== '\\') offset++
    }
    offset++
    return undefined
  }

  function name(): Slip | undefined {
    return scalar('a name') ?? (peek() && take(COLON) ? undefined : slip('a colon is expected here'))
  }

  function value(depth: number): Slip | undefined {
    const open = peek()
    if (open !== '{' && open !== '[') return scalar('a value')
    if (depth > DEEPEST) return slip('it is nested too deeply')
    const close = open === '{' ? '}' : ']'
    for (offset++; peek() !== close; ) {
      if (take(COMMA)) continue
      const inner = (open === '{' ? name() : undefined) ?? value(depth + 1)
      if (inner) return inner
      if (peek() !== close && !take(COMMA)) return slip(`a comma or ${close} is expected here`)
    }
    offset++
    return undefined
  }

  const first = peek()
  if (first === undefined) return undefined
  if (first === '{' || first === '[') return value(0)
  return scalar('a value') ?? (peek() === undefined ? undefined : slip('it should start with { or ['))
}
