import { openZip } from '../archives.js'

export const TOKENS = {
  MODRINTH_TOKEN: 'mrp_token-for-uploads',
  CURSEFORGE_TOKEN: 'curseforge-token-for-uploads',
  GITHUB_TOKEN: 'ghp_token-for-releases',
}

/** The parts of a multipart request in their order, read by another parser than ours. */
export async function formOf({ body, headers }) {
  const form = await new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData()
  return Promise.all(
    [...form].map(async ([name, value]) =>
      typeof value === 'string'
        ? { name, json: JSON.parse(value) }
        : { name, filename: value.name, bytes: Buffer.from(await value.arrayBuffer()) },
    ),
  )
}

/** The description of the first rule that does not hold. */
export function firstBroken(rules) {
  return Object.keys(rules).find((rule) => !rules[rule])
}

export async function zipOrNothing(bytes) {
  return openZip(bytes).catch(() => undefined)
}
