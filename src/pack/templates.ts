import { type Content, contentOf, readContent, useBlocks } from '../store/content.ts'
import { once } from '../support/collections.ts'
import { messageOf, type Place, usageError } from '../support/errors.ts'
import { LIMITS, refuseAbove } from '../support/limits.ts'
import { decodeText, encodeText, placeAt } from '../support/text.ts'
import { isEntry, type Pack } from './types.ts'

/** Renders one file. `name` is how messages refer to it. */
export type Render = (template: Content, name: string) => Promise<Content>

/** Jinja forms that Liquid would misread instead of refusing. They are looked for outside quotes. */
const JINJA_FORMS: [form: RegExp, instead: string][] = [
  [/\w\(/, "Liquid has no calls. Give a filter its arguments after a colon: {{ authors | join: ', ' }}."],
  [
    /~|\s[-+*/%]\s/,
    'Liquid has no operators for text or sums. Use the filters append, plus, minus and times.',
  ],
  [/^\{\{.*\s(if|and|or)\s/s, 'Use {% if %} … {% endif %}, or the default filter.'],
  [/^\{%-?\s*(if|elsif|unless)\s.*\s(is|in)\s/s, 'Use ==, != or contains.'],
  [/\[[^\]]*[:,]/, 'Liquid has no slices or list literals. Use the filters slice and split.'],
]

export function createRenderer(pack: Omit<Pack, 'icon'>): Render {
  const engine = once(async () => (await import('../support/liquid.ts')).createLiquid())
  const variables = once(() => templateVariables(pack))
  return async (template, name) => {
    if (!(await useBlocks(template, isTextWithTags))) return template
    refuseAbove(LIMITS.templateBytes, template.size, `bytes in the template ${name}`)
    const file = decodeText(await readContent(template), name)
    refuseAbove(LIMITS.templateTags, countTags(file.text), `tags in the template ${name}`)
    refuseJinja(file.text, name)
    const liquid = await engine()
    try {
      return contentOf(encodeText({ ...file, text: await liquid.parseAndRender(file.text, variables()) }))
    } catch (error) {
      const begin = (error as { token?: { begin: number } }).token?.begin ?? 0
      throw explain(messageOf(error), placeAt(name, file.text, begin), Object.keys(variables()))
    }
  }
}

function isTextWithTags(blocks: Iterable<Buffer>): boolean {
  let [tail, hasTags] = ['', false]
  for (const block of blocks) {
    const text = tail + block.toString('latin1')
    if (tail === '' && /^(\xff\xfe|\xfe\xff)/.test(text)) return true
    if (block.includes(0)) return false
    hasTags ||= /\{[{%#]/.test(text)
    tail = text.slice(-1)
  }
  return hasTags
}

/** Inside {% liquid %}, each line is a tag. */
function countTags(text: string): number {
  const scripts = text.match(/\{%-?\s*liquid\s.*?(?:%\}|$)/gs) ?? []
  return text.split(/\{[{%]/).length - 1 + scripts.join('').split('\n').length - 1
}

function explain(cause: string, at: Place, variables: string[]): Error {
  const message = cause.replace(/\.?, line:\d+, col:\d+/, '')
  if (/^(memory alloc limit|template render limit|There are more than|Maximum call stack)/.test(message)) {
    const hint = 'Check its loops and ranges. docs/limits.md lists the limits.'
    return usageError('LIMIT_EXCEEDED', 'This template loops, nests or grows beyond its limits.', hint, at)
  }
  const hint = `Templates are Liquid. The variables are ${variables.join(', ')}. Put {% raw %} … {% endraw %} around literal braces.`
  return usageError('INVALID_TEMPLATE', `${message}.`, hint, at)
}

function templateVariables({
  name,
  title,
  version,
  authors,
  minecraft,
  loader,
  variant,
  files,
}: Omit<Pack, 'icon'>) {
  // Null prints nothing and is false, whereas an unknown name is an error.
  const versionOf = (wanted: string) => (loader?.name === wanted ? loader.version : null)
  return {
    name,
    title,
    version,
    authors,
    minecraft_version: minecraft,
    forge_version: versionOf('forge'),
    fabric_version: versionOf('fabric'),
    loader: loader?.name ?? null,
    loader_version: loader?.version ?? null,
    variant: variant ?? null,
    mods: files
      .filter(isEntry)
      .filter(({ entry }) => entry.kind === 'mod')
      .map(({ entry: { slug, name, version, filename, side, page } }) => ({
        slug,
        name,
        version,
        filename,
        side,
        page: page ?? null,
      })),
  }
}

function refuseJinja(text: string, name: string): void {
  // An unclosed tag takes the rest of the text, so that the search stays linear. Liquid then refuses it.
  const parts =
    /\{%-?\s*(raw|comment)\s*-?%\}.*?(?:\{%-?\s*end\1\s*-?%\}|$)|\{%-?\s*#.*?(?:%\}|$)|(\{\{.*?\}\}|\{%.*?%\})|\{[{%].*|(\{#\s(?:(?!\{#).)*?#\})/gs
  for (const { 2: markup = '', 3: comment, index } of text.matchAll(parts)) {
    const unquoted = markup.replace(/"[^"]*"|'[^']*'/g, '""')
    const instead = comment
      ? 'Write {% comment %} … {% endcomment %}.'
      : JINJA_FORMS.find(([form]) => form.test(unquoted))?.[1]
    if (instead)
      throw usageError(
        'INVALID_TEMPLATE',
        'This is Jinja, which Liquid does not have.',
        instead,
        placeAt(name, text, index),
      )
  }
}
