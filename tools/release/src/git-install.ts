import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { run } from './run.ts'
import { ALL_PROGRAMS, compilePrograms, runCommands, runPrograms, SMOKE_DEPENDENCIES, TRAIT_PACKAGES } from './smoke.ts'
import { ROOT, writeFiles } from './workspace.ts'

/** A PATH with the machine's commands, but neither pnpm nor the workspace's tools. */
function barePath(scratch: string): string {
  const bin = join(scratch, 'bin')
  mkdirSync(bin)
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((one) => existsSync(one) && !/node_modules/.test(one))
  const taken = new Set(['pnpm', 'pnpx', 'corepack'])
  for (const folder of folders) {
    for (const name of readdirSync(folder)) {
      if (!taken.has(name)) symlinkSync(join(folder, name), join(bin, name))
      taken.add(name)
    }
  }
  return bin
}

/** Installs the last commit, which npm clones and builds. */
export function installFromGit(scratch: string): void {
  const app = join(scratch, 'from-git')
  writeFiles(app, { 'package.json': { private: true, dependencies: SMOKE_DEPENDENCIES } })
  run(app, ['npm', 'install', `git+${pathToFileURL(ROOT)}`], { PATH: barePath(scratch) })
  assert.deepEqual(
    readdirSync(join(app, 'node_modules')).filter((name) => name.includes('prisma-traits')),
    ['prisma-traits'],
  )
  const programs = ['core', ...ALL_PROGRAMS]
  compilePrograms(app, programs, { prefix: 'prisma-traits/' })
  runPrograms(app, programs)
  runCommands(app, TRAIT_PACKAGES, 'prisma-traits/')
}
