import { hash, zipOf } from '../support/archives.js'

export const CLIENT = { client: 'required', server: 'unsupported' }
export const BOTH = { client: 'required', server: 'required' }

/** A row of an mrpack's index for something that a service published. */
export const indexed = ({ filename, url, bytes }, fields = {}) => ({
  path: `mods/${filename}`,
  hashes: { sha1: hash('sha1', bytes), sha512: hash('sha512', bytes) },
  env: BOTH,
  downloads: [url],
  fileSize: bytes.length,
  ...fields,
})

export const indexOf = (files, fields = {}) => ({
  formatVersion: 1,
  game: 'minecraft',
  name: 'Sky Forge',
  versionId: '2.0.0',
  files,
  dependencies: { minecraft: '1.21.1', 'fabric-loader': '0.19.3' },
  ...fields,
})

export const mrpackOf = (files, others = {}) => zipOf({ 'modrinth.index.json': indexOf(files), ...others })

export const manifestOf = (files, fields = {}) => ({
  minecraft: { version: '1.21.1', modLoaders: [{ id: 'fabric-0.19.3', primary: true }] },
  manifestType: 'minecraftModpack',
  manifestVersion: 1,
  name: 'Sky Forge',
  version: '2.0.0',
  author: 'Sky team',
  files: files.map(({ projectId, id, required = true }) => ({ projectID: projectId, fileID: id, required })),
  overrides: 'overrides',
  ...fields,
})

export const byPath = (files) => Object.fromEntries(files.map((file) => [file.path, file]))

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
