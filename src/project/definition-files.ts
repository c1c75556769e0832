import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Context } from '../context/context.ts'

export const DEFAULT_FILES = ['packmaker.yml', 'packmaker.yaml'] as const

type Where = Pick<Context, 'root' | 'options'>

/** The definition files that the options name, whether they exist or not. */
export function definitionPathsOf({ root, options }: Where): string[] {
  const found = DEFAULT_FILES.find((name) => existsSync(resolve(root, name))) ?? DEFAULT_FILES[0]
  return (options.files?.length ? options.files : [found]).map((file) => resolve(root, file))
}

/** A file that the user named counts even when it is missing, so that its absence is reported. */
export function hasDefinition(where: Where): boolean {
  return Boolean(where.options.files?.length) || definitionPathsOf(where).some(existsSync)
}
