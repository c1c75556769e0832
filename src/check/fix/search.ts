import { waiverOf } from '../findings.ts'
import type { Finding } from '../types.ts'
import { type Move, type Moves, suspectsOf } from './moves.ts'
import { signatureOf, type Trial, type Trials } from './trials.ts'

/** A fault that no change removes, with the lock that has it. */
export interface Impasse {
  trial: Trial
  fault: Finding
}

interface Goal {
  /** The faults that have to go. */
  faultsOf(trial: Trial): Finding[]
  /** A solution has to change fewer entries than this. Without it the first solution is taken. */
  below?: number
}

/** A lock to expand, or a move to try. `estimate` is at most the changes of any solution through it. */
type Step = { estimate: number; depth: number } & ({ trial: Trial } | { move: Move })

/**
 * Finds the lock without faults that differs in the fewest entries. The faults are first removed one after
 * the other, which keeps unrelated ones from multiplying each other's options. With the downloads that are
 * left, a search over all of them then looks for anything smaller, and ends at once if there cannot be any.
 */
export async function searchFix(
  start: Trial,
  trials: Trials,
  moves: Moves,
): Promise<{ solution: Trial } | Impasse> {
  let trial = start
  for (let [fault] = trial.faults; fault; [fault] = trial.faults) {
    const later = new Set(trial.faults.map(nameOf))
    later.delete(nameOf(fault))
    const faultsOf = ({ faults }: Trial) => faults.filter((one) => !later.has(nameOf(one)))
    const next = await bestFirst(trial, { faultsOf }, trials, moves)
    if (!next) return { trial, fault }
    trial = next
  }
  const goal = { faultsOf: ({ faults }: Trial) => faults, below: trial.changed.size }
  return { solution: (await bestFirst(start, goal, trials, moves)) ?? trial }
}

/** The same for a fault in any lock, whatever the releases involved. */
export function nameOf(fault: Finding): string {
  return `${fault.variant ?? ''} ${waiverOf(fault)}`
}

/** A*. Every solution makes one of the moves against any one fault, so only those are followed. */
async function bestFirst(start: Trial, goal: Goal, trials: Trials, moves: Moves): Promise<Trial | undefined> {
  const stepTo = (trial: Trial, depth: number) => ({
    trial,
    depth,
    estimate: fewestChanges(trial, goal),
  })
  const seen = new Set([signatureOf(start.lock)])
  const open: Step[] = [stepTo(start, 0)]
  for (let step = takeBest(open); step && step.estimate < (goal.below ?? Infinity); step = takeBest(open)) {
    if ('move' in step) {
      const edited = await step.move.edit()
      const outcome = edited && (await trials.attempt(edited))
      if (!outcome || 'refused' in outcome || seen.has(signatureOf(outcome.lock))) continue
      if (goal.below === undefined && goal.faultsOf(outcome).length === 0) return outcome
      seen.add(signatureOf(outcome.lock))
      open.unshift(stepTo(outcome, step.depth))
      continue
    }
    const { trial, estimate, depth } = step
    const [fault] = goal.faultsOf(trial)
    if (!fault) return trial
    const remedies = await moves.against(fault, trial)
    open.push(
      ...inTurns(remedies.map((remedy) => remedy.moves)).map((move) => ({
        move,
        estimate,
        depth: depth + 1,
      })),
    )
  }
  return undefined
}

/**
 * Faults that share no suspect need a change each, unless a suspect has been changed already.
 * An entry that was dropped may come back, which then removes a fault at no cost.
 */
function fewestChanges(trial: Trial, goal: Goal): number {
  const { changed, dropped } = trial
  const faults = goal.faultsOf(trial)
  if (faults.length === 0) return changed.size
  const taken = new Set(changed)
  const apart = faults.filter((fault) => {
    const suspects = suspectsOf(fault, trial)
    const isApart = !suspects.some((key) => taken.has(key))
    for (const key of isApart ? suspects : []) taken.add(key)
    return isApart
  })
  return changed.size - dropped + Math.max(0, apart.length - dropped)
}

/** The lowest estimate, then the step that is furthest along, then the first. */
function takeBest(open: Step[]): Step | undefined {
  let best = 0
  for (const [index, { estimate, depth }] of open.entries()) {
    const leader = open[best] as Step
    if (estimate < leader.estimate || (estimate === leader.estimate && depth > leader.depth)) best = index
  }
  return open.splice(best, 1)[0]
}

/** One of each list in turn, so that a project with many releases does not use up the downloads. */
function inTurns<T>(lists: T[][]): T[] {
  const longest = Math.max(0, ...lists.map((list) => list.length))
  return Array.from({ length: longest }, (_, index) => lists.flatMap((list) => list[index] ?? [])).flat()
}
