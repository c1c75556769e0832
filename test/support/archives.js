import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { ZipArchive } from 'archiver'
import yauzl from 'yauzl'

export const hash = (algorithm, bytes) => createHash(algorithm).update(bytes).digest('hex')

/** A zip written by another library than ours. A value that is neither text nor bytes becomes JSON. */
export function zipOf(files, options = {}) {
  const archive = new ZipArchive(options)
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
    archive.append(Buffer.from(isRaw ? content : JSON.stringify(content)), {
      name,
      date: new Date(2020, 0, 1),
    })
  }
  archive.finalize()
  return buffer(archive)
}

/** A jar that every loader accepts. */
export function jarOf(slug, version = '1.0.0') {
  const id = `m_${slug.toLowerCase().replace(/[^a-z0-9]/g, '_')}`.slice(0, 60)
  const toml = `modLoader="lowcodefml"\nloaderVersion="[1,)"\nlicense="MIT"\n[[mods]]\nmodId="${id}"\nversion=${JSON.stringify(version)}\n`
  return zipOf({
    'fabric.mod.json': { schemaVersion: 1, id, version },
    'META-INF/mods.toml': toml,
    'META-INF/neoforge.mods.toml': toml,
    'plugin.yml': `name: ${id}\nversion: ${JSON.stringify(version)}\nmain: example.Main\napi-version: "1.13"\n`,
  })
}

/** A zip's entries in their order, read by another library than ours. */
export async function openZip(source) {
  const zip = await promisify(yauzl.fromBuffer)(typeof source === 'string' ? readFileSync(source) : source)
  const entries = []
  await new Promise((resolve, reject) =>
    zip
      .on('entry', (entry) => entries.push(entry))
      .on('end', resolve)
      .on('error', reject),
  )
  const files = new Map()
  for (const entry of entries)
    files.set(entry.fileName, await buffer(await promisify(zip.openReadStream.bind(zip))(entry)))
  const text = (name) => files.get(name)?.toString()
  return { entries, files, names: [...files.keys()], text, json: (name) => JSON.parse(text(name)) }
}
