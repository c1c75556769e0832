import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lock } from '../../dist/js/index.js'
import { optionsIn } from '../check/support.js'
import { createWorld, FABRIC } from '../support/world.js'

const RUNS = Number(process.env.PACKWRIGHT_TEST_UNIVERSES ?? 30)
const LOCK = 'packmaker.lock.json'
const NAMES = ['a', 'b', 'c', 'd', 'e', 'f']
const SIDES = { both: ['client', 'server'], client: ['client'], server: ['server'] }
const ENVIRONMENTS = { both: 'client_and_server', client: 'client_only', server: 'dedicated_server_only' }

const name = fc.constantFrom(...NAMES)

/** A requirement may name the release that its author had in mind. */
const release = fc.record({
  side: fc.constantFrom('both', 'both', 'client', 'server'),
  requires: fc.uniqueArray(fc.record({ slug: name, prefer: fc.constantFrom(undefined, 0, 1) }), {
    selector: ({ slug }) => slug,
    maxLength: 2,
  }),
})

const options = fc.oneof(
  fc.constant({}),
  fc.constantFrom(
    ...[{ clientonly: true }, { serveronly: true }, { clientonly: false }],
    ...[{ optional: true }, { disabled: true }, { release: '1' }],
  ),
  name.map((slug) => ({ ignoreddependencies: [slug] })),
)

const universe = fc.record({
  releases: fc.record(Object.fromEntries(NAMES.map((slug) => [slug, fc.tuple(release, release)]))),
  listed: fc.uniqueArray(fc.tuple(name, options), { selector: ([slug]) => slug, minLength: 2, maxLength: 4 }),
  edit: options,
})

const listOf = (listed) => JSON.stringify(listed.map(([slug, asked]) => ({ [slug]: asked })))

/** Checks `holds` on seeded universes of six projects, which have two releases each and may require in cycles. */
function property(title, holds) {
  test(title, { timeout: RUNS * 10_000 }, async () => {
    const world = await createWorld()
    const { modrinth } = world
    const publish = (slug, version, side) =>
      modrinth.add(slug, {
        version,
        bytes: Buffer.from(slug + version),
        fields: { environment: ENVIRONMENTS[side] },
      })

    async function check({ releases, listed, edit }) {
      modrinth.versions.length = 0
      const published = {}
      for (const slug of NAMES)
        published[slug] = [
          await publish(slug, '1', releases[slug][0].side),
          await publish(slug, '2', releases[slug][1].side),
        ]
      for (const [slug, index] of NAMES.flatMap((one) => [0, 1].map((index) => [one, index]))) {
        published[slug][index].published.dependencies = releases[slug][index].requires.map((other) => ({
          dependency_type: 'required',
          project_id: published[other.slug][0].projectId,
          version_id: published[other.slug][other.prefer]?.id ?? null,
        }))
      }
      const project = world.project()
      const relock = async (entries, more = '') => {
        project.define(`${FABRIC}mods: ${listOf(entries)}\n${more}`)
        await lock(optionsIn(world, project))
        return project.text(LOCK)
      }
      const publishNewer = () => Promise.all(NAMES.map((slug) => publish(slug, '3', 'both')))
      await holds({ releases, listed, edit, project, relock, publishNewer, internet: world.internet })
    }
    await fc.assert(fc.asyncProperty(universe, check), { seed: 1, numRuns: RUNS })
  })
}

property('the order of the entries does not matter', async ({ listed, project, relock }) => {
  const forwards = await relock(listed)
  project.remove(LOCK)
  expect(await relock(listed.toReversed())).toBe(forwards)
})

property('locking again asks and changes nothing', async ({ listed, relock, publishNewer, internet }) => {
  const first = await relock(listed)
  await publishNewer()
  internet.forget()
  expect(await relock(listed)).toBe(first)
  expect(internet.requests).toEqual([])
})

property(
  'the lock is what is listed and required, on the sides of its dependants',
  async ({ releases, listed, project, relock }) => {
    await relock(listed)
    const locked = project.locked()
    const asked = new Map(listed.filter(([, { disabled }]) => !disabled))
    const releaseOf = (slug) => releases[slug][locked[slug].version - 1]
    const requiredBy = (slug) =>
      releaseOf(slug)
        .requires.map((other) => other.slug)
        .filter((other) => other !== slug && !asked.get(slug)?.ignoreddependencies?.includes(other))
    const statedSide = (slug) => {
      const { clientonly, serveronly } = asked.get(slug) ?? {}
      return clientonly ? 'client' : serveronly ? 'server' : clientonly === false ? 'both' : undefined
    }
    const reached = (side) => {
      const found = new Set(
        [...asked.keys()].filter(
          (slug) => !side || SIDES[statedSide(slug) ?? releaseOf(slug).side].includes(side),
        ),
      )
      for (const slug of found)
        for (const other of requiredBy(slug)) if (!side || !statedSide(other)) found.add(other)
      return [...found].sort()
    }

    expect(Object.keys(locked)).toEqual(reached())
    for (const side of SIDES.both)
      expect(Object.keys(locked).filter((slug) => SIDES[locked[slug].side].includes(side))).toEqual(
        reached(side),
      )
    for (const [slug, { requires = [] }] of Object.entries(locked))
      expect(requires).toEqual(
        requiredBy(slug)
          .map((other) => `mod/${other}`)
          .sort(),
      )
  },
)

property('adding an entry and removing it restores the lock', async ({ listed, relock, publishNewer }) => {
  const [[slug, { release: _, ...unpinned }], ...rest] = listed
  const before = await relock(rest)
  await publishNewer()
  // A waiver would drop a pin, which then comes back at its newest release.
  await relock([...rest, [slug, { ...unpinned, ignoreddependencies: [] }]])
  expect(await relock(rest)).toBe(before)
})

property('editing one entry moves no other pin', async ({ listed, edit, project, relock, publishNewer }) => {
  const [[edited], ...rest] = listed
  await relock(listed)
  const before = project.locked()
  await publishNewer()
  await relock([[edited, edit], ...rest])
  const moved = Object.values(project.locked())
    .filter(({ slug, version }) => before[slug] && before[slug].version !== version)
    .map(({ slug }) => slug)
  expect(moved).toEqual(edit.release && before[edited]?.version === '2' ? [edited] : [])
})

property('variants leave the base alone, and locking them again changes nothing', async (pack) => {
  const { listed, edit, project, relock, publishNewer } = pack
  const [added, ...base] = listed
  const variants = `variants:
  more: { mods: ${listOf([added])} }
  less: { remove: ${base[0][0]} }
  other: { mods: ${listOf([[base[0][0], edit]])} }`
  const first = await relock(base, variants)
  const withVariants = project.locked()
  project.remove(LOCK)
  await relock(base)
  expect(project.locked()).toEqual(withVariants)

  project.write({ [LOCK]: first })
  await publishNewer()
  expect(await relock(base, variants)).toBe(first)
})
