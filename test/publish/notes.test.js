import { expect, test } from 'vitest'
import { changelogSection, releaseTypeOf } from '../../src/publish/notes.ts'
import { builtRelease, SITES } from './sites.js'

test.each([
  ['1.4.0', 'release'],
  ['1.4.0-beta.1', 'beta'],
  ['1.4.0-RC2', 'beta'],
  ['1.4.0-alpha', 'alpha'],
  ['1.4.0-forge', 'release'],
  ['1.4.0+1.21-pre1', 'release'],
])('%s is a %s', (version, type) => expect(releaseTypeOf(version)).toBe(type))

test.each([
  [
    '## [1.4.0](https://example.org/v1.3.0...v1.4.0) - 2026-01-01\nours\n### Fixed\nmore\n## [1.3.0]\nold',
    'ours\n### Fixed\nmore',
  ],
  ['# 1.4.0-beta.1\nno\n# 11.4.0\nno\n# Skyforge 2 v1.4.0:\nours', 'ours'],
  ['1.4.0\n-----\n- ours\n\n1.3.0\n-----\nold', '- ours'],
  ['## 1.4.0\n```\n# a comment\n```\n## 1.3.0', '```\n# a comment\n```'],
  ['## 1.4.0\nours\n### 1.3.1 (2025-12-01)\nold', 'ours'],
  ['## 2.0 for Minecraft 1.4.0\nno', undefined],
])('the section for 1.4.0 in %j', (text, section) => expect(changelogSection(text, '1.4.0')).toBe(section))

test('notes come from the changelog, however it was saved, unless a file is given', async () => {
  const changelog = Buffer.from('\uFEFF# Changes\r\n## 1.0.0\r\nFrom the\r\nchangelog é\r\n', 'utf16le')
  const { project, versions, releases } = await builtRelease([SITES.modrinth, SITES.github], {
    files: { 'CHANGELOG.md': changelog, 'notes.md': 'From the file\n' },
  })
  await project.ok('publish modrinth')
  await project.ok('publish github --notes notes.md --release-type alpha')

  expect(versions()).toMatchObject([{ changelog: 'From the\nchangelog é', version_type: 'release' }])
  expect(releases).toMatchObject([{ body: 'From the file', prerelease: true }])
})

test('notes that a site would refuse are cut, with a warning', async () => {
  const { project, versions } = await builtRelease([SITES.modrinth], {
    files: { 'notes.md': '- a line\n'.repeat(10_000) },
  })
  expect((await project.result('publish --notes notes.md')).warnings).toMatchObject([{ code: 'NOTES_CUT' }])
  expect(versions()[0].changelog).toMatch(/- a line\n\n…$/)
})
