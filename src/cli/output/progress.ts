import type { Colors } from 'picocolors/types.js'

interface Task {
  task: string
  done: number
  total: number
}

const REDRAW_MS = 60
const LABEL_WIDTH = 12
const WIDEST_BAR = 30

/** One bar for each unfinished task, drawn below the other output. */
export function createProgress(
  stream: NodeJS.WriteStream,
  colors: Colors,
): { update(task: Task): void; clear(): void } {
  const tasks = new Map<string, Task>()
  let drawnLines = 0
  let drawnAt = 0

  function clear(): void {
    if (drawnLines > 0) stream.write(`\x1b[${drawnLines}A\x1b[0J`)
    drawnLines = 0
  }

  function bar({ task, done, total }: Task): string {
    const numbers = `${done}/${total}`
    // A line that wraps could not be erased.
    const width = Math.max(0, Math.min(WIDEST_BAR, (stream.columns || 80) - LABEL_WIDTH - numbers.length - 3))
    const filled = Math.round((width * done) / total)
    return `${task.padEnd(LABEL_WIDTH)} ${colors.green('█'.repeat(filled))}${colors.dim('░'.repeat(width - filled))} ${numbers}\n`
  }

  return {
    clear,
    update(task) {
      const isRoutine = tasks.has(task.task) && task.done < task.total
      if (task.done < task.total) tasks.set(task.task, task)
      else tasks.delete(task.task)
      if (isRoutine && drawnLines > 0 && Date.now() - drawnAt < REDRAW_MS) return
      clear()
      stream.write([...tasks.values()].map(bar).join(''))
      drawnLines = tasks.size
      drawnAt = Date.now()
    },
  }
}
