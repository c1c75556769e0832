import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import type { Context } from '../context/context.ts'
import { codeOf, failure, messageOf, usageError } from '../support/errors.ts'

const SHALLOW_HINT = 'This clone is shallow: run `git fetch --unshallow --tags`, or set fetch-depth: 0 in CI.'

/** The nearest tag behind HEAD, or else the newest one on another branch. A tag at HEAD is never meant. */
export async function previousTag(context: Context): Promise<string | undefined> {
  if (!(await commitOf('HEAD', context))) return undefined
  const lines = async (...args: string[]) => (await git(args, context)).split('\n').filter(Boolean)
  const [newest] = await lines('tag', '--no-contains', 'HEAD', '--no-column', '--sort=-creatordate')
  if (!newest) return undefined
  const atHead = await lines('tag', '--points-at', 'HEAD', '--no-column')
  const excluded = atHead.map((tag) => `--exclude=${tag}`)
  return (await ask(['describe', '--tags', '--abbrev=0', ...excluded], context)) ?? newest
}

/** The commit that a ref names. Undefined also without git or a repository. */
export function commitOf(ref: string, context: Context): Promise<string | undefined> {
  return ask(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`], context)
}

/** What stands in the way of finding a ref here, as a hint. Undefined when the history is whole. */
export async function missingHistory(context: Context): Promise<string | undefined> {
  try {
    return (await git(['rev-parse', '--is-shallow-repository'], context)) === 'true'
      ? SHALLOW_HINT
      : undefined
  } catch (error) {
    return `${messageOf(error)} Without a repository, name a lock, a bundle or an .mrpack.`
  }
}

/**
 * Gives `use` the project's folder as it was at `commit`. The files are written as a checkout would write
 * them, line ends included, but to a temporary folder and through an index of their own.
 */
export async function withCheckout<T>(
  commit: string,
  context: Context,
  use: (root: string) => Promise<T>,
): Promise<T> {
  const [top = '', prefix = ''] = (
    await git(['rev-parse', '--show-toplevel', '--show-prefix'], context)
  ).split('\n')
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'packwright-diff-')))
  try {
    const index = { GIT_INDEX_FILE: join(scratch, 'index') }
    const root = join(scratch, 'tree', prefix)
    await git(['-c', 'core.splitIndex=false', 'read-tree', commit], context, index)
    await git(['-C', top, 'checkout-index', '--all', `--prefix=${join(scratch, 'tree')}/`], context, index)
    mkdirSync(root, { recursive: true })
    return await use(root)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

/** For a question that git answers with "no" by failing. */
function ask(args: string[], context: Context): Promise<string | undefined> {
  return git(args, context).catch(() => {
    context.signal.throwIfAborted()
    return undefined
  })
}

/** Git gets the real environment only, so that no committed `.env` can configure it. */
async function git(args: string[], { root, options, signal }: Context, variables = {}): Promise<string> {
  const settings = { cwd: root, env: { ...options.env, ...variables }, signal, maxBuffer: 2 ** 26 }
  try {
    return (await promisify(execFile)('git', args, settings)).stdout.trimEnd()
  } catch (error) {
    signal.throwIfAborted()
    if (codeOf(error) === 'ENOENT') throw usageError('NO_GIT', 'Git is not installed.', 'Install it.')
    const [cause] = String((error as { stderr?: string }).stderr || messageOf(error)).split('\n')
    throw failure('GIT_FAILED', `Git says "${cause}".`, 'Check that `git status` works in this folder.')
  }
}
