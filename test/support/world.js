import { expect, onTestFinished } from 'vitest'
import { openZip } from './archives.js'
import { tempFolder } from './folders.js'
import { startInternet } from './internet.js'
import { BIN, execute } from './processes.js'
import { CURSEFORGE_KEY, serveCurseForge } from './services/curseforge.js'
import { serveModrinth } from './services/modrinth.js'
import { serveRuntimes } from './services/runtimes.js'

/** The start of a definition. Tests append their entries. */
export const FABRIC =
  'name: demo\nversion: 1.0.0\nauthors: [Demo team]\nminecraft: 1.21.1\nfabric: 0.19.3\nsources: [modrinth]\n'

/** A machine of its own for one test: loopback services, a home folder and an empty store. */
export async function createWorld() {
  const internet = await startInternet()
  onTestFinished(internet.close)
  serveRuntimes(internet)
  const [home, cache] = [tempFolder(), tempFolder()]
  const { PATH, SystemRoot, TEMP } = process.env
  const env = {
    ...{ PATH, SystemRoot, TEMP, HOME: home.root, USERPROFILE: home.root, APPDATA: home.root },
    PACKWRIGHT_CACHE_DIR: cache.root,
    PACKWRIGHT_MIRROR: internet.mirror,
    PACKWRIGHT_RETRIES: '0',
    CURSEFORGE_API_KEY: CURSEFORGE_KEY,
  }

  /** A folder in which the CLI runs. Text alone is its `packmaker.yml`. */
  function project(files = {}) {
    const folder = tempFolder(typeof files === 'string' ? { 'packmaker.yml': files } : files)
    /** `command` is a list of arguments, or text to split at spaces. Set a variable to undefined to unset it. */
    const run = (command, options = {}) =>
      execute(process.execPath, [BIN, ...(Array.isArray(command) ? command : command.split(' '))], {
        cwd: folder.root,
        ...options,
        env: { ...env, ...options.env },
      })
    /** Like `run`, but it must succeed. */
    const ok = async (command, options) => {
      const result = await run(command, options)
      expect(result.code, result.stderr).toBe(0)
      return result
    }
    return {
      ...folder,
      run,
      ok,
      /** What a successful command prints with `--json`. */
      result: async (command, options) =>
        JSON.parse(
          (await ok(command, { ...options, env: { ...options?.env, PACKWRIGHT_JSON: '1' } })).stdout,
        ),
      define: (text) => folder.write({ 'packmaker.yml': text }),
      /** The lock's entries by slug. */
      locked: () =>
        Object.fromEntries(folder.json('packmaker.lock.json').entries.map((entry) => [entry.slug, entry])),
      zip: (name) => openZip(folder.path(name)),
    }
  }

  return {
    internet,
    modrinth: serveModrinth(internet),
    curseforge: serveCurseForge(internet),
    home,
    cache,
    env,
    project,
  }
}
