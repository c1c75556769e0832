import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { COMMAND_GROUPS } from '../../src/cli/commands/index.ts'
import { readFlags } from '../../src/cli/flags.ts'
import { GLOBAL_FLAGS } from '../../src/cli/global-flags.ts'
import { createProgram } from '../../src/cli/program.ts'
import { list } from '../../src/operations/authoring/list.ts'
import { BUILT_INS } from '../../src/project/extensions.ts'
import { allCommands } from '../support/commands.js'
import { tempFolder } from '../support/folders.js'
import { REPOSITORY } from '../support/processes.js'
import { anchorsOf, blocksOf, callsIn, PAGES } from './pages.js'

const SPECS = COMMAND_GROUPS.flatMap(({ commands }) => commands).flatMap((one) => [
  one,
  ...(one.commands ?? []),
])

/** Why the command line would refuse these arguments, if it would. */
function refusalOf(args) {
  try {
    createProgram(({ command, args: positional, given }) => {
      readFlags([...GLOBAL_FLAGS, ...(command.flags ?? [])], given, {})
      const targets = ['all', 'checksums', ...BUILT_INS.targets.map(({ name }) => name)]
      if (command.name === 'build') expect(targets).toEqual(expect.arrayContaining(positional))
    }).parse(args, { from: 'user' })
    return []
  } catch (error) {
    return [{ call: args.join(' '), code: error.code, message: error.message }]
  }
}

describe.each(PAGES.map((page) => [page.path, page]))('%s', (path, page) => {
  test('its links lead to files and headings that exist', () => {
    const links = [...page.prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link)
    const isDead = (link) => {
      const [file, anchor] = link.split('#')
      const target = file ? posix.join(posix.dirname(path), file) : path
      if (!existsSync(join(REPOSITORY, target))) return true
      return anchor && !anchorsOf(PAGES.find((other) => other.path === target)).includes(anchor)
    }
    expect(links.filter(isDead)).toEqual([])
  })

  test('its commands and flags exist', () => {
    const scripts = blocksOf(page, 'sh').flatMap(callsIn).flatMap(refusalOf)
    // A sentence may name a command without its arguments.
    const mentions = [...page.prose.matchAll(/`(packwright [^`<]+)`/g)]
      .flatMap(([, line]) => callsIn(line))
      .flatMap(refusalOf)
      .filter(({ code }) => code !== 'commander.missingArgument')
    expect([...scripts, ...mentions]).toEqual([])
  })

  const definitions = blocksOf(page, 'yaml').filter((code) => parse(code) && !code.includes('uses: actions/'))
  for (const [index, code] of definitions.entries()) {
    test(`its definition ${index + 1} is read without a warning`, async () => {
      const modules = blocksOf(page, 'js').flatMap((js) => {
        const name = js.match(/^\/\/ (\S+\.mjs)$/m)?.[1]
        return name ? [[name, js]] : []
      })
      const head = 'minecraft' in parse(code) ? '' : 'name: demo\nminecraft: 1.21.1\nfabric: latest\n'
      const project = tempFolder({ 'packmaker.yml': head + code, ...Object.fromEntries(modules) })
      const { warnings } = await list({ workdir: project.root, cacheDir: 'store', offline: true })
      expect(warnings.filter(({ code }) => code !== 'STALE_LOCK')).toEqual([])
    })
  }
})

test('the examples in --help name real commands and flags', () => {
  const calls = SPECS.flatMap(({ examples }) => examples).flatMap(callsIn)
  expect(calls.length).toBeGreaterThanOrEqual(SPECS.length)
  expect(calls.flatMap(refusalOf)).toEqual([])
})

test('the README leads to every page', () => {
  const [readme, ...pages] = PAGES
  expect(pages.map(({ path }) => path).filter((path) => !readme.prose.includes(`](${path})`))).toEqual([])
})

describe('the manual names', () => {
  const code = PAGES.flatMap(({ prose, blocks }) => [
    ...(prose.match(/`[^`]+`/g) ?? []),
    ...blocks.map((block) => block.code),
  ]).join('\n')
  const missing = (names) =>
    [...new Set(names)].filter((name) => !new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(code))

  test('every command and flag', () => {
    const names = [...allCommands()].flatMap(([name, { options }]) => [
      name.replace('packwright ', ''),
      ...options.map(({ long }) => long),
    ])
    expect(missing(names)).toEqual([])
  })

  test('every variable', () => {
    const ofFlag = ({ flags }) =>
      `PACKWRIGHT_${flags
        .match(/--([\w-]+)/)[1]
        .toUpperCase()
        .replaceAll('-', '_')}`
    const ofFlags = SPECS.flatMap(({ flags = [] }) => flags.filter(({ variable }) => variable)).map(ofFlag)
    const inSource = readdirSync(join(REPOSITORY, 'src'), { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .flatMap(
        (name) =>
          readFileSync(join(REPOSITORY, 'src', name), 'utf8').match(/(?<=env\.)(PACKWRIGHT|AWS)_\w+/g) ?? [],
      )
    expect(missing([...ofFlags, ...inSource])).toEqual([])
  })

  test('every key of the definition', () => {
    const keys = []
    JSON.parse(readFileSync(join(REPOSITORY, 'packmaker.schema.json'), 'utf8'), (key, value) => {
      if (key === 'properties') keys.push(...Object.keys(value))
      return value
    })
    expect(keys).toContain('releasetypes')
    expect(missing(keys)).toEqual([])
  })
})
