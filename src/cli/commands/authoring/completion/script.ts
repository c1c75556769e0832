import { createLiquid } from '../../../../support/liquid.ts'
import { readTemplate } from '../../../../support/package.ts'
import type { Level } from './levels.ts'

/** Each template finds the level of the words typed so far, and then offers what that level has. */
export async function scriptOf(shell: string, levels: Level[]): Promise<string> {
  const engine = createLiquid({ lenientIf: true })
  const quote =
    shell === 'fish'
      ? (text: string) => text.replace(/['\\]/g, '\\$&')
      : (text: string) => text.replaceAll("'", "'\\''")
  engine.registerFilter('quoted', (text) => `'${quote(text)}'`)
  const template = readTemplate(`completion/${shell}.liquid`)
  return (await engine.parseAndRender(template, { levels })).trimEnd()
}
