import { COMBINATIONS, testDemo, testSuites } from './combinations.ts'
import { compiler, testCompiler } from './compilers.ts'
import { installFromGit } from './git-install.ts'
import { civitaiSchema, generatedSchema } from './large-schemas.ts'
import { testLibraries, testZenStack } from './libraries.ts'
import { smokeEachAlone } from './smoke.ts'
import { runSteps, type Steps } from './steps.ts'
import { checkDeclaration, compareCheckTimes, typesApp } from './type-cost.ts'

const civitai = (scratch: string): string => typesApp(scratch, 'civitai', civitaiSchema())

const steps: Record<string, Steps[string]> = {
  // CI does this with pnpm, whose layout is the stricter.
  'npm: each package alone': (scratch) => smokeEachAlone(scratch, 'npm'),
  'other libraries': testLibraries,
  'other libraries: ZenStack': testZenStack,
  'install from Git': installFromGit,
  'declaration on 302 models': (scratch) => checkDeclaration(typesApp(scratch, 'generated-schema', generatedSchema())),
  'civitai: check time': (scratch) => compareCheckTimes(civitai(scratch)),
}
for (const version of ['5.9', '6', 'latest']) {
  steps[`TypeScript ${version}`] = (scratch) => testCompiler(scratch, version)
  steps[`civitai: declaration with ${version}`] = (scratch) =>
    checkDeclaration(civitai(scratch), compiler(scratch, version))
}
for (const [name, combination] of Object.entries(COMBINATIONS)) {
  steps[`demo: ${name}`] = (scratch) => testDemo(scratch, combination)
}
for (const prisma of ['7.0.0', '6.19']) steps[`suites: Prisma ${prisma}`] = (scratch) => testSuites(scratch, prisma)

runSteps(steps)
