import { Composer, type CST, type Document, Lexer, type LineCounter, Parser, YAMLParseError } from 'yaml'
import { LIMITS, refuseAbove } from './limits.ts'

/**
 * Parses one YAML document with every scalar as text. The limits apply while the text is read,
 * since the library needs some hundred bytes of memory for each token.
 */
export function parseYaml(text: string, name: string, lineCounter?: LineCounter): Document {
  lineCounter?.addNewLine(0)
  const tokens = boundedTokens(text, name, new Parser(lineCounter?.addNewLine))
  const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, logLevel: 'silent' })
  const [document, second] = composer.compose(tokens, true, text.length)
  if (second) {
    const [start, end] = second.range
    document?.errors.push(new YAMLParseError([start, end], 'MULTIPLE_DOCS', 'A second document starts here'))
  }
  return document as Document
}

function* boundedTokens(text: string, name: string, parser: Parser): Generator<CST.Token> {
  const [nesting, tokens] = [`levels of nesting in ${name}`, `words, signs and line ends in ${name}`]
  let count = 0
  for (const lexeme of new Lexer().lex(text)) {
    // Spaces and the lexer's own markers sort below "!".
    if (lexeme >= '!' || lexeme.endsWith('\n')) refuseAbove(LIMITS.yamlTokens, ++count, tokens)
    for (const token of parser.next(lexeme)) {
      yield token
      if (token.type === 'error') return
    }
    // The stack also holds the document and the value that is being read.
    refuseAbove(LIMITS.yamlDepth, parser.stack.length - 2, nesting)
  }
  yield* parser.end()
}
