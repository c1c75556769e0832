import { expect, test } from 'vitest'
import { reply } from '../support/internet.js'
import { builtRelease, loseAnswer, refusal, SITES } from './sites.js'

const statuses = ({ uploads }) => uploads.map(({ status }) => status)

test('Modrinth: a lost answer is looked up, and a missing extra file is added later', async () => {
  const { project, onPost, versions } = await builtRelease([
    'modrinth: { project: demo, targets: [server, mrpack] }',
  ])
  onPost('/v2/version', 1, loseAnswer)
  onPost('/file', 1, () => reply(500))
  expect(await refusal(project, 'publish --retries 3')).toEqual([3, 'HTTP_500'])

  expect(statuses(await project.result('publish'))).toEqual(['present', 'uploaded'])
  expect(versions()).toMatchObject([
    {
      loaders: ['fabric'],
      game_versions: ['1.21.1'],
      files: [{ filename: 'demo-1.0.0.mrpack', primary: true }, { filename: 'demo-1.0.0-server.zip' }],
    },
  ])
})

test('GitHub: the release stays one draft until a stub is replaced and every file is there', async () => {
  const { project, onPost, releases } = await builtRelease([SITES.github], { version: '1.0.0-rc.1+mc1.21' })
  onPost('api.github.com', 1, loseAnswer)
  onPost('uploads.github.com', 1, loseAnswer)
  onPost('uploads.github.com', 2, async (next) => {
    await next()
    Object.assign(releases[0].assets.at(-1), { state: 'starter', digest: null })
    return reply(502)
  })
  expect(await refusal(project, 'publish')).toEqual([3, 'HTTP_502'])
  expect(releases).toMatchObject([{ draft: true }])

  expect(statuses(await project.result('publish'))).toEqual(['present', 'uploaded', 'uploaded'])
  expect(releases).toMatchObject([
    {
      tag_name: 'v1.0.0-rc.1+mc1.21',
      draft: false,
      prerelease: true,
      assets: Array(3).fill({ state: 'uploaded' }),
    },
  ])
})

test('CurseForge: a refused loader id is left out, and approved files are found from another machine', async () => {
  const { project, curseforgeUploads } = await builtRelease([SITES.curseforge])
  curseforgeUploads.takesLoaders = false
  await project.ok('publish')
  await curseforgeUploads.approve()
  project.remove('.packwright')

  expect(statuses(await project.result('publish'))).toEqual(['present', 'present'])
  const [main] = curseforgeUploads.received
  expect(curseforgeUploads.received).toMatchObject([{ gameVersions: [11779] }, { parentFileID: main.id }])
})

test('CurseForge: an unanswered upload is not repeated while it may be under review', async () => {
  const { project, onPost, curseforgeUploads } = await builtRelease([SITES.curseforge])
  onPost('upload-file', 1, loseAnswer)
  expect(await refusal(project, 'publish --retries 3')).toEqual([3, 'UPLOAD_UNKNOWN'])
  expect(await refusal(project, 'publish')).toEqual([1, 'UPLOAD_UNKNOWN'])
  await curseforgeUploads.approve()

  expect(statuses(await project.result('publish'))).toEqual(['present', 'uploaded'])
  expect(curseforgeUploads.received).toHaveLength(2)
})

test('CurseForge: a person who has looked can settle an unanswered upload either way', async () => {
  const { project, onPost, curseforgeUploads } = await builtRelease([SITES.curseforge])
  onPost('upload-file', 1, loseAnswer)
  onPost('upload-file', 1, () => reply(504))
  await project.run('publish')
  expect(await refusal(project, 'publish --seen demo-1.0.0-curseforge.zip=none')).toEqual([
    3,
    'UPLOAD_UNKNOWN',
  ])
  const [{ id }] = curseforgeUploads.received

  await project.ok(`publish --seen demo-1.0.0-curseforge.zip=${id}`)
  expect(statuses(await project.result('publish'))).toEqual(['present', 'present'])
  expect(curseforgeUploads.received).toMatchObject([{ id }, { parentFileID: id }])
})

test('CurseForge: variants with the same client zip share one file', async () => {
  const { project, curseforgeUploads } = await builtRelease([SITES.curseforge], {
    more: 'variants: { hosted: { files: [{ location: extra, serveronly: true }] } }\n',
    files: { 'extra/ops.json': '[]' },
  })
  await project.ok('publish')
  const [{ id }] = curseforgeUploads.received
  expect(curseforgeUploads.received).toMatchObject([{ id }, { parentFileID: id }, { parentFileID: id }])
})
