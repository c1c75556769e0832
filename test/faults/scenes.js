import { cpSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect } from 'vitest'
import { build, install, lock, publish } from '../../src/index.ts'
import { publishingWorld } from '../publish/sites.js'
import { jarOf } from '../support/archives.js'
import { tempFolder } from '../support/folders.js'
import { reply } from '../support/internet.js'
import { BIN, execute } from '../support/processes.js'
import { PAPER, servePluginSites } from '../support/services/plugin-sites.js'
import { FABRIC } from '../support/world.js'

const PRELOAD = fileURLToPath(new URL('machine.cjs', import.meta.url))
const OPERATIONS = { build, install, lock, publish }
const BUCKET = 'packs.s3.us-east-1.amazonaws.com'

const OLD = {
  'project/packmaker.yml': `${FABRIC}mods: [create, dropped]\ntargets: [mrpack, bundle]\nfiles: [{ location: files }]\n`,
  'project/files/config/changed.txt': 'old',
  'project/files/scripts/gone.zs': 'gone',
}

const NEW = {
  'project/packmaker.yml': `${FABRIC.replace('0.19.3', 'latest')}files: [{ location: files, exclude: [scripts] }]
targets: [mrpack, client, server-full, bundle]
mods: [create, sodium, jade, emi, curseforge:jei, curseforge:both, hud: { url: "https://example.org/hud.jar" }]\n`,
  'project/files/config/changed.txt': 'new',
  'project/files/kubejs/new/added.js': 'added',
}

const PLUGINS = `${PAPER}targets: [server]\nplugins: [hangar:Chat, spigot:homes.77, github:team/maps, vault]\n`

const PUBLISH = `${FABRIC}mods: [create]
publish:
  modrinth: { project: demo, targets: [mrpack, server] }
  github: { repository: team/demo, targets: [mrpack, server] }
  s3: { url: s3://packs/demo }
  folder: { path: ../site }
  curseforge: 1000\n`

const GAME = { into: '../game' }

/** Installs the old pack, and makes the new one's artifacts. */
async function playedIn({ folder, call }, targets = []) {
  await call('install', { ...GAME, side: 'server' })
  folder.write({ ...NEW, 'game/world/level.dat': 'level' })
  await call('lock')
  for (const options of targets) await call('build', options)
}

/** A command, and how to reach the state before it: there is always something to lose. The store starts empty. */
export const SCENES = {
  lock: {
    command: ['lock', {}],
    async prepare({ folder, call }) {
      await call('lock')
      folder.write(NEW)
    },
  },
  'lock of plugins': {
    command: ['lock', {}],
    async prepare({ folder, call }) {
      await call('lock')
      folder.write({ 'project/packmaker.yml': PLUGINS })
    },
  },
  build: {
    command: ['build', { clean: true }, 'all', '--clean'],
    async prepare({ folder, call }) {
      await call('build', { targets: ['mrpack', 'bundle', 'server'] })
      folder.write(NEW)
      await call('lock')
    },
  },
  'build of folders': {
    command: [
      'build',
      { targets: ['mrpack', 'client', 'server-full'], format: 'dir' },
      'mrpack',
      'client',
      'server-full',
      '--format',
      'dir',
    ],
    async prepare({ folder, call }) {
      await call('build', { targets: ['bundle', 'server-full'], format: 'dir' })
      folder.write(NEW)
      await call('lock')
    },
  },
  install: { command: ['install', GAME, '--into', GAME.into], prepare: playedIn },
  'install of a hosted bundle': {
    command: ['install', { ...GAME, from: 'https://packs.example/manifest.json' }],
    prepare: (stage) => playedIn(stage, [{ targets: ['bundle'], format: 'dir' }]),
  },
  'install of an mrpack': {
    command: ['install', { ...GAME, from: 'dist/demo-1.0.0.mrpack' }],
    prepare: (stage) => playedIn(stage, [{ targets: ['mrpack'] }]),
  },
  'install of a server': {
    command: ['install', { ...GAME, runtime: true }, '--into', GAME.into, '--runtime'],
    async prepare({ folder, call }) {
      folder.write({ 'project/packmaker.yml': PAPER })
      await call('install', { ...GAME, side: 'server' })
      folder.write({ 'project/packmaker.yml': PLUGINS })
      await call('lock')
    },
  },
  publish: {
    command: ['publish', {}],
    async prepare({ folder, call }) {
      folder.write({ 'project/packmaker.yml': PUBLISH })
      await call('build', { targets: ['mrpack', 'curseforge', 'server', 'bundle'] })
    },
  },
}

/** Prepares a scene and runs it once undisturbed. `again` gives a fresh copy of the state before, on new sites. */
export async function rehearse(name) {
  const { command, prepare } = SCENES[name]
  const original = await openStage(command, tempFolder(OLD))
  await prepare(original)
  original.folder.remove('store')
  const again = () => {
    const copy = tempFolder()
    cpSync(original.folder.root, copy.root, { recursive: true })
    return openStage(command, copy)
  }
  const stage = await again()
  const before = stage.state()
  await stage.run()
  const after = stage.state()
  expect(after).not.toEqual(before)
  return { name, again, before, after, finished: stage, requests: stage.internet.requests }
}

