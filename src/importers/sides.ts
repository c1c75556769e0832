import type { EntryOptions } from '../definition/entry-schema.ts'
import type { Kind } from '../definition/kinds.ts'
import { sameJson } from '../support/json.ts'
import { type Env, envOf, GAME_SIDES, isOn, placementOf } from '../support/sides.ts'
import type { Item } from './types.ts'

const BOTH = envOf({ side: 'both' })

/**
 * The shortest options that give an item its sides. A single side is written even where the site agrees,
 * so that it stays when the site changes its mind.
 */
export function sideOptions({ env, usedOn }: Item, kind: Kind, siteEnv: Env = BOTH): EntryOptions {
  const usual = kind.side ? envOf({ side: kind.side }) : siteEnv
  if (!env) return usedOn && usual[usedOn] === 'unsupported' ? { clientonly: false } : {}
  if (GAME_SIDES.every((side) => env[side] === 'unsupported')) return {}
  const { side, optionalOn } = placementOf(env)
  const isMixed = optionalOn && GAME_SIDES.some((one) => isOn(one, { side }) && env[one] === 'required')
  if (isMixed) return { env }
  const optional = optionalOn && true
  if (sameJson(envOf({ side }), usual) && (kind.side || side === 'both')) return { optional }
  return side === 'server' ? { serveronly: true, optional } : { clientonly: side === 'client', optional }
}
