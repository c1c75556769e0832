import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from '../support/processes.js'

const FENCED = /^( *)```(\w*)\n(.*?)^\1```$/gms

/** The README and the manual. `prose` is a page without its blocks of code. */
export const PAGES = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs')).map((name) => `docs/${name}`),
].map((path) => {
  const text = readFileSync(join(REPOSITORY, path), 'utf8')
  const blocks = [...text.matchAll(FENCED)].map(([, indent, language, code]) => ({
    language,
    code: code.replace(new RegExp(`^${indent}`, 'gm'), ''),
  }))
  return { path, text, blocks, prose: text.replace(FENCED, '') }
})

export const blocksOf = ({ blocks }, wanted) =>
  blocks.filter(({ language }) => language === wanted).map(({ code }) => code)

/** As GitHub makes them. */
export const anchorsOf = ({ prose }) =>
  [...prose.matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

/** The arguments of each call of Packwright in a shell's lines. */
export function callsIn(script) {
  return [...script.replace(/(^|\s)#.*/g, '').matchAll(/(?<![\w./-])packwright ([^\n&|>)]+)/g)].map(
    ([, rest]) => rest.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replace(/^['"]|['"]$/g, '')),
  )
}
