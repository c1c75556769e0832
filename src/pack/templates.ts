import { type Content, contentOf, readContent } from '../store/content.ts'
import { once } from '../support/collections.ts'
import { messageOf, usageError } from '../support/errors.ts'
import { LIMITS } from '../support/limits.ts'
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
    if (template.size > LIMITS.textBytes) return template
    const bytes = await readContent(template)
    const isUtf16 = /^(fffe|feff)/.test(bytes.toString('hex', 0, 2))
    if (!isUtf16 && (bytes.includes(0) || !/\{[{%#]/.test(bytes.toString('latin1')))) return template
    const file = decodeText(bytes, name)
    refuseJinja(file.text, name)
    const liquid = await engine()
    try {
      return contentOf(encodeText({ ...file, text: await liquid.parseAndRender(file.text, variables()) }))
    } catch (error) {
      const begin = (error as { token?: { begin: number } }).token?.begin ?? 0
      const hint = `Templates are Liquid. The variables are ${Object.keys(variables()).join(', ')}. Put {% raw %} … {% endraw %} around literal braces.`
      throw usageError(
        'INVALID_TEMPLATE',
        `${messageOf(error).replace(/, line:\d+, col:\d+/, '')}.`,
        hint,
        placeAt(name, file.text, begin),
      )
    }
  }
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
  const parts =
    /\{%-?\s*(raw|comment)\s*-?%\}.*?\{%-?\s*end\1\s*-?%\}|\{%-?\s*#.*?%\}|(\{\{.*?\}\}|\{%.*?%\})|(\{#\s.*?#\})/gs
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
