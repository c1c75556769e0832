import type { Bundle } from '../../bundle/read.ts'
import type { Context } from '../../context/context.ts'
import { mapPooled } from '../../support/collections.ts'
import { usageError } from '../../support/errors.ts'
import { type GameSide, isOn, isOptionalOn } from '../../support/sides.ts'
import { listSome } from '../../support/words.ts'
import type { Offer } from '../types.ts'

export function bundleOffer(bundle: Bundle, side: GameSide, { store }: Context): Offer {
  const { name, title, version, variant, launch, minecraft, loader, runtime } = bundle.manifest
  const files = bundle.manifest.files.filter((file) => isOn(side, file))
  return {
    ...{ name, title, version, variant, launch },
    runtime: runtime ?? { game: { version: minecraft }, loader: loader ?? undefined },
    files: files.map((file) => ({
      ...file,
      hashes: { sha512: file.sha512 },
      optional: isOptionalOn(side, file),
    })),
    async fetch(wanted) {
      const paths = new Set(wanted.map((file) => file.path))
      await bundle.copyToStore(files.filter((file) => paths.has(file.path)))
      const objects = await mapPooled(wanted, 8, (file) => store.find(file.hashes))
      if (objects.every((object) => object !== undefined)) return objects
      throw lacking(bundle, listSome(wanted.flatMap((file, n) => (objects[n] ? [] : file.path))))
    },
  }
}

function lacking({ name, manifest: { base } }: Bundle, paths: string): Error {
  if (!base)
    return usageError('MISSING_OBJECTS', `${name} is incomplete: it lacks ${paths}.`, 'Get the bundle again.')
  const release = `${base.name} ${base.version}`
  return usageError(
    'MISSING_BASE',
    `${name} is a delta, and needs ${paths} from its base, ${release}.`,
    `Install the bundle of ${release} first, with the same optional mods, or use a full bundle.`,
  )
}
