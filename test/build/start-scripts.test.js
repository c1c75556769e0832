import { chmodSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { folderAt, tempFolder } from '../support/folders.js'
import { execute, isInstalled } from '../support/processes.js'
import { createWorld } from '../support/world.js'

/** Records its arguments. As an installer it creates the file that $INSTALLS names. */
const JAVA = `#!/bin/sh
if [ "$1" = -version ]; then printf 'Picked up _JAVA_OPTIONS\\nopenjdk version "%s" 2025-01-21\\n' "$JAVA_VERSION" >&2; exit; fi
(IFS='|'; printf '%s\\n' "$*") >>java.log
case $2 in *installer*) [ -n "$INSTALLS" ] && mkdir -p "$(dirname "$INSTALLS")" && touch "$INSTALLS" ;; *) exit "\${SERVER_EXIT:-0}" ;; esac
`

async function serverOf(minecraft, loader, extra = '') {
  const world = await createWorld()
  const options = { games: [minecraft], loaders: ['fabric', 'forge', 'neoforge'] }
  const mod = await world.modrinth.add('mod', { ...options, filename: "it's a $mod.jar" })
  await world.modrinth.add('next', options)
  const define = (slug) =>
    `name: s\nversion: 1\nminecraft: ${minecraft}\n${loader}\nmods: ["modrinth:${slug}"]\ntargets: [server]\n${extra}`
  const project = world.project(define('mod'))
  const tools = tempFolder({ java: JAVA })
  chmodSync(tools.path('java'), 0o755)
  const server = folderAt(project.path('a server'))
  const unpack = async () => {
    await project.ok('build')
    server.write(Object.fromEntries((await project.zip('dist/s-1-server.zip')).files))
    world.internet.forget()
  }
  await unpack()
  const start = (env, ...args) =>
    execute('sh', [server.path('start.sh'), ...args], {
      env: {
        PATH: `${tools.root}:${process.env.PATH}`,
        PACKWRIGHT_MIRROR: `https://other/=http://127.0.0.1:1/,${world.internet.mirror}`,
        EULA: 'true',
        JAVA_VERSION: '21.0.6',
        ...env,
      },
    })
  const calls = () => (server.has('java.log') ? server.text('java.log').trim().split('\n') : [])
  return { ...world, mod, project, define, unpack, server, start, calls }
}

const NO_LOOKUPS = '-Dlog4j2.formatMsgNoLookups=true'
const jar = (file, ...flags) => [file, [...flags, '-jar', file].join('|')]
const argsFile = (folder, ...flags) => [
  `libraries/net/${folder}/unix_args.txt`,
  [...flags, `@libraries/net/${folder}/unix_args.txt`].join('|'),
]
const forge = (build) => `forge-${build}-installer.jar|--installServer`

describe.skipIf(process.platform === 'win32' || !isInstalled('curl'))('start.sh', () => {
  test.each([
    ['1.21.1', '', '21.0.6', undefined, ...jar('server.jar')],
    [
      '1.12.2',
      '',
      '1.8.0_442',
      undefined,
      ...jar('server.jar', NO_LOOKUPS, '-Dlog4j.configurationFile=log4j2-no-lookups.xml'),
    ],
    [
      '26.2',
      'fabric: 0.19.3',
      '25',
      'fabric-installer-1.1.2.jar|server|-dir|.|-mcversion|26.2|-loader|0.19.3|-downloadMinecraft',
      ...jar('fabric-server-launch.jar'),
    ],
    [
      '1.21.1',
      'quilt: 0.30.0',
      '21',
      'quilt-installer-0.15.0.jar|install|server|1.21.1|0.30.0|--install-dir=.|--download-server',
      ...jar('quilt-server-launch.jar'),
    ],
    [
      '1.7.10',
      'forge: recommended',
      '1.8.0_442',
      forge('1.7.10-10.13.4.1614-1.7.10'),
      ...jar('forge-1.7.10-10.13.4.1614-1.7.10-universal.jar', NO_LOOKUPS),
    ],
    [
      '1.12.2',
      'forge: 14.23.5.2847',
      '1.8.0_442',
      forge('1.12.2-14.23.5.2847'),
      ...jar('forge-1.12.2-14.23.5.2847-universal.jar', NO_LOOKUPS),
    ],
    [
      '1.16.5',
      'forge: 36.2.34',
      '1.8.0_442',
      forge('1.16.5-36.2.34'),
      ...jar('forge-1.16.5-36.2.34.jar', NO_LOOKUPS),
    ],
    [
      '1.17.1',
      'forge: latest',
      '16.0.2',
      forge('1.17.1-37.1.1'),
      ...argsFile('minecraftforge/forge/1.17.1-37.1.1', NO_LOOKUPS),
    ],
    ['1.20.3', 'forge: latest', '17', forge('1.20.3-49.0.2'), ...jar('forge-1.20.3-49.0.2-shim.jar')],
    [
      '1.20.1',
      'neoforge: latest',
      '17',
      forge('1.20.1-47.1.106'),
      ...argsFile('neoforged/forge/1.20.1-47.1.106'),
    ],
    [
      '26.2',
      'neoforge: recommended',
      '25',
      `neo${forge('26.2.0.66')}`,
      ...argsFile('neoforged/neoforge/26.2.0.66'),
    ],
  ])(
    '%s with %j downloads, installs and starts, and then only starts',
    async (minecraft, loader, JAVA_VERSION, install, INSTALLS, launch) => {
      const { start, calls, server, mod, internet } = await serverOf(minecraft, loader)
      const first = await start({ JAVA_VERSION, INSTALLS })
      expect([first.code, first.stderr]).toEqual([0, ''])
      const started = `-Xmx4096M|${launch}|nogui`
      expect(calls()).toEqual(install ? [`-jar|${install}`, started] : [started])
      expect(server.bytes(`mods/${mod.filename}`)).toEqual(mod.bytes)
      expect(internet.forget()).toHaveLength(2)

      server.remove('java.log')
      expect((await start({ JAVA_VERSION, EULA: '', SERVER_EXIT: '7' }, '--port', '1 2')).code).toBe(7)
      expect(calls()).toEqual([`${started}|--port|1 2`])
      expect(internet.requests).toEqual([])
    },
  )

  test.each(['cdn.modrinth.com', 'maven.fabricmc.net'])(
    'a bad hash from %s is refused before anything runs',
    async (host) => {
      const { start, calls, server, internet } = await serverOf('1.21.1', 'fabric: latest')
      internet.intercept((request, next) => (request.url.host === host ? Buffer.from('evil') : next()))
      const { code, stderr } = await start({})
      expect([code, stderr, calls()]).toEqual([1, expect.stringContaining('has the wrong hash'), []])
      expect(server.list().filter((name) => server.text(name) === 'evil')).toEqual([])
    },
  )

  test('it stops without consent, with the wrong Java, or when the installer fails', async () => {
    const { start, calls, server } = await serverOf('1.16.5', 'forge: 36.2.5')
    const refusal = async (env) => {
      const { code, stderr } = await start({ JAVA_VERSION: '1.8.0', ...env })
      expect(code).toBe(1)
      return stderr
    }
    expect(await refusal({ JAVA_VERSION: '1.7.0' })).toContain('needs Java 8')
    expect(await refusal({ JAVA_VERSION: '17.0.1' })).toContain('SKIP_JAVA_CHECK')
    expect(await refusal({})).toContain('The installer of Forge 36.2.5 for Minecraft 1.16.5 failed')
    expect(await refusal({ INSTALLS: 'forge-1.16.5-36.2.5.jar', EULA: '' })).toContain('EULA=true')
    expect(server.has('eula.txt')).toBe(false)
    expect(calls().join()).not.toContain('nogui')
  })

  test("it takes the pack's flags and the owner's, and a newer release drops the old mods", async () => {
    const extra = 'launch: { memory: 2G, flags: ["-Da=a b -Xss1M"] }'
    const { start, calls, server, project, define, unpack } = await serverOf('1.21.1', '', extra)
    server.write({ 'mods/mine.jar': '', 'user_jvm_args.txt': '' })
    await start({})
    expect(calls()).toEqual(['-Xmx2048M|-Da=a b|-Xss1M|@user_jvm_args.txt|-jar|server.jar|nogui'])

    project.define(define('next'))
    await unpack()
    await start({})
    expect(server.list('mods')).toEqual(['mine.jar', 'next-1.0.0.jar'])
  })
})
