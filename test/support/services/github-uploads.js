import { hash } from '../archives.js'
import { reply } from '../internet.js'
import { TOKENS } from './uploads.js'

/** One GitHub repository whose releases are immutable once published. Two drafts may share a tag. */
export function serveGitHubUploads(internet, repository) {
  const base = `api.github.com/repos/${repository}`
  const releases = []
  let serial = 0
  const route = (signature, handler) =>
    internet.route(signature, (request, ...parts) =>
      request.headers.authorization === `Bearer ${TOKENS.GITHUB_TOKEN}`
        ? handler(request, ...parts)
        : reply(401, { message: 'Bad credentials' }),
    )
  const refuse = (code) => reply(422, { message: 'Validation Failed', errors: [{ code }] })
  const isReleased = (tag) => releases.some((release) => release.tag_name === tag && !release.draft)
  const changing = (handler) => (request, id) => {
    const release = releases.find((one) => [one, ...one.assets].some((item) => item.id === Number(id)))
    return release && (release.immutable ? refuse('immutable') : handler(release, request, Number(id)))
  }

  route(`GET ${base}`, () => ({ full_name: repository, permissions: { pull: true, push: true } }))
  route(`GET ${base}/releases`, ({ url }) => {
    const size = Math.min(100, Number(url.searchParams.get('per_page') ?? 30))
    const page = Number(url.searchParams.get('page') ?? 1)
    return releases.toReversed().slice((page - 1) * size, page * size)
  })
  route(`POST ${base}/releases`, ({ json }) => {
    if (!json.tag_name || json.body?.length > 125_000) return refuse('invalid')
    if (isReleased(json.tag_name)) return refuse('already_exists')
    const id = ++serial
    const upload_url = `https://uploads.github.com/repos/${repository}/releases/${id}/assets{?name,label}`
    releases.push({ draft: false, ...json, id, upload_url, immutable: !json.draft, assets: [] })
    return reply(201, releases.at(-1))
  })
  route(
    `PATCH ${base}/releases/:id`,
    changing((release, { json }) => Object.assign(release, json, { immutable: json.draft === false })),
  )
  route(
    `POST uploads.github.com/repos/${repository}/releases/:id/assets`,
    changing(({ assets }, { url, headers, body }) => {
      const name = url.searchParams.get('name').replace(/[^\w.-]/g, '.')
      if (!headers['content-type'] || Number(headers['content-length']) !== body.length) return reply(400)
      if (assets.some((asset) => asset.name === name)) return refuse('already_exists')
      assets.push({
        id: ++serial,
        name,
        size: body.length,
        state: 'uploaded',
        digest: `sha256:${hash('sha256', body)}`,
      })
      return reply(201, assets.at(-1))
    }),
  )
  route(
    `DELETE ${base}/releases/assets/:id`,
    changing((release, _, id) => {
      release.assets = release.assets.filter((asset) => asset.id !== id)
      return reply(204)
    }),
  )

  return { releases }
}
