import { spawn } from 'node:child_process'
import { confirm } from '@clack/prompts'
import type { MissingFile } from '../context/options.ts'
import { count } from '../support/words.ts'
import type { Terminal } from './output/terminal.ts'

/** Offers to open the pages of restricted files, and waits until they are downloaded. */
export async function askForFiles(files: MissingFile[], terminal: Terminal): Promise<boolean> {
  terminal.say([
    `${count(files.length, 'file')} can be downloaded only by hand:`,
    ...files.map(({ filename, page = '' }) => `  ${filename}  ${page}`),
  ])
  const ask = (message: string) => confirm({ message, output: process.stderr })
  const open = await ask('Open the pages in your browser?')
  if (typeof open !== 'boolean') return false
  if (open) for (const { page } of files) if (page?.startsWith('https://')) openInBrowser(new URL(page).href)
  return (await ask('Are the files in your downloads folder now?')) === true
}

/** No shell is involved. If there is no browser, the address is on the screen anyway. */
function openInBrowser(url: string): void {
  const opener =
    process.platform === 'win32' ? 'explorer' : process.platform === 'darwin' ? 'open' : 'xdg-open'
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref()
}
