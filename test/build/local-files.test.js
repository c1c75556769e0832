import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { tempFolder } from '../support/folders.js'
import { createWorld, FABRIC } from '../support/world.js'

async function buildFiles(section, files) {
  const world = await createWorld()
  await world.modrinth.add('jade')
  const project = world.project({
    'packmaker.yml': `${FABRIC}targets: [mrpack]\nmods: [jade]\nfiles:\n${section}`,
    ...files,
  })
  const overrides = async () => {
    const zip = await project.zip('dist/demo-1.0.0.mrpack')
    return Object.fromEntries(
      zip.names.slice(1).map((name) => [name.replace('overrides/', ''), zip.text(name)]),
    )
  }
  return { project, overrides }
}

test('later locations win, exclude takes globs and plain paths, and a missing folder warns', async () => {
  const { project, overrides } = await buildFiles(
    '- location: a/\n- { location: "b [new]", exclude: ["**/*.bak", "logs [old]"] }\n- location: gone',
    {
      'a/same.txt': 'first',
      'a/.hidden': 'kept',
      'b [new]/same.txt': 'second',
      'b [new]/deep/x.bak': '',
      'b [new]/logs [old]/1.log': '',
    },
  )
  expect((await project.ok('build')).stderr).toContain('There is no folder gone')
  expect(await overrides()).toEqual({ '.hidden': 'kept', 'same.txt': 'second' })
})

test('secrets, earlier artifacts, the game and its EULA are never packed', async () => {
  const never = [
    '.env',
    '.env.local',
    'config/.env',
    '.git/HEAD',
    'packmaker.conf',
    'dist/old.zip',
    'eula.txt',
    'server.jar',
  ]
  const { project, overrides } = await buildFiles('- location: .', {
    'config/a.txt': 'a',
    ...Object.fromEntries(never.map((name) => [name, ''])),
  })
  expect((await project.ok('build')).stderr).toContain('eula.txt is left out')
  expect(await overrides()).toEqual({ 'config/a.txt': 'a' })
})

test.skipIf(process.platform === 'win32')(
  'a link is followed inside the project, and is an error when it leaves',
  async () => {
    const { project, overrides } = await buildFiles('- location: a', {
      'a/x': '',
      'common/y.txt': 'shared',
      '.env': 'KEY=secret',
    })
    symlinkSync(project.path('common'), project.path('a/linked'))
    symlinkSync(project.path('.env'), project.path('a/innocent.txt'))
    await project.ok('build')
    expect(await overrides()).toEqual({ x: '', 'linked/y.txt': 'shared' })

    symlinkSync(tempFolder({ secret: '' }).path('secret'), project.path('a/out'))
    const { code, stderr } = await project.run('build')
    expect([code, stderr]).toEqual([2, expect.stringContaining('a/out is a link that leaves the project')])
  },
)

test('templates are rendered where asked, and binary files pass', async () => {
  const { project, overrides } = await buildFiles(
    '- { location: all, template: true }\n- { location: some, template: "*.txt" }',
    {
      'all/a.txt': "{{ title }} {{ version }} by {{ authors | join: '+' }} on {{ minecraft_version }}\r\n",
      'all/b.txt':
        '{{ loader }} {{ fabric_version }}{{ forge_version }}{% if variant %}!{% endif %} {% for mod in mods %}{{ mod.slug }}{% endfor %}',
      'all/c.png': '\0{{ nonsense }}',
      'all/d.txt': '{% raw %}{{ call() }}{% endraw %}',
      'some/e.txt': '{{ name }}',
      'some/f.js': '{{ name }}',
    },
  )
  await project.ok('build')
  expect(await overrides()).toEqual({
    'a.txt': 'demo 1.0.0 by Demo team on 1.21.1\r\n',
    'b.txt': 'fabric 0.19.3 jade',
    'c.png': '\0{{ nonsense }}',
    'd.txt': '{{ call() }}',
    'e.txt': 'demo',
    'f.js': '{{ name }}',
  })
})

test('an unknown name, a Jinja form or anything irreproducible is an error with its line', async () => {
  const forms = [
    '{{ verison }}',
    "{{ authors | join(', ') }}",
    '{# note #}',
    '{% set a = 1 %}',
    "{{ name ~ '!' }}",
    '{% if name %}{% elif title %}{% endif %}',
    "{{ 'a' if name else 'b' }}",
    "{{ 'now' | date: '%s' }}",
    "{% include '.env' %}",
  ]
  const { project } = await buildFiles(
    '- { location: t, template: true }',
    Object.fromEntries(forms.map((form, index) => [`t/${index}.txt`, `fine\n${form}`])),
  )
  const { code, stdout } = await project.run('build --json')
  expect(code).toBe(2)
  expect(
    JSON.parse(stdout)
      .error.problems.map(({ at }) => `${at.file}:${at.line}`)
      .sort(),
  ).toEqual(forms.map((_, index) => `t/${index}.txt:2`))
})
