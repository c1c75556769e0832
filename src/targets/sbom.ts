import { keyOf } from '../definition/types.ts'
import { type EntryFile, isEntry, type Pack, type PackFile } from '../pack/types.ts'
import { sortBy } from '../support/collections.ts'
import { ALGORITHMS, type Hashes, hashOf } from '../support/hashes.ts'
import { prettyJson } from '../support/json.ts'
import { PACKWRIGHT_VERSION } from '../support/package.ts'
import { isHttpUrl } from '../support/urls.ts'
import type { Target } from './types.ts'

const ALGORITHM_NAMES = { sha512: 'SHA-512', sha256: 'SHA-256', sha1: 'SHA-1' }

/** The shape of an SPDX identifier. Sites also give names such as "GPL", which say less. */
const SPDX_ID =
  /^(LicenseRef-[a-zA-Z\d.-]+|[A-Z][a-zA-Z\d-]*-\d[a-zA-Z\d.-]*|MIT|ISC|0BSD|Unlicense|WTFPL|Zlib)$/

/** A CycloneDX 1.6 bill of materials, made from the lock. It has no timestamp, so it is reproducible. */
export const sbomTarget: Target = {
  name: 'sbom',
  suffix: '',
  extension: '.cdx.json',
  single: true,

  layout(pack) {
    const entries = sortBy(pack.files.filter(isEntry), ({ entry }) => keyOf(entry))
    const others = [...runtimeComponents(pack), ...pack.files.filter(isLooseJar).map(jarComponent)]
    const required = new Set(entries.flatMap(({ entry }) => entry.requires ?? []))
    const listed = entries
      .map(({ entry }) => entry)
      .filter((entry) => entry.asked || !required.has(keyOf(entry)))
    const body = {
      version: 1,
      metadata: {
        tools: { components: [{ type: 'application', name: 'packwright', version: PACKWRIGHT_VERSION }] },
        component: packComponent(pack),
      },
      components: [...others, ...entries.map(entryComponent)],
      dependencies: [
        { ref: 'pack', dependsOn: [...others.map((other) => other['bom-ref']), ...listed.map(keyOf)] },
        // An empty list would claim that it needs nothing, where that is not known.
        ...entries
          .filter(({ entry }) => !entry.incomplete)
          .map(({ entry }) => ({ ref: keyOf(entry), dependsOn: entry.requires ?? [] })),
      ],
    }
    const head = { bomFormat: 'CycloneDX', specVersion: '1.6', serialNumber: serialNumberOf(body) }
    return [{ path: 'bom.json', data: prettyJson({ ...head, ...body }) }]
  },
}

function packComponent({ name, version, variant, description, authors, license, homepage }: Pack) {
  return {
    ...{ 'bom-ref': 'pack', type: 'application', name, version, description },
    authors: authors.length > 0 ? authors.map((author) => ({ name: author })) : undefined,
    licenses: licensesOf(license),
    externalReferences: referencesOf({ website: homepage }),
    properties: propertiesOf({ variant }),
  }
}

function runtimeComponents({ minecraft, loader }: Pack) {
  return [
    { 'bom-ref': 'minecraft', type: 'platform', name: 'minecraft', version: minecraft },
    ...(loader
      ? [{ 'bom-ref': 'loader', type: 'framework', name: loader.name, version: loader.version }]
      : []),
  ]
}

function entryComponent({ entry, url, path, side, optionalOn = [], hashes }: EntryFile) {
  const { kind, slug, name, version, source, ids, releaseType, license, page, authors } = entry
  const sites = Object.entries(ids).filter(
    ([, { project }]) => project !== entry.asked?.path && project !== entry.asked?.url,
  )
  return {
    'bom-ref': keyOf(entry),
    type: path.endsWith('.jar') ? 'library' : 'data',
    name,
    version,
    authors: authors?.map((author) => ({ name: author })),
    scope: optionalOn.length === (side === 'both' ? 2 : 1) ? 'optional' : 'required',
    hashes: hashesOf(hashes),
    licenses: licensesOf(license),
    externalReferences: referencesOf({ website: page, distribution: url }),
    properties: propertiesOf({
      ...{ kind, slug, path, side, source, 'release-type': releaseType },
      ...Object.fromEntries(
        sites.map(([site, { project, release }]) => [`id:${site}`, `${project}/${release}`]).sort(),
      ),
    }),
  }
}

/** Code that the pack carries among its own files, unknown to the lock. */
function isLooseJar(file: PackFile): boolean {
  return !file.entry && /\.jar$/i.test(file.path)
}

function jarComponent({ path, side, hashes }: PackFile) {
  const properties = propertiesOf({ path, side })
  return { 'bom-ref': `file:${side}/${path}`, type: 'file', name: path, hashes: hashesOf(hashes), properties }
}

function hashesOf(hashes: Hashes) {
  return ALGORITHMS.flatMap((name) =>
    hashes[name] ? { alg: ALGORITHM_NAMES[name], content: hashes[name] } : [],
  )
}

/** The schema allows `id` only for those on its own list, whereas an expression can also be a newer one. */
function licensesOf(license: string | undefined) {
  if (!license) return undefined
  const isSpdx = license.split(/ (?:AND|OR) /).every((part) => SPDX_ID.test(part))
  return [isSpdx ? { expression: license } : { license: { name: license } }]
}

function referencesOf(addresses: Record<string, string | undefined>) {
  const references = Object.entries(addresses).flatMap(([type, url]) =>
    url && isHttpUrl(url) ? { type, url: strictUrl(url) } : [],
  )
  return references.length > 0 ? references : undefined
}

/** Browsers let brackets and the like stand in an address, and the schema does not. */
function strictUrl(url: string): string {
  const { origin, pathname, search, hash } = new URL(url)
  return origin + (pathname + search + hash).replace(/[[\]{}|^`\\]|%(?![\da-f]{2})/gi, encodeURIComponent)
}

function propertiesOf(values: Record<string, string | undefined>) {
  const properties = Object.entries(values).flatMap(([name, value]) =>
    value ? { name: `packwright:${name}`, value } : [],
  )
  return properties.length > 0 ? properties : undefined
}

/** A version 8 UUID from the content, so that equal documents have equal numbers. */
function serialNumberOf(body: object): string {
  const hex = hashOf('sha256', JSON.stringify(body))
  return `urn:uuid:${hex.replace(/(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5')}`
}
