import { join } from 'node:path'
import { installApp } from './app.ts'
import { run } from './run.ts'
import { ALL_PROGRAMS, compilePrograms, runPrograms, SMOKE_DEPENDENCIES, TRAIT_PACKAGES } from './smoke.ts'

/** Installs a version of TypeScript, and gives its `tsc`. */
export function compiler(scratch: string, typescript: string): string {
  const name = `typescript-${typescript}`
  return join(
    installApp(scratch, { name, manager: 'npm', packages: [], dependencies: { typescript } }),
    'node_modules/.bin/tsc',
  )
}

/** Compiles and runs every smoke program, with our declarations checked too. */
export function testCompiler(scratch: string, typescript: string): string {
  const tsc = compiler(scratch, typescript)
  const app = installApp(scratch, {
    name: 'compilers',
    manager: 'pnpm',
    packages: TRAIT_PACKAGES,
    dependencies: SMOKE_DEPENDENCIES,
  })
  // Prisma's own declarations name types of the DOM and of newer JavaScript.
  compilePrograms(app, ALL_PROGRAMS, { tsc, compilerOptions: { skipLibCheck: false, lib: ['ESNext', 'DOM'] } })
  runPrograms(app, ALL_PROGRAMS)
  return run(app, [tsc, '--version']).trim()
}
