import { chmodSync } from 'node:fs'
import { delimiter } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BIN, execute, isInstalled } from '../support/processes.js'
import { createWorld, FABRIC } from '../support/world.js'

/** Each loads the script, and prints what is offered for the line in `$LINE`. */
const SHELLS = {
  bash: `. ./script; read -ra COMP_WORDS <<<"$LINE"; [[ $LINE == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _packwright; printf '%s\\n' "\${COMPREPLY[@]}"`,
  // zsh completes only in its line editor, so the function that would show the offers prints them.
  zsh: `compdef() { }; _describe() { print -l -- \${(M)\${\${(P)2}%%:*}:#$PREFIX*} }; . ./script
    words=("\${(@s: :)LINE}"); CURRENT=$#words; PREFIX=$words[-1]; _packwright`,
  fish: 'source ./script; complete -C $LINE | string replace -r "\\t.*" ""',
}

describe.each(Object.keys(SHELLS))('completion in %s', (shell) => {
  test.skipIf(process.platform === 'win32' || !isInstalled(shell))('offers what can come next', async () => {
    const { project, env } = await createWorld()
    const pack = project(`${FABRIC}mods: [sodium, spark, iris, "s$(touch ran)"]\n`)
    pack.write({
      script: (await pack.ok(`completion ${shell}`)).stdout,
      'bin/packwright': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
    })
    chmodSync(pack.path('bin/packwright'), 0o755)
    const offers = async (words) => {
      const variables = { ...env, PATH: pack.path('bin') + delimiter + env.PATH, LINE: `packwright ${words}` }
      const { stdout } = await execute(shell, ['-c', SHELLS[shell]], { cwd: pack.root, env: variables })
      return stdout.trim().split('\n').sort()
    }

    expect(await offers('outd')).toEqual(['outdated'])
    expect(await offers('-w list build mrp')).toEqual(['mrpack'])
    expect(await offers('list --tr')).toEqual(['--tree'])
    expect(await offers('list --side ')).toEqual(['both', 'client', 'server'])
    expect(await offers('cache g')).toEqual(['gc'])
    expect(await offers('--offline rm s')).toEqual(['sodium', 'spark'])
    expect(pack.has('ran')).toBe(false)
  })
})
