import { createWorld } from '../support/world.js'

/** As much trouble as a file name can hold. A shell that ran any of it would make the file `ran`. */
export const FILE_NAME = `it's \u2018a\u2019 "b" $(touch ran) \`touch ran\` %OS% !OS! # <i> & a;b,c=d`

export const TEXT = `"${FILE_NAME} \\\n../../[x]\n::warning::a\t##[warning]b \uFFFD\\"`

export const FLAGS = [`-Dtext=${TEXT}`, '-Dfolder=C:\\a b\\', '-Dplain=a\\b#c']

/** A pack that has `text` wherever text can go, with a linked mod named `fileName`. */
export async function packOf({ text = TEXT, fileName = FILE_NAME, flags = FLAGS, env = {} } = {}) {
  const world = await createWorld()
  const mod = await world.modrinth.add('mod', {
    filename: `${fileName}.jar`,
    project: { title: text },
    fields: { version_number: text },
  })
  const project = world.project({
    'packmaker.yml': {
      ...{
        name: text,
        title: text,
        version: '${VERSION}',
        authors: [text],
        description: text,
        license: text,
      },
      minecraft: '1.21.1',
      fabric: '0.19.3',
      launch: { flags },
      mods: [{ 'modrinth:mod': { optional: true, description: text } }],
    },
  })
  const run = (command, variables) => project.ok(command, { env: { VERSION: text, ...env, ...variables } })
  /** The target's artifact, as a zip that is open or as text. */
  async function build(target) {
    const { path } = JSON.parse((await run(`build ${target} --json`)).stdout).artifacts[0]
    return path.endsWith('.html') ? project.text(path) : project.zip(path)
  }
  return { ...world, mod, project, run, build }
}

/** The same pack with nothing to escape. */
export const plainPack = () => packOf({ text: 'plain', fileName: 'plain', flags: FLAGS.map(() => '-Dplain') })
