import { symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { hash, zipOf } from '../support/archives.js'
import { folderAt, tempFolder } from '../support/folders.js'
import { execute } from '../support/processes.js'
import { servePluginSites } from '../support/services/plugin-sites.js'
import { createWorld } from '../support/world.js'
import { commands, consume, driver } from './support.js'

const IS_WINDOWS = process.platform === 'win32'
const TITLE = 'It\'s \u2018a\u2019 "$(exit 9)" `exit 9` %OS% \\'
const FLAGS = ['-Dquoted="a b"', "-Dtext=$HOME 'c' %OS% *", '-Dfolder=d e\\', '-Dmore=!x! #<&^ `c`']
const AWKWARD = `title: ${JSON.stringify(TITLE)}\nlaunch: { memory: 64M, flags: ${JSON.stringify(FLAGS)} }\n`

/** Each gives the command that runs a server's start script. */
const SHELLS = [
  {
    name: 'start.sh under dash',
    isHere: commands.dash && !IS_WINDOWS,
    command: (server) => ({ ...commands.dash, args: [server.path('start.sh')] }),
  },
  {
    name: "start.sh with only BusyBox's tools",
    isHere: commands.busybox && !IS_WINDOWS,
    async command(server) {
      const tools = tempFolder()
      for (const applet of (await consume('busybox', ['--list'])).trim().split('\n'))
        symlinkSync(commands.busybox.program, tools.path(applet))
      const env = { ...commands.busybox.env, PATH: tools.root }
      return { program: tools.path('sh'), args: [server.path('start.sh')], env }
    },
  },
  {
    name: 'start.ps1 under PowerShell 7',
    isHere: commands.pwsh,
    command: (server) => ({ ...commands.pwsh, args: ['-NoProfile', '-File', server.path('start.ps1')] }),
  },
  {
    name: 'start.bat under Windows PowerShell',
    isHere: IS_WINDOWS,
    command: (server) => ({ program: 'cmd.exe', args: ['/d', '/c', 'call', server.path('start.bat')] }),
  },
]

describe.each(SHELLS)('$name', ({ isHere, command }) => {
  const withShell = test.skipIf(!isHere || !commands.java)

  withShell('downloads, starts a real Java with the exact arguments, and then only starts', async () => {
    const { start, server, mod, internet } = await unpackedServer(command)
    server.write({ 'user_jvm_args.txt': '# Mine\r\n-Dmine=1\r\n' })
    const lines = (name) => server.text(name).trimEnd().split(/\r?\n/)
    const first = await start({ EULA: 'true' }, '--world', 'a b')
    expect(first.code, first.stderr).toBe(7)
    expect(first.stdout).toContain('"$(exit 9)" `exit 9` %OS% \\')
    expect(lines('flags.txt')).toEqual(['-Xmx64M', ...FLAGS, '-Dmine=1'])
    expect(lines('arguments.txt')).toEqual(['nogui', '--world', 'a b'])
    expect(server.bytes(`mods/${mod.filename}`)).toEqual(mod.bytes)
    expect(internet.forget()).toHaveLength(2)

    server.write({
      'mods/old.jar': '',
      '.packwright/managed.txt': `${server.text('.packwright/managed.txt')}mods/old.jar\n`,
    })
    expect((await start({ MEMORY: '32M' })).code).toBe(7)
    expect(server.list('mods')).toEqual([mod.filename])
    expect([lines('flags.txt')[0], internet.requests]).toEqual(['-Xmx32M', []])
  })

  withShell('starts nothing after a bad hash, or without consent', async () => {
    const { start, server, internet } = await unpackedServer(command)
    const restore = internet.intercept(() => Buffer.from('other bytes'))
    expect(await start({ EULA: 'true' })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('wrong hash'),
    })
    expect(server.list('mods')).toEqual([])
    restore()
    expect(await start({})).toMatchObject({ code: 1, stderr: expect.stringContaining('needs your consent') })
    expect(['eula.txt', 'flags.txt'].filter(server.has)).toEqual([])
  })
})

test
  .skipIf(!commands.shellcheck)
  .each([
    'minecraft: 1.12.2',
    'minecraft: 1.21.1\nfabric: latest\nmods: ["modrinth:mod"]',
    'minecraft: 1.21.1\nquilt: latest',
    'minecraft: 1.7.10\nforge: recommended',
    'minecraft: 1.20.3\nforge: latest',
    'minecraft: 26.2\nneoforge: recommended',
    'minecraft: 1.21.1\npaper: latest',
  ])('shellcheck passes start.sh for %j', async (runtime) => {
  const world = await createWorld()
  servePluginSites(world.internet)
  await world.modrinth.add('mod', { filename: "it's a $mod.jar" })
  const project = world.project(`name: s\nversion: 1\n${runtime}\n${AWKWARD}`)
  await project.ok('build server --format dir')
  expect(await consume('shellcheck', ['--norc', project.path('dist/s-1-server/start.sh')])).toBe('')
})

/** A vanilla server with one linked file, whose game is drivers/Server.java. */
async function unpackedServer(command) {
  const { internet, modrinth, project: create } = await createWorld()
  const [url, jar] = ['https://piston-data.mojang.com/server.jar', await serverJar()]
  internet.route('GET piston-data.mojang.com/server.jar', () => jar)
  internet.route('GET piston-meta.mojang.com/v1/packages/0/:id.json', (_, id) => ({
    id,
    javaVersion: { majorVersion: 11 },
    downloads: { server: { url, sha1: hash('sha1', jar), size: jar.length } },
  }))
  const mod = await modrinth.add('mod', { filename: "it's [a] $mod+1.jar" })
  const project = create(`name: s\nversion: 1\nminecraft: 1.21.1\nmods: ["modrinth:mod"]\n${AWKWARD}`)
  await project.ok(['build', 'server', '--format', 'dir', '--out-dir', 'a [new] folder'])
  internet.forget()

  const server = folderAt(project.path('a [new] folder/s-1-server'))
  const { program, args, env } = await command(server)
  const { PATH, PATHEXT, SystemRoot, TEMP } = process.env
  const base = { PATH, PATHEXT, SystemRoot, TEMP, HOME: project.root, CI: 'true', ...env }
  const start = (variables, ...extra) =>
    execute(program, [...args, ...extra], {
      env: { ...base, JAVA: commands.java.program, PACKWRIGHT_MIRROR: internet.mirror, ...variables },
    })
  return { start, server, mod, internet }
}

async function serverJar() {
  const classes = tempFolder()
  await consume('java', [
    '-m',
    'jdk.compiler/com.sun.tools.javac.Main',
    '-d',
    classes.root,
    driver('Server.java'),
  ])
  return zipOf({
    'META-INF/MANIFEST.MF': 'Main-Class: Server\n',
    'Server.class': classes.bytes('Server.class'),
  })
}
