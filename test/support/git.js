import { execFileSync } from 'node:child_process'

/** Makes a folder a git repository that no setting of this machine reaches. */
export function gitIn({ root }) {
  let minute = 0
  const git = (...args) => {
    const date = new Date(Date.UTC(2025, 0, 1, 0, minute++)).toISOString()
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org']
    const env = {
      PATH: process.env.PATH,
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_AUTHOR_DATE: date,
      GIT_COMMITTER_DATE: date,
    }
    return execFileSync('git', [...identity, ...args], {
      cwd: root,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim()
  }
  git('init', '--initial-branch=main')
  /** Commits everything, and tags it if a tag is given. */
  const commit = (tag) => {
    git('add', '--all')
    git('commit', '--allow-empty', '--message', tag ?? 'Change the pack')
    if (tag) git('tag', tag)
  }
  return { git, commit }
}
