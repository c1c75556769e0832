import { expect, test } from 'vitest'
import { zipOf } from '../support/archives.js'
import { findingsIn } from './support.js'

test('dependencies by name, and api-version', async () => {
  const plugin = (text) => zipOf({ 'plugin.yml': text })
  const files = {
    'plugins/a.jar': plugin('name: A\napi-version: 1.20\ndepend: [My Lib, Old, Gone]\nsoftdepend: [Absent]'),
    'plugins/b.jar': plugin('name: My Lib\napi-version: 1.21.4\nprovides: [Old]'),
    'plugins/c.jar': plugin('name: C'),
    'plugins/d.jar': zipOf({
      'plugin.yml': 'name: D\ndepend: [Unread]',
      'paper-plugin.yml':
        'name: D\napi-version: "1.21"\ndependencies:\n  server:\n    Needed: { load: BEFORE }\n    Spare: { required: false }',
    }),
  }
  expect(await findingsIn('1.21.1 paper', files)).toEqual([
    'error MISSING_DEPENDENCY A Gone server',
    'error WRONG_GAME_VERSION My_Lib minecraft server',
    'error MISSING_DEPENDENCY D Needed server',
    'warning LEGACY_PLUGIN C server',
  ])
})

test('a cycle in the load order warns', async () => {
  const plugin = (name, other, load) =>
    zipOf({
      'paper-plugin.yml': { name, 'api-version': '1.21', dependencies: { server: { [other]: { load } } } },
    })
  const withOrder = (load) =>
    findingsIn('1.21.1 paper', {
      'plugins/a.jar': plugin('A', 'B', 'BEFORE'),
      'plugins/b.jar': plugin('B', 'A', load),
    })
  expect(await withOrder('AFTER')).toEqual([])
  expect(await withOrder('BEFORE')).toEqual([
    'warning LOAD_CYCLE A B server',
    'warning LOAD_CYCLE B A server',
  ])
})
