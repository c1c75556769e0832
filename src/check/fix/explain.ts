import { toProblem } from '../findings.ts'
import type { Finding } from '../types.ts'
import type { Moves, Remedy } from './moves.ts'
import { type Impasse, nameOf } from './search.ts'
import type { Trial, Trials } from './trials.ts'

const LONGEST_CHAIN = 3

/** Why a fault stays: for each way out, why it is closed or which fault it leads to. Indented by depth. */
export async function explainFailure(
  { trial, fault }: Impasse,
  trials: Trials,
  moves: Moves,
): Promise<string[]> {
  const explained = new Set<string>()

  async function waysOut(from: Trial, of: Finding, depth: number): Promise<string[]> {
    const remedies = (await moves.against(of, from)).filter(({ subject }) => !explained.has(subject))
    const lines: string[] = []
    for (const remedy of remedies) {
      explained.add(remedy.subject)
      lines.push(...(await follow(remedy, from, of, depth)))
    }
    return lines.map((line) => `  ${line}`)
  }

  async function follow(remedy: Remedy, from: Trial, of: Finding, depth: number): Promise<string[]> {
    const known = new Set(from.faults.map(nameOf))
    let refusal: string | undefined
    for (const { label, edit } of remedy.moves) {
      const edited = await edit()
      const outcome = edited && (await trials.attempt(edited))
      if (!outcome) continue
      if ('refused' in outcome) refusal ??= `${label} is ruled out: ${outcome.refused}`
      else if (!outcome.faults.some((one) => nameOf(one) === nameOf(of))) {
        const next = outcome.faults.find((one) => !known.has(nameOf(one))) ?? outcome.faults[0]
        if (!next) continue
        const deeper = depth < LONGEST_CHAIN ? await waysOut(outcome, next, depth + 1) : []
        return [`With ${label}: ${toProblem(next).message}`, ...deeper]
      }
    }
    return [refusal ?? remedy.excuse]
  }

  const ways = await waysOut(trial, fault, 1)
  return [
    toProblem(fault).message,
    ...(ways.length > 0 ? ways : [`  ${fault.path} is not an entry of the lock.`]),
  ]
}
