import type { MetadataField } from '../definition/schema.ts'
import type { Definition } from '../definition/types.ts'
import { expand } from '../definition/variables.ts'
import type { Variables } from '../net/keys.ts'
import { PackwrightError, throwErrors, usageError } from '../support/errors.ts'
import type { Pack, PackMetadata } from './types.ts'

const EXAMPLES = { name: 'name: skyforge', version: 'version: ${VERSION:-development}' }

/** The pack's metadata with its variables expanded. All that are missing are reported together. */
export function metadataOf({ metadata, authors }: Definition, env: Variables): PackMetadata {
  const errors: PackwrightError[] = []
  const attempt = (field: Definition['authors'][number] | undefined) => {
    try {
      return (field && expand(field, env).trim()) || undefined
    } catch (error) {
      if (!(error instanceof PackwrightError)) throw error
      errors.push(error)
      return ''
    }
  }
  const optional = (field: MetadataField) => attempt(metadata[field])
  const required = (field: keyof typeof EXAMPLES) => {
    const value = optional(field)
    if (value === undefined) {
      errors.push(
        usageError(
          'MISSING_FIELD',
          `The pack has no ${field}.`,
          `Write a line such as \`${EXAMPLES[field]}\`.`,
          metadata[field]?.at,
        ),
      )
    }
    return value ?? ''
  }
  const name = required('name')
  const result = {
    name,
    title: optional('title') ?? name,
    version: required('version'),
    authors: authors.flatMap((author) => attempt(author) ?? []),
    description: optional('description'),
    license: optional('license'),
    homepage: optional('homepage'),
    updateurl: optional('updateurl'),
  }
  throwErrors(errors)
  return result
}

export function launchOf({ launch = {} }: Definition): Pack['launch'] {
  const { memory, flags = [] } = launch
  const memoryMiB = memory ? Number.parseInt(memory, 10) * (/g/i.test(memory) ? 1024 : 1) : undefined
  // packmaker's users put several flags in one string. A space within a flag stays.
  return { memoryMiB, flags: flags.flatMap((flag) => flag.split(/\s+(?=-(?:X|D|-?[a-z]{2}))/)) }
}
