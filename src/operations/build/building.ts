import type { Project } from '../../project/project.ts'
import type { LockResolver } from '../../resolve/resolve.ts'
import type { BuildOptions } from './types.ts'

/** What the steps of one build share. */
export interface Building {
  project: Project
  options: BuildOptions
  /** Absolute. */
  outDir: string
  resolver: LockResolver
  /** Sees every local file and folder before it is read. */
  onInput?(path: string): void
}
