import type { DoctorResult } from '../../../operations/doctor/doctor.ts'
import { count } from '../../../support/words.ts'
import { defineCommand, type Invocation } from '../../command.ts'
import { table } from '../../output/table.ts'

const load = () => import('../../../operations/doctor/doctor.ts')

export const doctorCommand = defineCommand<unknown, DoctorResult>({
  name: 'doctor',
  summary: 'check the project, this machine and an installed folder',
  args: [['[dir]', 'a folder that `install` manages']],
  examples: ['packwright doctor', 'packwright doctor /srv/minecraft --json'],
  run: async ({ args: [folder], options }) => (await load()).doctor({ ...options, folder }),
  render,
  exitCode: ({ exitCode }) => exitCode,
})

export const requirementsCommand = defineCommand<unknown, DoctorResult>({
  name: 'requirements',
  summary: 'check this machine: Node, the store, keys, Java and the launcher',
  examples: ['packwright requirements'],
  run: async ({ options }) => (await load()).requirements(options),
  render,
  exitCode: ({ exitCode }) => exitCode,
})

function render({ checks }: DoctorResult, { terminal: { colors } }: Invocation<unknown>): string[] {
  const paints = { ok: colors.green, skipped: colors.dim, warning: colors.yellow, error: colors.red }
  const rows = checks.flatMap(({ subject, status, message, hint }, n) => [
    [paints[status](status), subject, message],
    // A run of findings with one remedy names it once.
    ...(hint && hint !== checks[n + 1]?.hint ? [['', '', `${colors.cyan('hint:')} ${hint}`]] : []),
  ])
  const totals = ['error', 'warning'].flatMap((status) => {
    const { length } = checks.filter((check) => check.status === status)
    return length > 0 ? count(length, status) : []
  })
  return [...table(rows), '', totals.length > 0 ? `Found ${totals.join(' and ')}.` : 'Healthy.']
}
