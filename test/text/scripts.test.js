import { expect, test } from 'vitest'
import { programs } from '../install/support.js'
import { tempFolder } from '../support/folders.js'
import { execute, isInstalled } from '../support/processes.js'
import { FLAGS, packOf, plainPack, TEXT } from './support.js'

const JAVA = `case $* in
  -version) echo 'openjdk version "21"' >&2 ;;
  *installer*) touch fabric-server-launch.jar ;;
  *) printf '%s\\0' "$@" >arguments ;;
esac`

test.skipIf(process.platform === 'win32' || !isInstalled('curl'))(
  'start.sh prints the title, names the file and passes the flags as they were written',
  async () => {
    const { build, mod, internet } = await packOf()
    const server = tempFolder(Object.fromEntries((await build('server')).files))
    const env = { ...programs({ java: JAVA }), PACKWRIGHT_MIRROR: internet.mirror, EULA: 'true' }
    // The second run reads the names that the first wrote down.
    for (const _ of ['first', 'second']) {
      const { code, stdout, stderr } = await execute('sh', [server.path('start.sh')], { env })
      expect([code, stderr]).toEqual([0, ''])
      expect(stdout).toContain(`${TEXT} ${TEXT} (Fabric`)
      expect(server.text('arguments').split('\0').slice(1, -4)).toEqual(FLAGS)
      expect([server.list('mods'), server.has('ran')]).toEqual([[mod.filename], false])
    }
  },
)

/** A comment, or a string of either kind, as PowerShell's language specification has them. */
const TOKEN =
  /#.*|"(?:`.|[^"])*"|['\u2018-\u201b]((?:['\u2018-\u201b]{2}|[^'\u2018-\u201b])*)['\u2018-\u201b]/g

function readPowerShell(script) {
  const strings = []
  const code = script.replace(TOKEN, (token, verbatim) => {
    if (verbatim === undefined) return token
    strings.push(verbatim.replace(/['\u2018-\u201b](.)/g, '$1'))
    return "''"
  })
  return { code, strings }
}

test('start.ps1 has the text only in verbatim strings, and start.bat has none of it', async () => {
  const { build, mod } = await packOf()
  const [awkward, plain] = [await build('server'), await (await plainPack()).build('server')]
  const { code, strings } = readPowerShell(awkward.text('start.ps1'))
  expect(code).toBe(readPowerShell(plain.text('start.ps1')).code)
  expect(strings).toEqual(expect.arrayContaining([`${TEXT} ${TEXT}`, ...FLAGS, `mods/${mod.filename}`]))
  expect(awkward.text('start.bat')).toBe(plain.text('start.bat'))
})
