import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { folderAt } from '../support/folders.js'
import { REPOSITORY } from '../support/processes.js'

/** Recorded replies and public packs. They are not ours to ship, so these tests are skipped without them. */
export const data = folderAt(process.env.PACKWRIGHT_TEST_DATA ?? join(REPOSITORY, '..', 'shared', 'data'))

export const hasData = existsSync(data.root)
