import { expect, test } from 'vitest'
import { check, lock } from '../../dist/js/index.js'
import { createWorld, FABRIC } from '../support/world.js'
import { fabricJar, optionsIn, seeded } from './support.js'

const UNIVERSES = Number(process.env.PACKWRIGHT_TEST_UNIVERSES ?? 30)

const RANGES = {
  '*': () => true,
  '>=2': (version) => version >= 2,
  '>=3': (version) => version >= 3,
  '<2': (version) => version < 2,
  '<3': (version) => version < 3,
  '=2': (version) => version === 2,
}

/** Five projects, of which some are listed. The site knows some of the requirements that the jars have. */
function universeOf(seed) {
  const { below, pick } = seeded(seed)
  const ids = ['aa', 'bb', 'cc', 'dd', 'ee']
  const listed = ids.slice(0, 2 + below(2))
  return ids.map((id) => {
    const relations = (odds) =>
      Object.fromEntries(
        ids
          .filter((other) => other !== id && below(odds) === 0)
          .map((other) => [other, pick(Object.keys(RANGES))]),
      )
    const releases = Array.from({ length: 2 + below(2) }, (_, index) => {
      const depends = relations(3)
      const requires = Object.keys(depends).filter(() => below(3) === 0)
      return {
        version: index + 1,
        type: index > 0 && below(6) === 0 ? 'beta' : 'release',
        depends,
        requires,
        breaks: relations(9),
      }
    })
    const pin = listed.includes(id) && below(6) === 0 ? pick(releases) : undefined
    const allowed = pin ? [pin] : releases.filter(({ type }) => type === 'release')
    return { id, releases, allowed, pin, isListed: listed.includes(id) }
  })
}

/** Every choice of releases that starts, and holds nothing that is neither listed nor needed. */
function solutionsOf(projects) {
  const choices = projects.reduce(
    (partial, { id, allowed, isListed }) =>
      partial.flatMap((choice) => [
        ...(isListed ? [] : [choice]),
        ...allowed.map((release) => ({ ...choice, [id]: release })),
      ]),
    [{}],
  )
  const works = (choice) => {
    const has = ([id, range]) => id in choice && RANGES[range](choice[id].version)
    const needed = new Set(projects.filter(({ isListed }) => isListed).map(({ id }) => id))
    for (const id of needed) for (const other of Object.keys(choice[id]?.depends ?? {})) needed.add(other)
    return Object.entries(choice).every(
      ([id, { depends, breaks }]) =>
        needed.has(id) && Object.entries(depends).every(has) && !Object.entries(breaks).some(has),
    )
  }
  return choices.filter(works).map((choice) => projects.map(({ id }) => choice[id]?.version))
}

test('--fix finds a smallest solution whenever brute force finds any', {
  timeout: UNIVERSES * 10_000,
}, async () => {
  const outcomes = { fixed: 0, impossible: 0 }
  for (let seed = 1; seed <= UNIVERSES; seed++) {
    const projects = universeOf(seed)
    const world = await createWorld()
    for (const { id, releases } of projects) {
      for (const { version, type, requires, depends, breaks } of releases) {
        const bytes = await fabricJar(id, `${version}`, { depends, breaks })
        await world.modrinth.add(id, { version: `${version}`, type, requires, bytes })
      }
    }
    const mods = projects
      .filter(({ isListed }) => isListed)
      .map(({ id, pin }) => (pin ? `${id}@${pin.version}` : id))
    const project = world.project(`${FABRIC}releasetypes: { mods: [release] }\nmods: [${mods}]\n`)
    const options = optionsIn(world, project)
    const versions = () => projects.map(({ id }) => Number(project.locked()[id]?.version) || undefined)
    await lock(options)
    const before = versions()
    const distance = (after) => after.filter((version, index) => version !== before[index]).length
    const solutions = solutionsOf(projects)

    const { ok, fix } = await check({ ...options, fix: true })

    expect(ok, `seed ${seed}`).toBe(solutions.length > 0)
    if (fix) outcomes[fix.outcome]++
    if (ok) expect(solutions, `seed ${seed}`).toContainEqual(versions())
    expect(distance(versions()), `seed ${seed}`).toBe(ok ? Math.min(...solutions.map(distance)) : 0)
    expect((await lock(options)).changed, `seed ${seed}`).toBe(false)
  }
  expect(Object.keys(outcomes)).toEqual(['fixed', 'impossible'])
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(UNIVERSES / 10)
})