async function openStage([operation, settings, ...args], folder) {
  const sites = await serveSites(folder)
  // Their stand-in for GitHub would hide the one that takes uploads.
  if (operation !== 'publish') await servePlugins(sites.internet)
  const env = {
    ...sites.env,
    PACKWRIGHT_CACHE_DIR: folder.path('store'),
    AWS_ACCESS_KEY_ID: 'access-key-id',
    AWS_SECRET_ACCESS_KEY: 'secret/access+key',
    AWS_SESSION_TOKEN: 'session/token+for=uploads',
  }
  const workdir = folder.path('project')
  const call = (name, options) =>
    OPERATIONS[name]({ workdir, env, mirrors: [sites.internet.mirror], retries: 1, ...options })
  return {
    ...sites,
    env,
    folder,
    call,
    run: (options) => call(operation, { ...settings, ...options }),
    /** The command as a process, on a machine with the `fault` that machine.cjs describes. */
    spawn: (fault = {}, ...flags) =>
      execute(process.execPath, ['--require', PRELOAD, BIN, operation, ...args, '--json', ...flags], {
        cwd: workdir,
        env: { ...env, FAULT: JSON.stringify({ below: folder.root, ...fault }) },
      }),
    /** Every file but the store's and an install's notes, and what the sites have received. */
    state: () => ({
      ...Object.fromEntries(
        Object.entries(folder.snapshot()).filter(([path]) => !/^store\/|\/stamps\.json$/.test(path)),
      ),
      ...sites.received(),
    }),
  }
}

const jars = new Map()

function jar(slug) {
  if (!jars.has(slug)) jars.set(slug, jarOf(slug))
  return jars.get(slug)
}

async function servePlugins(internet) {
  const { hangar, spigot, github } = servePluginSites(internet)
  await hangar.add('Chat')
  await spigot.add(77, { bytes: await jar('homes') })
  await github.add('team/maps')
}

async function serveSites(folder) {
  const world = await publishingWorld()
  const { internet, modrinth, curseforge } = world
  for (const slug of ['create', 'dropped', 'library', 'sodium', 'jade', 'both'])
    await modrinth.add(slug, { bytes: await jar(slug) })
  await modrinth.add('emi', { bytes: await jar('emi'), requires: ['library'] })
  await modrinth.add('vault', { bytes: await jar('vault'), loaders: ['paper'] })
  for (const slug of ['jei', 'both']) await curseforge.add(slug, { bytes: await jar(slug) })
  internet.serve('https://example.org/hud.jar', await jar('hud'))
  internet.route('GET packs.example/*', (_, path) => folder.bytes(`project/dist/demo-1.0.0-bundle/${path}`))

  const bucket = new Map()
  internet.route(`PUT ${BUCKET}/*`, ({ body, headers }, key) => {
    bucket.set(key, { body, headers: { 'x-amz-meta-sha512': headers['x-amz-meta-sha512'] } })
    return reply(200)
  })
  for (const method of ['GET', 'HEAD']) {
    internet.route(`${method} ${BUCKET}/*`, (_, key) => {
      const { body, headers } = bucket.get(key) ?? {}
      return body && reply(200, body, headers)
    })
  }

  const received = () =>
    Object.fromEntries([
      ...world
        .versions()
        .flatMap(({ id, files }) => files.map((file, n) => [`modrinth:${id}/${n}`, file.hashes.sha1])),
      ...world.releases.flatMap(({ draft, assets }, n) => [
        ...(draft ? [] : [[`github:${n}`, 'released']]),
        ...assets.map(({ name, digest }) => [`github:${n}/${name}`, digest]),
      ]),
      ...world.curseforgeUploads.received.map(({ id, bytes }) => [
        `curseforge:${id}`,
        bytes.toString('base64'),
      ]),
      ...[...bucket].map(([key, { body }]) => [`s3:${key}`, body.toString('base64')]),
    ])
  return { ...world, received }
}

/** The paths at which a state differs from another. */
export function differences(state, other) {
  return [...new Set([...Object.keys(state), ...Object.keys(other)])].filter(
    (key) => state[key] !== other[key],
  )
}

export function expectState(stage, wanted, what) {
  const paths = differences(stage.state(), wanted)
  expect(paths, `${what} differs in ${paths}`).toEqual([])
}

/** A release goes out file by file, so a part of it is as good as none. The journal of uploads may say anything. */
export function expectIntact(stage, { name, before, after }) {
  if (name !== 'publish') return expectState(stage, before, 'The earlier state')
  const state = stage.state()
  const wrong = differences(state, before).filter(
    (key) => state[key] !== after[key] && !/uploads\.json/.test(key),
  )
  expect(wrong, `The release has a wrong ${wrong}`).toEqual([])
}

/** Repeats the command. Where it cannot know whether an upload arrived, this looks, as the message asks a person to. */
export async function expectRecovery(stage, { after }) {
  await stage.run().catch((error) => {
    const name = error.code === 'UPLOAD_UNKNOWN' && error.hint.match(/--seen (\S+)=/)[1]
    if (!name) throw error
    const file = stage.curseforgeUploads.received.find(({ filename }) => filename === name)
    return stage.run({ seen: { [name]: file?.id ?? null } })
  })
  expectState(stage, after, 'The next run')
}
