import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './run.ts'
import { copyRepository, manifestOf, PACKAGES, ROOT, writeFiles } from './workspace.ts'

/** In a copy: applies the waiting changesets, then releases one package alone, up to a dry run of its publication. */
export function rehearseRelease(scratch: string): string {
  const copy = join(scratch, 'rehearsal')
  copyRepository(copy)
  run(copy, ['pnpm', 'install', '--frozen-lockfile', '--prefer-offline', '--ignore-scripts'])
  const version = (): Record<string, string> => {
    run(copy, [join(copy, 'node_modules/.bin/changeset'), 'version'])
    return Object.fromEntries([...PACKAGES.keys()].map((one) => [one, manifestOf(join(copy, 'packages', one)).version]))
  }

  const before = version()
  for (const [folder, number] of Object.entries(before)) assert.notEqual(number, '0.0.0', `${folder} has no changeset.`)

  writeFiles(copy, { '.changeset/alone.md': "---\n'@prisma-traits/status': patch\n---\n\nA rehearsal.\n" })
  const after = version()
  assert.notEqual(after.status, before.status)
  assert.deepEqual(after, { ...before, status: after.status })

  const status = join(copy, 'packages/status')
  assert.match(readFileSync(join(status, 'CHANGELOG.md'), 'utf8'), /A rehearsal/)
  cpSync(join(ROOT, 'packages/status/dist'), join(status, 'dist'), { recursive: true })
  run(status, ['pnpm', 'publish', '--dry-run', '--no-git-checks', '--access', 'public'])

  run(status, ['pnpm', 'pack', '--out', 'status.tgz'])
  run(status, ['tar', '-xzf', 'status.tgz'])
  const packed = join(status, 'package')
  assert.equal(manifestOf(packed).dependencies?.['@prisma-traits/core'], `^${after.core}`)
  assert.deepEqual(readdirSync(packed).sort(), ['LICENSE', 'README.md', 'dist', 'package.json'])
  return `status went from ${before.status} to ${after.status}, alone.`
}
