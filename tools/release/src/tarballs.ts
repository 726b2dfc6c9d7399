import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './run.ts'
import { PACKAGES, RELEASE, ROOT } from './workspace.ts'

/** Packs a package, once in a run. pnpm does it, since it turns `workspace:` and `catalog:` into version ranges. */
export function tarballOf(scratch: string, folder: string): string {
  const file = join(scratch, `${folder}.tgz`)
  if (!existsSync(file)) run(join(ROOT, 'packages', folder), ['pnpm', 'pack', '--out', file])
  return file
}

export function lintTarballs(scratch: string): void {
  for (const folder of PACKAGES.keys()) {
    run(scratch, [join(RELEASE, 'node_modules/.bin/publint'), '--strict', tarballOf(scratch, folder)])
  }
}

export function checkTarballTypes(scratch: string): void {
  for (const [folder, { exports }] of PACKAGES) {
    if (!exports['.']) continue
    // With no types in the tarball, attw passes.
    const output = run(scratch, [join(RELEASE, 'node_modules/.bin/attw'), tarballOf(scratch, folder)])
    if (!output.includes('No problems found')) throw new Error(output)
  }
}
