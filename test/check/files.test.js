import { expect, test } from 'vitest'
import { check } from '../../dist/js/index.js'
import { findJsonSlip } from '../../src/check/files/lenient-json.ts'
import { checkPaths } from '../../src/check/files/paths.ts'
import { createWorld, FABRIC } from '../support/world.js'
import { brief, optionsIn } from './support.js'

test.each([
  '',
  '// nothing yet',
  '{ /* a */ a: b, \'c\' = 1; "d" => [1,,2,], # e\n }',
  '{"text": "two\nlines \\u00e9\\\\", "n": NaN}}',
  '"text"',
])('the game reads the JSON %j', (text) => {
  expect(findJsonSlip(text)).toBeUndefined()
})

test.each([
  ['{"a": 1 "b": 2}', 8, 'a comma or } is expected here'],
  ['{"a": [1}', 8, 'a comma or ] is expected here'],
  ['{"a": }', 6, 'a value is expected here'],
  ['{"a": "C:\\users"}', 9, 'this escape is not valid'],
  ['{"a": "b', 8, 'it ends too early'],
  ['<<<<<<< HEAD', 8, 'it should start with { or ['],
  ['['.repeat(9999), 513, 'it is nested too deeply'],
])('the game does not read JSON case %#', (text, offset, message) => {
  expect(findJsonSlip(text)).toEqual({ offset, message })
})

test('paths that are one on Windows or macOS are found, side by side', () => {
  const both = [
    'Config/a.txt',
    'config/A.txt',
    'config/b.txt',
    'logs',
    'Logs/x',
    'aux.json',
    'what?.txt',
    'x.txt',
  ]
  const files = [...both.map((path) => ({ path, side: 'both' })), { path: 'X.txt', side: 'server' }]
  const apart = [
    { path: 'y', side: 'client' },
    { path: 'Y', side: 'server' },
  ]
  expect(
    checkPaths({ files: [...files, ...apart] })
      .map(brief)
      .sort(),
  ).toEqual([
    'warning BAD_PATH aux.json both',
    'warning BAD_PATH what?.txt both',
    'warning PATH_COLLISION config/A.txt both',
    'warning PATH_COLLISION logs both',
    'warning PATH_COLLISION x.txt server',
  ])
})

test('broken files and secrets are found, and no secret is repeated or kept', async () => {
  const secret = 'aB3-'.repeat(17)
  const webhook = `https://discord.com/api/webhooks/${'123456789'.repeat(2)}/${secret}`
  const world = await createWorld()
  const project = world.project({
    'packmaker.yml': `${FABRIC}files: [{ location: overrides }]\n`,
    'overrides/config/chat.json': `{\n"url": "${webhook}" oops}`,
    'overrides/config/example.yml': `url: https://discord.com/api/webhooks/${'0'.repeat(18)}/${'x'.repeat(68)}`,
    'overrides/config/fine.toml': '\uFEFF[a]\r\nseed = 9223372036854775807\r\n',
    'overrides/config/latin.json': Buffer.from('{"a": "\xe9"}', 'latin1'),
    'overrides/config/wrong.toml': '[a]\nb = ',
    'overrides/notes.txt': Buffer.from(`\uFEFF${webhook}`, 'utf16le'),
    'overrides/server.properties': 'rcon.password=\nrcon.port=25575\n',
  })
  const run = () => check(optionsIn(world, project))
  const result = await run()
  expect(
    result.findings.map(({ severity, code, at }) => `${severity} ${code} ${at.file}:${at.line}`),
  ).toEqual([
    'warning SECRET overrides/config/chat.json:2',
    'warning BAD_JSON overrides/config/chat.json:2',
    'warning BAD_TOML overrides/config/wrong.toml:2',
    'warning SECRET overrides/notes.txt:1',
  ])
  expect(JSON.stringify(result) + world.cache.list().map(world.cache.text)).not.toContain(secret)
  expect(await run()).toEqual(result)
  project.write({ 'overrides/config/wrong.toml': '[a]\nb = 1' })
  expect((await run()).findings).toHaveLength(3)
})
