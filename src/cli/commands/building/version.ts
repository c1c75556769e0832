import { PACKWRIGHT_VERSION } from '../../../support/package.ts'
import { defineCommand } from '../../command.ts'

export const versionCommand = defineCommand({
  name: 'version',
  summary: "print Packwright's version",
  examples: ['packwright version --json'],
  run: async () => ({
    version: PACKWRIGHT_VERSION,
    node: process.versions.node,
    zlib: process.versions.zlib,
  }),
  render: ({ version, node }) => [`packwright ${version} (Node ${node})`],
})
