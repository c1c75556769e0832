import { check } from '../../dist/js/index.js'
import { zipOf } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'

/** `fields` go into `fabric.mod.json`, except `nested`, a list of jars. */
export async function fabricJar(id, version = '1.0.0', { nested = [], ...fields } = {}) {
  const inner = (await Promise.all(nested)).map((bytes, index) => [`META-INF/jars/${index}.jar`, bytes])
  return zipOf({
    'fabric.mod.json': { schemaVersion: 1, id, version, jars: inner.map(([file]) => ({ file })), ...fields },
    ...Object.fromEntries(inner),
  })
}

/** `needs` are the dependency tables. `nested` are `{ jar, artifact, version, range }`. */
export async function forgeJar(id, version = '1.0.0', options = {}) {
  const { needs = [], nested = [], file = 'mods.toml', top = '', more = '', files = {} } = options
  const lines = (table) => Object.entries(table).map(([key, value]) => `${key}=${JSON.stringify(value)}`)
  const toml = [
    top,
    '[[mods]]',
    ...lines({ modId: id, version }),
    ...needs.flatMap((table) => [`[[dependencies.${id}]]`, ...lines(table)]),
    more,
  ]
  const jars = nested.map(({ artifact, version: artifactVersion, range }) => ({
    identifier: { group: 'org.example', artifact },
    version: { range, artifactVersion },
    path: `META-INF/jarjar/${artifact}.jar`,
  }))
  const inner = await Promise.all(nested.map(async ({ jar }, index) => [jars[index].path, await jar]))
  return zipOf({
    [`META-INF/${file}`]: toml.join('\n'),
    'META-INF/jarjar/metadata.json': { jars },
    ...Object.fromEntries(inner),
    ...files,
  })
}

/** A finding in one line: `error MISSING_DEPENDENCY a b both`. */
export function brief({ severity, code, mod, other, path, side }) {
  return [severity, code, mod ?? path, other, side].filter(Boolean).join(' ')
}

/** Checks a game folder. `runtime` is like `1.21.1 fabric@0.16.0`. A name without a slash is a jar in `mods`. */
export async function findingsIn(runtime, files, options = {}) {
  const [minecraft, loader] = runtime.split(' ')
  const placed = Object.entries(files).map(async ([name, content]) => [
    name.includes('/') ? name : `mods/${name}.jar`,
    await content,
  ])
  const { root } = tempFolder(Object.fromEntries(await Promise.all(placed)))
  const isolated = { workdir: root, cacheDir: '.store', offline: true }
  return (await check({ ...isolated, folder: '.', minecraft, loader, ...options })).findings.map(brief)
}

/** The library's options for a project of a world. */
export function optionsIn(world, project) {
  return { workdir: project.root, env: world.env, mirrors: [world.internet.mirror], retries: 0 }
}

/** Choices that a seed decides. */
export function seeded(seed) {
  let state = seed
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit
  }
  return { below, pick: (items) => items[below(items.length)] }
}
