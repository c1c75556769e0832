export const GAME_SIDES = ['client', 'server'] as const

export type GameSide = (typeof GAME_SIDES)[number]

export type Side = GameSide | 'both'

export const NEEDS = ['required', 'optional', 'unsupported'] as const

/** How much each side needs a file. */
export type Env = Record<GameSide, (typeof NEEDS)[number]>

/** Where a file goes, and where the player may leave it out. */
export interface Placement {
  side: Side
  optionalOn?: GameSide[]
}

export function isOn(side: GameSide, file: { side: Side }): boolean {
  return file.side === side || file.side === 'both'
}

export function isOptionalOn(side: GameSide, file: Placement): boolean {
  return file.optionalOn?.includes(side) ?? false
}

export function envOf(file: Placement): Env {
  const need = (side: GameSide) =>
    !isOn(side, file) ? 'unsupported' : isOptionalOn(side, file) ? 'optional' : 'required'
  return { client: need('client'), server: need('server') }
}

export function placementOf(env: Env): Placement {
  const side = env.client === 'unsupported' ? 'server' : env.server === 'unsupported' ? 'client' : 'both'
  const optionalOn = GAME_SIDES.filter((gameSide) => env[gameSide] === 'optional')
  return { side, optionalOn: optionalOn.length > 0 ? optionalOn : undefined }
}
