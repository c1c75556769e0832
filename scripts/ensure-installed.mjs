// Lets `npm start` and `npm test` work as the first command in a fresh clone.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

if (!existsSync('node_modules/esbuild')) {
  console.error('Installing the dependencies, which is needed only once…')
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' })
}
