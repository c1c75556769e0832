import { describe, expect, test } from 'vitest'
import { describeRange } from '../../src/check/ranges/ranges.ts'
import { readJar } from '../../src/jars/read.ts'
import { METADATA_FILES } from '../../src/jars/types.ts'
import { zipOf } from '../support/archives.js'
import { data, hasData } from './data.js'

const PLACES = [...Object.values(METADATA_FILES), 'META-INF/MANIFEST.MF', 'META-INF/jarjar/metadata.json']

/** Puts the samples that came from one jar back into one. */
async function jarOfSamples(stem) {
  const nameOf = (place) => `jar-metadata/${stem}.${place.replace('META-INF/', '').replace('/', '-')}`
  const places = PLACES.filter((place) => data.has(nameOf(place)))
  return readJar(await zipOf(Object.fromEntries(places.map((place) => [place, data.bytes(nameOf(place))]))))
}

function summaryOf({ formats }) {
  return Object.values(formats).flatMap(({ mods }) =>
    mods.flatMap(({ id, version = '?', side, dependencies }) => [
      `${id} ${version} ${side}`,
      ...dependencies.map((one) =>
        [one.type, one.id, describeRange(one.range), one.side].filter(Boolean).join(' '),
      ),
    ]),
  )
}

const EXPECTED = {
  'ae2-15.2.13': [
    'ae2 15.2.13 both',
    'required forge [47.1.3,)',
    'required minecraft [1.20.1,1.20.2)',
    'optional jei [15.0.0,16.0.0) client',
    'optional theoneprobe [1.20.0,)',
    'optional jade [11.0.0,)',
  ],
  'breezebounce-neoforge-1.21.1-1.3.0-beta-4': [
    'breezebounce 1.3.0 both',
    'required neoforge [21.0,)',
    'required minecraft [1.21,)',
  ],
  create: ['create_update6_backport 1.0.0 both'],
  'flamingo-1.12-v1.11': ['flamingo 1.12-1.11 both'],
  'flansmod-1.20.1-0.4.193': [
    'flansmod 0.4 both',
    'required forge [47.2.0, )',
    'required minecraft [1.20.1, 1.20.2)',
    'optional jei [15.2.0.27, ) client',
  ],
  'forge-1.20.1-47.3.22-universal': ['forge ? both'],
  'ping-1.19-1.9.1': ['ping 1.19-1.9.1 both', 'required forge [41.0.64,)'],
  'ping-wheel-1.6.1-forge-1.20.1': [
    'pingwheel 1.6.1 both',
    'required forge [46,)',
    'required minecraft [1.20,1.20.1]',
  ],
  'primebackup-1.12.0': ['prime_backup 1.12.0 server', 'required mcdreforged >=2.12.0'],
  'source-connector': ['connector ? both', 'required neoforge *', 'required minecraft [1.21,1.22)'],
  'source-debuggery': ['Debuggery ? server'],
  'source-quilt-loader': ['quilt_loader ? both', 'required mixinextras *'],
  'source-viabackwards': ['ViaBackwards ? server', 'required ViaVersion *'],
  'tac-guns': [
    'tac ? both',
    'required forge [32,)',
    'required minecraft [1.18.2,1.19)',
    'required framework [0.2.3,)',
  ],
  'yungsextras-4.0.3': [
    'yungsextras 1.20-Forge-4.0.3 both',
    'required minecraft [1.20,1.21)',
    'required forge [46.0.2,)',
    'required yungsapi [1.20-Forge-4.0.1,)',
  ],
}

describe.skipIf(!hasData)('metadata of public mods', () => {
  const samples = data.list('jar-metadata')
  const fabric = samples.filter((name) => name.endsWith('.fabric.mod.json'))

  test('every sample is covered', () => {
    const isCovered = (name) =>
      fabric.includes(name) || Object.keys(EXPECTED).some((stem) => name.startsWith(`${stem}.`))
    expect(samples.filter((name) => !isCovered(name))).toEqual([])
  })

  test.each(Object.entries(EXPECTED))('%s', async (stem, expected) => {
    expect(summaryOf(await jarOfSamples(stem))).toEqual(expected)
  })

  test.for(fabric)('%s', async (name) => {
    const { id, version, environment = '*', jars = [], ...maps } = data.json(`jar-metadata/${name}`)
    const types = {
      depends: 'required',
      recommends: 'recommended',
      breaks: 'incompatible',
      conflicts: 'discouraged',
    }
    const jar = await jarOfSamples(name.replace('.fabric.mod.json', ''))
    expect(summaryOf(jar)).toEqual([
      `${id} ${version} ${environment.replace('*', 'both')}`,
      ...Object.entries(types).flatMap(([key, type]) =>
        Object.entries(maps[key] ?? {}).map(
          ([other, range]) => `${type} ${other} ${[range].flat().join(' or ')}`,
        ),
      ),
    ])
    expect(jar.formats.fabric.jars).toEqual(jars.map(({ file }) => file))
  })

  test('the lists of nested jars', async () => {
    const { jarJar } = await jarOfSamples('tac-guns')
    expect(jarJar[0]).toEqual({
      identifier: 'com.fasterxml.jackson.core:jackson-databind',
      range: '[2.14.2,2.16.0)',
      version: '2.15.3',
      path: 'META-INF/jarjar/jackson-databind-2.15.3.jar',
    })
    expect([jarJar.length, (await jarOfSamples('create')).jarJar.length]).toEqual([3, 4])
  })
})
