// Prints the median seconds of each command line, run in turn. The benchmark itself holds every jar, and
// forking so large a process would add more to a short run than the run takes.
import { execFileSync } from 'node:child_process'

const RUNS = 31
const commands = JSON.parse(process.argv[2])
const times = commands.map(() => [])
for (let run = 0; run < RUNS; run++) {
  for (const [index, args] of commands.entries()) {
    const start = performance.now()
    execFileSync(process.execPath, args, { stdio: 'ignore' })
    times[index].push((performance.now() - start) / 1000)
  }
}
console.log(JSON.stringify(times.map((all) => all.sort((a, b) => a - b)[(RUNS - 1) / 2])))
