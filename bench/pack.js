import { createCipheriv } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { hash, zipOf } from '../test/support/archives.js'

const WORDS =
  'block item entity render client server config recipe model texture mixin event network world energy fluid machine enabled range speed chance radius limit'.split(
    ' ',
  )
const LARGE_JARS = [80e6, 45e6, 30e6, 20e6]

/** A seeded stream of bytes and numbers. */
export function createRandom(seed) {
  const cipher = createCipheriv('aes-128-ctr', Buffer.from(hash('md5', seed), 'hex'), Buffer.alloc(16))
  const bytes = (size) => cipher.update(Buffer.alloc(size))
  let pool = bytes(65536)
  let used = 0
  function fraction() {
    if (used === pool.length) [pool, used] = [bytes(65536), 0]
    used += 4
    return (pool.readUInt32LE(used - 4) + 0.5) / 2 ** 32
  }
  const normal = () => Math.sqrt(-2 * Math.log(fraction())) * Math.cos(2 * Math.PI * fraction())
  return {
    bytes,
    fraction,
    word: () => WORDS[Math.floor(fraction() * WORDS.length)],
    logNormal: (median, sigma) => Math.ceil(median * Math.exp(sigma * normal())),
  }
}

/** Like a real jar: entries that are already compressed, between names and headers that are not. */
function jarOf(slug, size, random) {
  const parts = []
  for (let total = 0; total < size; total += parts.at(-1).length + parts.at(-2).length) {
    const name = `${'\0'.repeat(46)}com/example/${slug}/${random.word()}/${random.word()}/${random.word()}.class`
    parts.push(Buffer.from(name.repeat(2)), random.bytes(720))
  }
  const metadata = { schemaVersion: 1, id: slug, version: '1.0.0' }
  return zipOf({ 'fabric.mod.json': metadata, 'classes.bin': Buffer.concat(parts) }, { store: true })
}

function configOf(size, random) {
  let text = ''
  while (text.length < size) {
    text += `# The ${random.word()} of each ${random.word()}\n${random.word()}_${random.word()}_${text.length} = ${Math.floor(random.fraction() * 1e4)}\n`
  }
  return text
}

/** Publishes `count` mods. `scale` shrinks the jars, for cases in which only their number matters. */
export async function publishMods(site, { prefix, count, scale = 1 }) {
  const random = createRandom(prefix)
  const mods = []
  for (let index = 0; index < count; index++) {
    const slug = `${prefix}-${index}`
    const size = (scale === 1 && LARGE_JARS[index]) || random.logNormal(450e3 * scale, 1)
    mods.push({
      slug,
      ...(await site.add(slug, { bytes: await jarOf(slug, size, random), fingerprint: index })),
    })
  }
  return mods
}

/** Writes a project that lists `entries` and has `files` config files. Returns their total size. */
export function writeProject(folder, { entries, files = 0, source = 'modrinth' }) {
  const random = createRandom('config')
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
    return text.length
  }
  const head = `name: bench\nversion: \${VERSION:-1}\nminecraft: 1.21.1\nfabric: 0.19.3\nsources: [${source}]\n`
  write(
    'packmaker.yml',
    `${head}${files > 0 ? 'files: [overrides]\n' : ''}mods:\n${entries.map((entry) => `  - ${entry}\n`).join('')}`,
  )
  let total = 0
  for (let index = 0; index < files; index++) {
    total += write(
      `overrides/config/${index % 150}/${index}.toml`,
      configOf(Math.min(2e6, random.logNormal(1000, 2.08)), random),
    )
  }
  return total
}
