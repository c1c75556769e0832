import { posix } from 'node:path'
import type { HuzmaSection } from '../definition/sections/huzma.ts'
import { expand } from '../definition/variables.ts'
import type { Variables } from '../net/keys.ts'
import { matcher } from '../pack/local-files.ts'
import { filesFor, type Pack, type PackFile } from '../pack/types.ts'
import { groupBy, unique } from '../support/collections.ts'
import { usageError } from '../support/errors.ts'
import { prettyJson } from '../support/json.ts'
import { toFileName } from '../support/paths.ts'
import { isHttpUrl } from '../support/urls.ts'
import { embed } from './layout.ts'
import type { Target } from './types.ts'

const SEMVER = /^\d+\.\d+\.\d+(-(prealpha|alpha|beta|rc)(\.\d+)?)?$/

/** A huzma manifest beside the client's files. Its names are relative, so every file is embedded. */
export const huzmaTarget: Target = {
  name: 'huzma',
  extension: '.zip',
  side: 'client',
  inAll: ({ huzma }) => huzma !== undefined,

  async layout(pack, context) {
    const section = pack.definition.huzma ?? {}
    const own = filesFor(pack, 'client')
    const icon = section.logoUrl ? undefined : pack.icon
    const all = icon && !own.some(({ path }) => path === icon.path) ? [...own, icon] : own
    const fields = describe(pack, section, context.operation.env)
    const entry = section.entry && plainAddress('entry', section.entry, all)
    const logoUrl = section.logoUrl ? plainAddress('logoUrl', section.logoUrl, all) : icon?.path
    const invalidationOf = invalidations(pack, section)
    const files = (await context.withHashes(all, [])).map((file) => ({
      name: file.path.split('/').map(encodeSegment).join('/'),
      bytes: file.size,
      invalidation: invalidationOf(file),
    }))
    const manifest = prettyJson({ ...fields, logoUrl, entry, files })
    return [{ path: `${toFileName(fields.name)}.huzma.json`, data: manifest }, ...embed(all)]
  },
}

/** The fields that say what the package is. Variables expand in them as in the pack's own metadata. */
function describe(pack: Pack, section: HuzmaSection, env: Variables) {
  const expanded = (text: string | undefined) => text && expand({ text }, env)
  const { authors = pack.authors, repo, permissions, metadata = {} } = section
  const version = expanded(section.version) ?? pack.version
  if (!SEMVER.test(version)) {
    throw usageError(
      'INVALID_VALUE',
      `huzma does not accept the version "${version}". Set huzma.version to one that it does.`,
      'It takes three numbers, then optionally -prealpha, -alpha, -beta or -rc and a number: 1.4.0, 1.4.0-beta.2.',
      section.version ? undefined : pack.definition.metadata.version?.at,
    )
  }
  return {
    schema: section.schema ?? 2,
    name: expanded(section.name) || pack.name,
    version,
    description: expanded(section.description) ?? pack.description,
    authors: authors.map((author) => (typeof author === 'string' ? { name: author } : author)),
    license: expanded(section.license) ?? pack.license,
    homepageUrl: section.homepageUrl ?? pack.homepage,
    keywords: section.keywords,
    repo: repo && { type: 'git', ...(typeof repo === 'string' ? { url: repo } : repo) },
    invalidation: section.invalidation,
    permissions: permissions && mergePermissions(permissions),
    metadata: {
      minecraft: pack.minecraft,
      loader: pack.loader?.name,
      'loader-version': pack.loader?.version,
      ...Object.fromEntries(Object.entries(metadata).map(([key, text]) => [key, expanded(text)])),
    },
  }
}

/** huzma keeps only the first permission with each key. */
function mergePermissions(permissions: NonNullable<HuzmaSection['permissions']>) {
  const pairs = permissions.map((one) => (typeof one === 'string' ? { key: one } : one))
  return [...groupBy(pairs, ({ key }) => key)].map(([key, same]) => {
    const value = unique(same.flatMap((one) => one.value ?? []))
    return value.length > 0 ? { key, value } : key
  })
}

/** `url-diff` never fetches a known name again, which suits only a name that changes with its bytes. */
function invalidations(pack: Pack, { files = [] }: HuzmaSection): (file: PackFile) => string {
  const rules = files.map(({ name, invalidation }) => ({ matches: matcher([name]), invalidation }))
  const isVersioned = ({ path, entry }: PackFile) =>
    (entry ? !entry.asked?.filename : path.endsWith('.jar')) &&
    /\d\.\d|[-_ ]v?\d/.test(posix.basename(path).replace(pack.minecraft, ''))
  return (file) =>
    rules.findLast(({ matches }) => matches(file.path))?.invalidation ??
    (file.preserve || isVersioned(file) ? 'url-diff' : 'purge')
}

/** A plus sign stands for itself in a path, and is common in the names of jars. */
function encodeSegment(segment: string): string {
  return encodeURIComponent(segment).replaceAll('%2B', '+')
}

/** In these two fields huzma refuses an address that has, or would need, an escape. */
function plainAddress(key: 'entry' | 'logoUrl', written: string, files: PackFile[]): string {
  const address = written.replace(/^\.\//, '')
  const refuse = (problem: string, hint: string) =>
    usageError('INVALID_VALUE', `huzma.${key} is "${written}", ${problem}.`, hint)
  if (!(key === 'logoUrl' && isHttpUrl(address)) && !files.some(({ path }) => path === address))
    throw refuse("which is not among the client's files", 'Write its path in the game folder.')
  if (encodeURI(address) !== address)
    throw refuse('which huzma does not accept', 'Use a name of ASCII letters, without spaces or %.')
  return address
}
