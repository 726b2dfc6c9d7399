// Builds `prisma-traits`, the one package that an install from Git gives: each package in a folder of dist/.
// npm runs this in a fresh clone that has only the root's dependencies, and no pnpm.
import { execSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const { bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const commands = Object.values(bin)

// `pnpm install` runs this too, and has no use for it. npm runs it twice.
if (existsSync('packages/core/node_modules') || existsSync('dist')) process.exit(0)

const files = [...Object.values(exports).flatMap((target) => target.import ?? []), ...commands]
const folders = new Set(['core', ...files.map((file) => file.split('/')[2])])

mkdirSync('node_modules/@prisma-traits', { recursive: true })
symlinkSync(resolve('packages/core'), 'node_modules/@prisma-traits/core', 'junction')
for (const folder of folders) {
  const cwd = join('packages', folder)
  execSync(JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')).scripts.build, { cwd, stdio: 'inherit' })
}

mkdirSync('dist')
for (const folder of folders) renameSync(join('packages', folder, 'dist'), join('dist', folder))

// A package may import itself by name, so all the traits still share one core.
for (const name of readdirSync('dist', { recursive: true })) {
  if (!/\.[cm][jt]s$/.test(name)) continue
  const file = join('dist', name)
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll('@prisma-traits/', 'prisma-traits/'))
}
for (const file of commands) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(/^(#!.*\n)?/, '#!/usr/bin/env node\n'))
}
