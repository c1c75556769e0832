import { describe, expect, test } from 'vitest'
import { CURSEFORGE_KEY } from '../support/services/curseforge.js'
import { createWorld } from '../support/world.js'
import { demoPack, FILES, fakeJava, HEAD } from './support.js'

/** The exit code, and each warning or error as `status subject code`. */
async function diagnosis(folder, command, env) {
  const { code, stdout } = await folder.run(`${command} --json`, { env: { ...fakeJava(), ...env } })
  const { checks, exitCode } = JSON.parse(stdout)
  expect(exitCode).toBe(code)
  return [
    code,
    ...checks.filter((check) => check.code).map((check) => `${check.status} ${check.subject} ${check.code}`),
  ]
}

describe.skipIf(process.platform === 'win32')('doctor', () => {
  async function installed() {
    const pack = await demoPack()
    await pack.project.ok(`install --into ${pack.game.root} --side server --runtime`, { env: fakeJava() })
    return { ...pack, doctor: `doctor ${pack.game.root}` }
  }

  test('a fresh install is healthy, and the check writes, asks and reveals nothing', async () => {
    const { project, game, cache, internet, doctor, machine } = await installed()
    game.write({ 'options.txt': 'mine', 'world/level.dat': 'level', 'logs/latest.log': 'log' })
    const before = [game.snapshot(), project.snapshot(), cache.snapshot()]
    internet.forget()
    const { stdout } = await project.ok(doctor, { env: fakeJava() })
    expect(stdout).toMatch(/CURSEFORGE_API_KEY.*Java 21.*demo 1.0.0 \(server\).*Healthy/s)
    expect(stdout).not.toContain(CURSEFORGE_KEY)
    expect([game.snapshot(), project.snapshot(), cache.snapshot()]).toEqual(before)
    expect(internet.requests).toEqual([])
    expect(await diagnosis(machine(), doctor)).toEqual([0])
  })

  test('edits and stray jars are warnings; missing and altered mods are errors; install mends them', async () => {
    const { project, game, doctor } = await installed()
    game.write({ 'config/same.txt': 'edited', 'mods/own.jar': 'own' })
    expect(await diagnosis(project, doctor)).toEqual([
      1,
      'warning folder EDITED_FILE',
      'warning folder UNMANAGED_FILE',
    ])

    game.write({ 'config/same.txt': 'same', 'mods/create-1.0.0.jar': 'altered' })
    for (const path of ['mods/own.jar', 'mods/dropped-1.0.0.jar', 'fabric-server-launch.jar'])
      game.remove(path)
    expect(await diagnosis(project, doctor)).toEqual([
      2,
      'error folder HASH_MISMATCH',
      'error folder MISSING_FILE',
      'error folder OTHER_RUNTIME',
    ])
    await project.ok(`install --into ${game.root} --runtime`, { env: fakeJava() })
    expect(await diagnosis(project, doctor)).toEqual([0])
  })

  test("finds the machine's faults, of which requirements skips the store's contents", async () => {
    const { project, cache, mods } = await installed()
    const { sha512 } = mods.create.hashes
    cache.write({ [`objects/${sha512.slice(0, 2)}/${sha512}`]: 'rot' })
    const env = { ...fakeJava({ version: '17.0.2' }), CURSEFORGE_API_KEY: undefined }
    const faults = ['warning keys MISSING_KEY', 'warning java WRONG_JAVA']
    expect(await diagnosis(project, 'doctor', env)).toEqual([1, 'warning store DAMAGED_STORE', ...faults])
    expect(await diagnosis(project, 'requirements', env)).toEqual([1, ...faults])
    expect(await diagnosis(project, 'requirements --cache-dir packmaker.yml/store')).toEqual([
      2,
      'error store NOT_A_FOLDER',
    ])
  })

  test("finds the project's faults", async () => {
    const project = (await createWorld()).project()
    expect(await diagnosis(project, 'requirements')).toEqual([0])
    expect(await diagnosis(project, 'doctor')).toEqual([2, 'error definition NO_DEFINITION'])
    project.write({ 'packmaker.yml': HEAD + FILES, 'files/options.txt': '' })
    expect(await diagnosis(project, 'doctor elsewhere')).toEqual([
      2,
      'warning lock STALE_LOCK',
      'error folder NOT_INSTALLED',
    ])
    await project.ok('lock')
    project.remove('files')
    expect(await diagnosis(project, 'doctor')).toEqual([1, 'warning definition NO_LOCATION'])
    project.define(HEAD.replace(':-1.0.0', '') + FILES)
    expect(await diagnosis(project, 'doctor')).toEqual([0])
  })
})
