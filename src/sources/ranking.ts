import { type Release, UNTAGGED, type Wish } from './types.ts'

type Tagged = Pick<Release, 'gameVersions' | 'loaders'>

/** How well a release's tags suit a wish: 0 is best, and undefined is not at all. The game version counts most. */
export function rankOf(release: Tagged, wish: Wish): number | undefined {
  const [game, loader] = [gameRank(release, wish), loaderRank(release, wish)]
  return game < 0 || loader < 0 ? undefined : game * (wish.loaders.length || 1) + loader
}

/** -1 when the release is for none of the wished game versions. */
export function gameRank({ gameVersions }: Tagged, wish: Wish): number {
  return gameVersions && wish.gameVersions.length > 0
    ? wish.gameVersions.findIndex((game) => gameVersions.includes(game))
    : wish.gameVersions.length
}

/** -1 when the release is for none of the wished loaders. */
export function loaderRank({ loaders }: Tagged, wish: Wish): number {
  const tags = loaders.length > 0 ? loaders : [UNTAGGED]
  return wish.loaders.length === 0
    ? 0
    : wish.loaders.findIndex((rank) => rank.some((tag) => tags.includes(tag)))
}
