import { unresolvedError } from '../support/errors.ts'
import { readTemplate } from '../support/package.ts'
import { isGameBefore } from '../support/versions.ts'
import { loaderNamed } from './index.ts'
import { jarLaunch, onEverySystem } from './shared.ts'
import type { GameRuntime, Runtime, ServerSetup } from './types.ts'

export const DEFAULT_MEMORY_MIB = 4096

export interface ServerPlan extends ServerSetup {
  /** Says what is installed: the installer runs again when it changes. */
  label: string
  /** The lowest major version of Java. */
  java: number
  eula: boolean
  /** JVM flags that this runtime needs. */
  flags: string[]
  /** Files that those flags refer to. */
  files: { path: string; text: string }[]
}

/** Everything that a start script or `install --runtime` has to know. */
export function serverPlan({ game, loader }: Runtime): ServerPlan {
  const kind = loader && loaderNamed(loader.name)
  if (loader && kind?.proxy) {
    const label = `${kind.title} ${loader.version}`
    return {
      ...kind.server(game, loader),
      label,
      java: loader.java ?? game.java,
      eula: false,
      flags: [],
      files: [],
    }
  }
  return {
    eula: true,
    ...(loader && kind ? kind.server(game, loader) : vanilla(game)),
    ...log4shellFix(game.version, loader !== undefined),
    label: `${kind ? `${kind.title} ${loader?.version} for ` : ''}Minecraft ${game.version}`,
    java: Math.max(game.java, loader?.java ?? 0),
  }
}

function vanilla({ version, server }: GameRuntime): ServerSetup {
  if (!server) {
    throw unresolvedError(
      'NO_SERVER',
      `Mojang has no server for Minecraft ${version}.`,
      'Build only client targets.',
    )
  }
  return { downloads: [{ ...server, path: 'server.jar' }], launches: onEverySystem(jarLaunch('server.jar')) }
}

/** Before 1.17 only a logging configuration helps. Loaders bring their own, which ours would replace. */
function log4shellFix(minecraft: string, hasLoader: boolean): Pick<ServerPlan, 'flags' | 'files'> {
  if (isGameBefore(minecraft, '1.7') || !isGameBefore(minecraft, '1.18.1')) return { flags: [], files: [] }
  const flags = ['-Dlog4j2.formatMsgNoLookups=true']
  if (hasLoader || !isGameBefore(minecraft, '1.17')) return { flags, files: [] }
  const path = 'log4j2-no-lookups.xml'
  return {
    flags: [...flags, `-Dlog4j.configurationFile=${path}`],
    files: [{ path, text: readTemplate(`server/${path}`) }],
  }
}
