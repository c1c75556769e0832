import { hash } from '../archives.js'
import { reply } from '../internet.js'
import { standInFor } from './runtimes.js'

const API = 'fill.papermc.io/v3/projects'

/** A synthetic Fill, whose builds are in no order. */
export function serveFill(internet) {
  const builds = []
  const buildsOf = (project, version) =>
    builds.filter((one) => one.project === project && one.version === version)

  internet.route(`GET ${API}/:project/versions`, (_, project) => {
    const ids = new Set(builds.filter((one) => one.project === project).map(({ version }) => version))
    const describe = (id) => ({
      version: { id, java: { version: { minimum: project === 'velocity' ? 17 : 21 } } },
      builds: buildsOf(project, id).map(({ build }) => build.id),
    })
    return { versions: [...ids].reverse().map(describe) }
  })
  internet.route(`GET ${API}/:project/versions/:version/builds`, (_, project, version) => {
    const found = buildsOf(project, version).map(({ build }) => build)
    return found.length > 0 ? found : reply(404, { ok: false, error: 'version_not_found' })
  })

  function add(project, version, id, channel = 'STABLE') {
    const name = `${project}-${version}-${id}.jar`
    const url = `https://fill-data.papermc.io/v1/objects/${id}/${name}`
    const bytes = standInFor(url)
    const file = { name, url, size: bytes.length, checksums: { sha256: hash('sha256', bytes) } }
    builds.push({ project, version, build: { id, channel, downloads: { 'server:default': file } } })
    internet.serve(url, bytes)
    return { url, bytes }
  }

  add('paper', '1.21.1', 99)
  add('paper', '1.21.1', 133)
  add('paper', '1.21.1', 134, 'BETA')
  add('paper', '1.21.4', 3, 'ALPHA')
  add('folia', '1.21.1', 6)
  add('velocity', '3.3.0-SNAPSHOT', 436)
  add('velocity', '3.4.0-SNAPSHOT', 520)
  add('velocity', '3.5.0-SNAPSHOT', 570, 'BETA')
  return { add }
}
