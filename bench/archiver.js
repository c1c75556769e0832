// The baseline in Node: `node archiver.js FOLDER…` zips each folder to FOLDER.zip.
import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { ZipArchive } from 'archiver'

for (const folder of process.argv.slice(2)) {
  const archive = new ZipArchive().directory(folder, false)
  await Promise.all([pipeline(archive, createWriteStream(`${folder}.zip`)), archive.finalize()])
}
