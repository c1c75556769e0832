import { expect, test } from 'vitest'
import { createWorld, FABRIC } from '../support/world.js'

test('beside a report, --since makes a delta only of a bundle that is named', async () => {
  const project = (await createWorld()).project(`${FABRIC}targets: [bundle, report]\n`)
  const built = async (command) =>
    (await project.result(command)).artifacts.map(({ path }) => path.replace('dist/demo-1.0.0-', ''))
  await project.ok('lock')
  expect(await built('build all --since packmaker.lock.json')).toEqual(['bundle.zip', 'report.html'])
  expect(project.text('dist/demo-1.0.0-report.html')).toContain('Changes since packmaker.lock.json')
  expect(await built('build bundle report --since dist/demo-1.0.0-bundle.zip')).toEqual([
    'bundle-delta.zip',
    'report.html',
  ])
})
