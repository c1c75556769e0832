import { expect, test } from 'vitest'
import { programs } from '../install/support.js'
import { tempFolder } from '../support/folders.js'
import { FLAGS, packOf, TEXT } from './support.js'

/** Prism's rules for a file without a `ConfigVersion`. */
function readLegacySettings(text) {
  const pairs = text
    .trimEnd()
    .split('\n')
    .map((line) => {
      const [, key, written] = line.match(/^(\w+)=((?:\\.|[^#])*)/)
      const value = written.trim().replace(/\\(.)/g, (_, next) => ({ n: '\n', t: '\t' })[next] ?? next)
      return [key, /[;=,]/.test(value) ? value.replace(/^"(.*)"$/s, '$1') : value]
    })
  return Object.fromEntries(pairs)
}

/** Prism's rules for a command line: a backslash escapes only between quotes. */
function splitArguments(text) {
  const quoted = /(["'])((?:\\.|(?!\1).)*)\1/gs
  return text
    .match(new RegExp(`(?:${quoted.source}|[^ ])+`, 'gs'))
    .map((word) => word.replace(quoted, (_, _quote, inner) => inner.replace(/\\(.)/gs, '$1')))
}

test('instance.cfg gives Prism the title, the notes and the flags, and no other setting', async () => {
  const { JvmArgs, ...settings } = readLegacySettings(
    (await (await packOf()).build('client-full')).text('instance.cfg'),
  )
  expect(settings).toEqual({ InstanceType: 'OneSix', name: TEXT, notes: TEXT, OverrideJavaArgs: 'true' })
  expect(splitArguments(JvmArgs)).toEqual(FLAGS)
})

test.skipIf(process.platform === 'win32').each([
  ['@home "sweet" #1\\\n2', String.raw`@@home \"sweet\" #1\\\n2`],
  ['Salt, sand; sea', '"Salt, sand; sea"'],
])("run writes %j in Qt's dialect once Prism has saved the instance", async (title, written) => {
  const data = tempFolder()
  const env = { ...programs({ prismlauncher: '' }), PACKWRIGHT_PRISM_DIR: data.root }
  const { project, run } = await packOf({ env })
  const flags = ['-Dlist=a,b', '-Dtext=c d']
  project.define({ name: 'demo', title, version: '1', minecraft: '1.21.1', launch: { flags } })
  data.write({ 'instances/packwright-demo/instance.cfg': '[General]\nConfigVersion=1.2\nname=Old\n' })
  await run('run --side client')
  expect(data.text('instances/packwright-demo/instance.cfg').split('\n')).toEqual(
    expect.arrayContaining([`name=${written}`, String.raw`JvmArgs="-Dlist=a,b \"-Dtext=c d\""`]),
  )
})
