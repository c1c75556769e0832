#!/usr/bin/env node
// Compression runs on libuv's pool, whose size is fixed at its first use.
process.env.UV_THREADPOOL_SIZE ??= String(require('node:os').availableParallelism() + 2)
import('../dist/js/cli.js')
