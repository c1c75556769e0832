import { hash, zipOf } from '../archives.js'
import { standInFor } from './runtimes.js'

const MOJANG = 'https://libraries.minecraft.net/'
const FORGE = 'https://maven.minecraftforge.net/'

export const mavenPath = (name) => {
  const [group, artifact, ...rest] = name.split(':')
  return `${group.replaceAll('.', '/')}/${artifact}/${rest[0]}/${[artifact, ...rest].join('-')}.jar`
}

/** Without a repository it is a file that the installer holds or makes. */
function library(name, repository) {
  const path = mavenPath(name)
  const url = repository ? repository + path : ''
  return { name, downloads: { artifact: { path, url, sha1: hash('sha1', standInFor(url)) } } }
}

/** What a launcher reads on top of `serveRuntimes`: the profiles, and installers that are real jars. */
export async function serveLaunchers(internet) {
  internet.route('GET piston-meta.mojang.com/v1/packages/0/:id.json', (_, id) => ({
    id,
    mainClass: 'net.minecraft.client.main.Main',
    libraries: [library('org.ow2.asm:asm:9.3', MOJANG), library('com.mojang:brigadier:1.0', MOJANG)],
    ...(id === '1.7.10'
      ? { minecraftArguments: '--username ${auth_player_name}' }
      : { arguments: { game: ['--username', '${auth_player_name}'], jvm: ['-cp', '${classpath}'] } }),
    downloads: { client: { url: `https://piston-data.mojang.com/v1/objects/${id}/client.jar` } },
  }))

  for (const [meta, maven, extra] of [
    ['meta.fabricmc.net/v2', 'https://maven.fabricmc.net/', []],
    ['meta.quiltmc.org/v3', 'https://maven.quiltmc.org/repository/release/', ['org.quiltmc:hashed:1']],
  ]) {
    internet.route(`GET ${meta}/versions/loader/:game/:loader/profile/json`, (_, game, loader) => ({
      id: `loader-${loader}-${game}`,
      time: new Date().toISOString(),
      mainClass: 'KnotClient',
      arguments: { game: [], jvm: ['-Dknot'] },
      libraries: ['org.ow2.asm:asm:9.8', `example:loader:${loader}`, ...extra].map((name) => ({
        name,
        url: maven,
      })),
    }))
  }

  await serveInstaller(internet, '1.7.10-10.13.4.1614-1.7.10', {
    'forge-universal.jar': 'universal',
    'install_profile.json': {
      install: { path: 'net.minecraftforge:forge:old', filePath: 'forge-universal.jar' },
      versionInfo: {
        id: 'old',
        mainClass: 'Launch',
        minecraftArguments: '--username ${auth_player_name} --tweakClass FMLTweaker',
        libraries: [
          { name: 'net.minecraftforge:forge:old', url: 'http://files.minecraftforge.net/maven/' },
          {
            name: 'org.scala-lang:scala:2.11',
            url: 'http://files.minecraftforge.net/maven/',
            clientreq: true,
          },
          { name: 'net.minecraft:launchwrapper:1.12', serverreq: true },
        ],
      },
    },
  })
  await serveInstaller(internet, '1.20.1-47.4.10', {
    'data/client.lzma': 'client patches',
    'data/server.lzma': 'server patches',
    [`maven/${mavenPath('net.minecraftforge:forge:new')}`]: 'bundled',
    'version.json': {
      id: 'new',
      mainClass: 'Bootstrap',
      arguments: { game: ['--launchTarget', 'forgeclient'] },
      libraries: [
        library('net.minecraftforge:forge:new'),
        library('net.minecraftforge:forge:new:client'),
        library('cpw.mods:modlauncher:10', FORGE),
      ],
    },
    'install_profile.json': {
      json: '/version.json',
      libraries: [library('net.minecraftforge:patcher:1', FORGE)],
      data: {
        BINPATCH: { client: '/data/client.lzma', server: '/data/server.lzma' },
        PATCHED: {
          client: '[net.minecraftforge:forge:new:client]',
          server: '[net.minecraftforge:forge:new:server]',
        },
      },
      processors: [
        { sides: ['server'], jar: 'net.minecraftforge:patcher:1', classpath: [], args: ['{INSTALLER}'] },
        { jar: 'net.minecraftforge:patcher:1', classpath: [], args: ['{BINPATCH}', '{PATCHED}'] },
      ],
    },
  })
}

export async function serveInstaller(internet, build, files) {
  const bytes = await zipOf(files)
  const address = `maven.minecraftforge.net/net/minecraftforge/forge/${build}/forge-${build}-installer.jar`
  internet.route(`GET ${address}`, () => bytes)
  internet.route(`GET ${address}.sha1`, () => Buffer.from(hash('sha1', bytes)))
}
