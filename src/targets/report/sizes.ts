import type { PackFile } from '../../pack/types.ts'
import { groupBy } from '../../support/collections.ts'
import { anchorOf } from './entries.ts'
import { type Box, squarify, sum } from './treemap.ts'

const GROUP_TITLES: Record<string, string> = {
  mod: 'Mods',
  plugin: 'Plugins',
  library: 'Libraries',
  resourcepack: 'Resource packs',
  shader: 'Shaders',
  datapack: 'Data packs',
  own: "The pack's own files",
}

/** Width over height, as style.css draws the map on a desktop and on a phone. */
const SHAPES = { wide: 7 / 3, narrow: 4 / 5 }

/** Below this share of the whole, a tile would be too small to read, so such files share one. */
const SMALLEST_SHARE = 0.004

interface Tile {
  name: string
  bytes: number
  anchor?: string
  isRest?: boolean
}

/** Where the bytes go: groups from large to small, each with its tiles placed in both shapes of the map. */
export function sizeChart(files: PackFile[]) {
  const total = totalSize(files)
  const groups = [
    ...groupBy(
      files.filter(({ size }) => size),
      groupOf,
    ),
  ]
    .map(([group, members]) => ({ group, bytes: totalSize(members), tiles: tilesOf(members, total) }))
    .sort((a, b) => b.bytes - a.bytes)
  const place = (width: number) => {
    const boxes = squarify(
      groups.map(({ bytes }) => bytes),
      { x: 0, y: 0, width, height: 1 },
    )
    return groups.map(({ tiles }, index) =>
      squarify(
        tiles.map(({ bytes }) => bytes),
        boxes[index] as Box,
      ).map((box) => insetOf(box, width)),
    )
  }
  const [wide, narrow] = [place(SHAPES.wide), place(SHAPES.narrow)]
  return {
    total,
    groups: groups.map(({ group, bytes, tiles }, index) => ({
      group,
      bytes,
      title: GROUP_TITLES[group] ?? group,
      share: bytes < total / 100 ? '<1%' : `${Math.round((100 * bytes) / total)}%`,
      tiles: tiles.map((tile, place) => ({
        ...tile,
        wide: wide[index]?.[place],
        narrow: narrow[index]?.[place],
      })),
    })),
  }
}

export function totalSize(files: PackFile[]): number {
  return sum(files.map(({ size = 0 }) => size))
}

function groupOf({ entry }: PackFile): string {
  return !entry ? 'own' : entry.asked ? entry.kind : 'library'
}

/** An entry has its own tile, and the pack's own files have one for each folder at the top. */
function tilesOf(files: PackFile[], total: number): Tile[] {
  const tiles = [...groupBy(files, ({ entry, path }) => entry ?? path.replace(/\/.*/, '/'))]
    .map(([owner, members]): Tile => {
      const bytes = totalSize(members)
      return typeof owner === 'string'
        ? { name: owner, bytes }
        : { name: owner.name, bytes, anchor: anchorOf(owner) }
    })
    .sort((a, b) => b.bytes - a.bytes)
  const small = tiles.filter(({ bytes }) => bytes < total * SMALLEST_SHARE)
  if (small.length < 2) return tiles
  const rest = {
    name: `${small.length} smaller ones`,
    bytes: sum(small.map(({ bytes }) => bytes)),
    isRest: true,
  }
  return [...tiles.slice(0, -small.length), rest].sort((a, b) => b.bytes - a.bytes)
}

/** As the CSS property `inset`, within a map of that width and height 1. */
function insetOf({ x, y, width, height }: Box, mapWidth: number): string {
  const distances = [y, 1 - (x + width) / mapWidth, 1 - y - height, x / mapWidth]
  return distances.map((share) => `${Math.max(0, 100 * share).toFixed(2)}%`).join(' ')
}
