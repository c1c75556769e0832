import { expect, test } from 'vitest'
import {
  checkStoreIntegrity,
  computeHash,
  generateStoragePath,
  verifyFileIntegrity,
} from '../../src/store/integrity.ts'
import { tempFolder } from '../support/folders.js'

const HASH = computeHash(Buffer.from('abc'))

test('hashes are SHA-512, and paths start with two of their digits', () => {
  expect(HASH).toMatch(/^ddaf35a193617aba[0-9a-f]{112}$/)
  expect(computeHash(Buffer.alloc(0))).toMatch(/^cf83e1357eefb8bd/)
  expect(generateStoragePath('abc123')).toBe('ab/abc123')
  expect(generateStoragePath('abc123', true)).toBe('ab/abc123-exec')
})

test('a file matches, differs or is not found', async () => {
  const folder = tempFolder({ same: 'abc', other: 'abd' })
  expect(await verifyFileIntegrity(folder.path('same'), HASH)).toBe(true)
  expect(await verifyFileIntegrity(folder.path('other'), HASH)).toBe(false)
  await expect(verifyFileIntegrity(folder.path('absent'), HASH)).rejects.toThrow(/not found/)
})

test('a report sorts the expected files by outcome', async () => {
  const { root } = tempFolder({ 'a/same': 'abc', 'a/other': 'abd', 'folder/x': '' })
  const expected = Object.fromEntries(['a/same', 'a/other', 'folder', 'absent'].map((path) => [path, HASH]))
  expect(await checkStoreIntegrity(root, expected)).toEqual({
    valid: ['a/same'],
    corrupted: ['a/other', 'folder'],
    missing: ['absent'],
  })
})
