import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withContext } from '../../src/context/context.ts'
import { acceptable } from '../../src/resolve/choose.ts'
import { BUILT_IN_SOURCES } from '../../src/sources/index.ts'
import { createWorld, FABRIC } from '../support/world.js'

const GAMES = ['1.21.1', '1.21', '1.20.4']
const LOADERS = ['Fabric', 'Quilt', 'NeoForge']
const TYPES = ['release', 'beta', 'alpha']

const release = fc.record({
  games: fc.subarray(GAMES, { minLength: 1 }),
  tags: fc.subarray(LOADERS),
  type: fc.constantFrom(...TYPES),
  day: fc.nat(50),
  hidden: fc.nat(7).map((roll) => roll === 0),
  /** Shares its bytes with releases of other projects. */
  reuploaded: fc.nat(7).map((roll) => roll === 0),
})

const wish = fc.record({
  kind: fc.constant('mod'),
  gameVersions: fc.shuffledSubarray(GAMES, { minLength: 1 }),
  loaders: fc.constantFrom(
    [],
    [['fabric'], ['untagged']],
    [['neoforge', 'untagged']],
    [['quilt'], ['fabric'], ['neoforge'], ['untagged']],
  ),
  types: fc.subarray(TYPES, { minLength: 1 }),
})

test.each(['modrinth', 'curseforge'])(
  'on %s, the short way chooses what the full list chooses',
  async (site) => {
    const world = await createWorld()
    const source = BUILT_IN_SOURCES.find(({ name }) => name === site)
    let serial = 0
    let shortlisted = 0

    async function publish(history) {
      const slug = `mod-${serial++}`
      for (const { games, tags, type, day, hidden, reuploaded } of history) {
        const date = new Date(Date.UTC(2025, 0, day, 0, 0, 0, serial++)).toISOString()
        const loaders = tags.length > 0 ? tags.map((tag) => tag.toLowerCase()) : ['rift']
        const fields = {
          date_published: date,
          fileDate: date,
          status: hidden ? 'unlisted' : 'listed',
          isAvailable: !hidden,
        }
        await world[site].add(slug, {
          games,
          tags,
          loaders,
          type,
          fields,
          bytes: Buffer.from(reuploaded ? 'same' : date),
        })
      }
      return { slug, kind: 'mod' }
    }

    await withContext(
      { workdir: world.home.root, env: world.env, mirrors: [world.internet.mirror] },
      async (context) => {
        const histories = fc.array(fc.array(release, { minLength: 1, maxLength: 8 }), {
          minLength: 3,
          maxLength: 5,
        })
        const property = fc.asyncProperty(histories, wish, async (all, wished) => {
          const refs = []
          for (const history of all) refs.push(await publish(history))
          const projects = await source.projects(refs, context)
          const shortlists = await source.shortlists(
            projects.map((project) => ({ project, wish: wished })),
            context,
          )
          for (const [index, project] of projects.entries()) {
            if (!shortlists[index]) continue
            shortlisted += shortlists[index].length
            const listed = await source.releases(project, undefined, context)
            expect(acceptable(shortlists[index], wished)[0]?.id).toBe(acceptable(listed, wished)[0]?.id)
          }
        })
        await fc.assert(property, { seed: 20261221, numRuns: 120 })
      },
    )
    expect(shortlisted).toBeGreaterThan(150)
  },
)

test.each([
  ['Modrinth mods', 'modrinth', (slug) => slug, 30],
  ['CurseForge slugs', 'curseforge', (slug) => `"curseforge:${slug}"`, 330],
  ['CurseForge ids', 'curseforge', (slug, id) => `${slug}: { curseforgeid: ${id} }`, 20],
])('a first lock of 300 %s stays within its requests', async (_, site, entry, most) => {
  const world = await createWorld()
  const entries = []
  for (let index = 0; index < 300; index++) {
    const slug = `mod-${index}`
    for (const type of TYPES) {
      const published = await world[site].add(slug, {
        type,
        version: type,
        bytes: Buffer.from(slug + type),
        requires: ['mod-0'],
      })
      entries[index] = entry(slug, published.projectId)
    }
  }
  const project = world.project(`${FABRIC}targets: [mrpack]\nmods: [${entries.join(', ')}]`)
  await project.ok('lock')

  expect(Object.values(project.locked()).map(({ releaseType }) => releaseType)).toEqual(
    Array(300).fill('alpha'),
  )
  expect(world.internet.requests.length).toBeLessThanOrEqual(most)
})
