import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { failure } from '../support/errors.ts'
import { ifExists, removeAbandoned, temporaryPath } from '../support/files.ts'
import { statePath } from './record.ts'

const HEARTBEAT = 5_000
/** A claim from another machine or container cannot be asked whether it still runs. */
const SILENCE_OF_THE_DEAD = 120_000

/**
 * Keeps other installs out of the folder until the returned function is called. Each run announces itself
 * and then looks for others, so two can both give up but never both go on.
 */
export function claimFolder(folder: string): () => void {
  const claims = statePath(folder, 'claims')
  mkdirSync(claims, { recursive: true })
  removeAbandoned(claims)
  const own = temporaryPath(claims)
  writeFileSync(own, '')
  const timeOf = (claim: string) => statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0
  const others = readdirSync(claims)
    .map((name) => join(claims, name))
    .filter((claim) => claim !== own)
  if (others.some((claim) => timeOf(own) - timeOf(claim) < SILENCE_OF_THE_DEAD)) {
    rmSync(own)
    throw busy(folder)
  }
  for (const claim of others) rmSync(claim, { force: true })
  const heartbeat = setInterval(() => ifExists(() => utimesSync(own, new Date(), new Date())), HEARTBEAT)
  return () => {
    clearInterval(heartbeat)
    rmSync(own, { force: true })
  }
}

export function busy(folder: string): Error {
  const hint = 'Wait for it to end. One that was killed on another machine is forgotten after two minutes.'
  return failure('FOLDER_BUSY', `Another install is working on ${folder}.`, hint)
}
