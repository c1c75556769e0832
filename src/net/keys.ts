export type Variables = Record<string, string | undefined>

interface Key {
  variable: string
  header: string
  prefix?: string
  /** The only hosts that ever see this key. */
  hosts: RegExp
  /** Where to get it, for a service that answers nobody without one. */
  requiredFrom?: string
  /** The service answers 403 both to a bad key and to too many requests. */
  throttlesWith403?: boolean
}

const KEYS: Key[] = [
  {
    variable: 'CURSEFORGE_API_KEY',
    header: 'x-api-key',
    hosts: /^api\.curseforge\.com$|(^|\.)forgecdn\.net$/,
    requiredFrom: 'https://console.curseforge.com',
    throttlesWith403: true,
  },
  {
    variable: 'CURSEFORGE_TOKEN',
    header: 'x-api-token',
    hosts: /^(minecraft|legacy)\.curseforge\.com$/,
    requiredFrom: 'https://authors.curseforge.com',
  },
  { variable: 'MODRINTH_TOKEN', header: 'authorization', hosts: /^api\.modrinth\.com$/ },
  {
    variable: 'GITHUB_TOKEN',
    header: 'authorization',
    prefix: 'Bearer ',
    hosts: /^(api|uploads)\.github\.com$/,
  },
]

export const KEY_VARIABLES = [
  ...KEYS.map((key) => key.variable),
  'AWS_SECRET_ACCESS_KEY',
  'AWS_SESSION_TOKEN',
]

export function keyFor(url: URL): Key | undefined {
  return KEYS.find((key) => key.hosts.test(url.hostname))
}

/** Whether anyone can download from `url`, so that an artifact may link to it. */
export function isPublicUrl(url: string): boolean {
  const parsed = new URL(url)
  return !keyFor(parsed)?.requiredFrom && !parsed.username && !parsed.password
}

/**
 * The header that authorises a request for `url`, which a mirror may have moved to `destination`.
 * Over plain HTTP a key goes only to this machine.
 */
export function keyHeaders(url: URL, destination: URL, env: Variables): Record<string, string> {
  const key = keyFor(url)
  const value = key && env[key.variable]?.trim()
  if (!key || !value || !isPrivateChannel(destination)) return {}
  return { [key.header]: (key.prefix ?? '') + value }
}

export function isPrivateChannel({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
}

/** Hides keys that a service echoed, also as an address or JSON would spell them, and passwords in addresses. */
export function redact(text: string, env: Variables): string {
  return KEY_VARIABLES.map((variable) => env[variable]?.trim() ?? '')
    .filter((secret) => secret.length >= 6)
    .flatMap((secret) => [secret, encodeURIComponent(secret), secret.replaceAll('/', '\\/')])
    .reduce((hidden, secret) => hidden.replaceAll(secret, '***'), text)
    .replace(/(https?:\/\/)[^\s/@"]+@/g, '$1***@')
}
