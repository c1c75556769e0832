import { describeProblem, type Problem } from './errors.ts'

export type ProgressEvent =
  | { type: 'warning'; warning: Problem }
  | { type: 'log'; level: 'info' | 'debug'; message: string }
  | { type: 'progress'; task: string; done: number; total: number }

export interface Reporter {
  /** Every warning so far, each once, in an order that does not depend on timing. */
  warnings(): Problem[]
  warn(warning: Problem): void
  info(message: string): void
  debug(message: string): void
  /** Announces `steps` more steps of a task, and returns the function that counts one as done. */
  task(name: string, steps: number): () => void
}

/** Every message passes through `redact`, as warnings end up in reports. */
export function createReporter(
  onEvent: (event: ProgressEvent) => void = () => {},
  redact = (text: string) => text,
): Reporter {
  const warnings = new Map<string, Problem>()
  const tasks = new Map<string, { done: number; total: number }>()
  return {
    warnings: () => [...warnings].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, warning]) => warning),
    warn(given) {
      const warning = { ...given, message: redact(given.message) }
      const key = describeProblem(warning)
      if (warnings.has(key)) return
      warnings.set(key, warning)
      onEvent({ type: 'warning', warning })
    },
    info: (message) => onEvent({ type: 'log', level: 'info', message: redact(message) }),
    debug: (message) => onEvent({ type: 'log', level: 'debug', message: redact(message) }),
    task(task, steps) {
      const count = tasks.get(task) ?? { done: 0, total: 0 }
      tasks.set(task, count)
      count.total += steps
      if (steps > 0) onEvent({ type: 'progress', task, ...count })
      return () => {
        count.done++
        onEvent({ type: 'progress', task, ...count })
      }
    },
  }
}
