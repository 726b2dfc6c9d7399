import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const packages = fileURLToPath(new URL('packages', import.meta.url))
const testing = fileURLToPath(new URL('tools/testing/src', import.meta.url))
const common = {
  testTimeout: 60_000,
  hookTimeout: 60_000,
  // Each client brings its own WebAssembly. Most send too few queries for optimising it to pay, but long twin runs do.
  execArgv: process.env.TWIN_CALLS ? [] : ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering'],
}

export default defineConfig({
  test: {
    globalSetup: 'tools/testing/src/report-databases.ts',
    maxWorkers: 3,
    projects: [
      {
        // A package's tests run against the source of its siblings, the demo's against their builds.
        resolve: {
          alias: [
            { find: /^@prisma-traits\/testing\/(database|servers)$/, replacement: `${testing}/$1.ts` },
            { find: /^@prisma-traits\/testing\/fuzz$/, replacement: `${testing}/fuzz/index.ts` },
            { find: /^@prisma-traits\/testing$/, replacement: `${testing}/index.ts` },
            { find: /^@prisma-traits\/core\/syntax$/, replacement: `${packages}/core/src/schema/syntax-entry.ts` },
            { find: /^@prisma-traits\/core\/project$/, replacement: `${packages}/core/src/project/project-entry.ts` },
            { find: /^@prisma-traits\/dispatcher\/([a-z]+)$/, replacement: `${packages}/dispatcher/src/$1.ts` },
            { find: /^@prisma-traits\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` },
          ],
        },
        test: { name: 'packages', include: ['{packages,tools}/*/test/**/*.test.ts'], isolate: false, ...common },
      },
      { test: { name: 'demo', include: ['apps/demo/test/**/*.test.ts'], ...common } },
    ],
  },
})
