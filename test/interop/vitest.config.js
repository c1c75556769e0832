import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/interop/*.test.js'],
    globalSetup: 'test/interop/setup/consumers.js',
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
})
