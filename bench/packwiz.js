import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { stringify } from 'smol-toml'

/** The same pack as packwiz keeps it. It has no mirror option, so its addresses point at loopback. */
export function writePackwizPack(folder, project, mods, internet) {
  cpSync(join(project, 'overrides'), folder, { recursive: true })
  mkdirSync(join(folder, 'mods'))
  for (const { slug, filename, url, hashes } of mods) {
    const download = {
      url: url.replace('https:/', internet.origin),
      'hash-format': 'sha512',
      hash: hashes.sha512,
    }
    writeFileSync(
      join(folder, 'mods', `${slug}.pw.toml`),
      stringify({ name: slug, filename, side: 'both', download }),
    )
  }
  const index = { file: 'index.toml', 'hash-format': 'sha256' }
  const versions = { minecraft: '1.21.1', fabric: '0.19.3' }
  writeFileSync(join(folder, 'index.toml'), 'hash-format = "sha256"\n')
  writeFileSync(
    join(folder, 'pack.toml'),
    stringify({ name: 'bench', version: '1', 'pack-format': 'packwiz:1.1.0', index, versions }),
  )
  return folder
}
