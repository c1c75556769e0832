import { CommanderError } from 'commander'
import { withOurSpellings } from './commands/packmaker/spellings.ts'
import { createProgram, type Parsed } from './program.ts'

const argv = withOurSpellings(process.argv.slice(2))

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that stops early, such as `head`, is no failure.
    if (error.code === 'EPIPE') return
    if (stream === process.stdout)
      process.stderr.write(`error: The output cannot be written: ${error.message}\n`)
    // Not at once, as the operation has to clean up.
    process.once('exit', () => {
      process.exitCode ||= 1
    })
  })
}

main().then((code) => {
  process.exitCode = code
})

async function main(): Promise<number> {
  let parsed: Parsed | undefined
  try {
    createProgram((result) => {
      parsed = result
    }).parse(argv, { from: 'user' })
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error
    if (error.exitCode === 0) return 0
    return (await import('./execute.ts')).refuseUsage(error, argv.includes('--json'))
  }
  if (!parsed) return 0
  // Stands if Node runs out of work before the command has finished.
  process.exitCode = 1
  return (await import('./execute.ts')).execute(parsed)
}
