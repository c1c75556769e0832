import { realpathSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { tempFolder } from '../support/folders.js'
import { standInFor } from '../support/services/runtimes.js'
import { createWorld } from '../support/world.js'
import { errorOf, fakeJava, HEAD, programs } from './support.js'

const WORK = '.packwright/run/server'

async function pack(definition = `${HEAD}launch: { memory: 6G, flags: [-XX:+UseG1GC] }`) {
  const world = await createWorld()
  return { ...world, project: world.project(definition) }
}

describe.skipIf(process.platform === 'win32')('--runtime', () => {
  const INSTALL = 'install --into game --side server --runtime'

  test('runs the installer once, and again for another loader version', async () => {
    const [{ project }, env] = [await pack(), fakeJava()]
    expect(await project.result(INSTALL, { env })).toMatchObject({
      runtime: 'Fabric 0.19.3 for Minecraft 1.21.1',
    })
    expect(project.text('game/.packwright/runtime.txt')).toBe('Fabric 0.19.3 for Minecraft 1.21.1\n')
    expect(await project.result(INSTALL, { env })).toMatchObject({ changed: false })
    expect(project.has('game/eula.txt')).toBe(false)

    project.define(HEAD.replace('0.19.3', '0.19.4'))
    expect((await project.ok('install --into game')).stderr).toContain('Add --runtime')
    await project.ok(INSTALL, { env })
    expect(project.text('game/calls.txt').match(/-loader \S+/g)).toEqual(['-loader 0.19.3', '-loader 0.19.4'])
  })

  test("a server without a loader is Mojang's jar, and needs no Java yet", async () => {
    const { project } = await pack(HEAD.replace('fabric: 0.19.3\n', ''))
    project.write({ 'game/server.jar': 'set up by hand' })
    await project.ok(INSTALL, { env: { PACKWRIGHT_JAVA: 'absent-java' } })
    expect(project.text('game/.packwright/backups/1/server.jar')).toBe('set up by hand')
    expect(project.bytes('game/server.jar')).toEqual(
      standInFor('piston-data.mojang.com/v1/objects/1.21.1/server.jar'),
    )
  })

  test('the wrong Java stops it before the folder exists, and a failed installer is quoted', async () => {
    const { project } = await pack()
    expect(await errorOf(project, INSTALL, { env: fakeJava({ version: '1.8.0_402' }) })).toMatchObject({
      code: 'WRONG_JAVA',
      message: expect.stringMatching(/needs Java 21.*is Java 8/),
    })
    expect(project.has('game')).toBe(false)
    const env = fakeJava({ installer: 'echo no route to host; false' })
    expect((await errorOf(project, INSTALL, { env })).message).toContain('no route to host')
    expect(project.has('game/.packwright/runtime.txt')).toBe(false)
  })
})

describe.skipIf(process.platform === 'win32')('run', () => {
  test('needs consent once, which neither -y nor a .env file gives', async () => {
    const [{ project }, env] = [await pack(), fakeJava({ server: 'echo started' })]
    project.write({ '.env': 'EULA=true' })
    expect(await errorOf(project, 'run -y', { env })).toMatchObject({ exit: 2, code: 'EULA' })
    expect(project.has(`${WORK}/eula.txt`)).toBe(false)
    expect((await project.ok('run', { env: { ...env, EULA: 'true' } })).stdout).toBe('started\n')
    expect((await project.ok('run', { env })).stdout).toBe('started\n')
  })

  test('passes on flags, input and the exit code, but no key', async () => {
    const { project } = await pack()
    project.write({
      'packmaker.conf': '[launch]\njava_memory = 2G\njava_arguments = -Da="b c" -Dd',
      [`${WORK}/user_jvm_args.txt`]: '\uFEFF# comment\r\n-Down\r\n',
    })
    const env = fakeJava({ server: 'read -r line; echo "got $line, key [$CURSEFORGE_API_KEY]"; exit 7' })
    const { code, stdout, stderr } = await project.run('run --accept-eula --arg=--safeMode --json', {
      env,
      input: 'stop\n',
    })
    expect(code).toBe(7)
    expect(stderr).toContain('got stop, key []')
    const flags = ['-Xmx2048M', '-XX:+UseG1GC', '-Da=b c', '-Dd', '-Down']
    expect(JSON.parse(stdout).command).toEqual([
      'java',
      ...flags,
      '-jar',
      'fabric-server-launch.jar',
      'nogui',
      '--safeMode',
    ])
  })

  test.each(['INT', 'TERM'])('passes on SIG%s, and waits for the server to save', async (name) => {
    const { project } = await pack()
    const env = fakeJava({
      server: `trap 'touch saved; exit 9' ${name}; touch ready; while :; do sleep 0.05; done`,
    })
    const running = project.run('run --accept-eula', { env })
    await expect.poll(() => project.has(`${WORK}/ready`), { timeout: 60_000 }).toBe(true)
    running.child.kill(`SIG${name}`)
    expect((await running).code).toBe(9)
    expect(project.has(`${WORK}/saved`)).toBe(true)
  })

  test("hands a client to Prism Launcher, and keeps the player's settings", async () => {
    const [{ project }, data] = [
      await pack(),
      tempFolder({ 'prismlauncher.cfg': '[General]\nInstanceDir=mine\n' }),
    ]
    const env = { ...programs({ prismlauncher: 'echo "$@"' }), PACKWRIGHT_PRISM_DIR: data.root }
    data.write({ 'mine/packwright-demo/instance.cfg': '[General]\nname=Old\ntotalTimePlayed=5\n' })
    project.write({ 'packmaker.yml': `${HEAD}files: [{ location: files }]`, 'files/a.txt': 'a' })

    expect((await project.ok('run --side client', { env })).stdout).toBe(
      `--dir ${data.root} --launch packwright-demo\n`,
    )
    expect(data.text('mine/packwright-demo/minecraft/a.txt')).toBe('a')
    expect(data.text('mine/packwright-demo/instance.cfg')).toBe(
      '[General]\nInstanceType=OneSix\nname=demo\ntotalTimePlayed=5\n',
    )
    expect(data.json('mine/packwright-demo/mmc-pack.json').components[1].version).toBe('0.19.3')

    expect(await errorOf(project, 'run --side client --into here', { env })).toMatchObject({
      code: 'IN_THE_WAY',
    })
    data.remove('mine')
    await project.ok('run --side client --into here', { env })
    expect(realpathSync(data.path('mine/packwright-demo'))).toBe(project.path('here'))
  })

  test('says so when there is no launcher', async () => {
    const { project } = await pack()
    const env = { PACKWRIGHT_PRISM: 'absent-launcher' }
    expect(await errorOf(project, 'run --side client', { env })).toMatchObject({
      exit: 1,
      code: 'NO_LAUNCHER',
    })
  })
})
