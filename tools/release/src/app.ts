import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './run.ts'
import { tarballOf } from './tarballs.ts'
import { writeFiles } from './workspace.ts'

export type Manager = 'npm' | 'pnpm'

interface AppOptions {
  readonly name: string
  readonly manager: Manager
  /** Our packages, by folder. */
  readonly packages: readonly string[]
  readonly dependencies: Readonly<Record<string, string>>
  /** For other libraries, whose ranges of peers may lag behind what they work with. */
  readonly takesAnyPeer?: boolean
  readonly overrides?: Readonly<Record<string, string>>
}

const INSTALL = {
  npm: ['npm', 'install', '--no-audit', '--no-fund'],
  pnpm: ['pnpm', 'install', '--no-frozen-lockfile'],
}

/** Installs an app outside the checkout, or changes its dependencies if it is there already. Gives its folder. */
export function installApp(scratch: string, options: AppOptions): string {
  const { name, manager, packages, dependencies } = options
  const app = join(scratch, name)
  const packed = (folders: readonly string[]): Record<string, string> =>
    Object.fromEntries(folders.map((folder) => [`@prisma-traits/${folder}`, `file:${tarballOf(scratch, folder)}`]))
  // Else core would come from the registry.
  const overrides = { ...options.overrides, ...packed(['core']) }
  writeFiles(app, {
    'package.json': {
      private: true,
      type: 'module',
      dependencies: { ...dependencies, ...packed(packages) },
      ...(manager === 'npm' ? { overrides } : { pnpm: { overrides } }),
    },
  })
  const strict = manager === 'pnpm' && !options.takesAnyPeer ? ['--strict-peer-dependencies'] : []
  run(app, [...INSTALL[manager], ...strict, '--prefer-offline', '--ignore-scripts'])
  return app
}

/** The options of a strict app that emits declarations, which must then name only what the app depends on. */
export const COMPILER_OPTIONS: object = {
  target: 'ES2023',
  lib: ['ES2023'],
  module: 'NodeNext',
  types: ['node'],
  strict: true,
  declaration: true,
  skipLibCheck: true,
  rootDir: '.',
  outDir: 'out',
}

/** tsc names a module that some package augments even where the app cannot resolve it, and the type is then `any`. */
export function assertPortable(app: string, declaration: string): void {
  const named = readFileSync(join(app, declaration), 'utf8').matchAll(/import\("(@[^/"]+\/[^/"]+|[^."][^/"]*)/g)
  for (const [, name = ''] of named)
    assert(existsSync(join(app, 'node_modules', name)), `${declaration} names ${name}, which the app lacks.`)
}
