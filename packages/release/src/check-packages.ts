import { generatedSchema } from './large-schemas.ts'
import { smokeTest } from './smoke.ts'
import { runSteps } from './steps.ts'
import { checkTarballTypes, lintTarballs } from './tarballs.ts'
import { checkBudget, checkDeclaration, typesApp } from './type-cost.ts'

const largeApp = (scratch: string): string => typesApp(scratch, 'generated-schema', generatedSchema())

runSteps({
  publint: lintTarballs,
  'are-the-types-wrong': checkTarballTypes,
  'instantiation budget': (scratch) => checkBudget(largeApp(scratch)),
  'declaration on 302 models': (scratch) => checkDeclaration(largeApp(scratch)),
  'smoke test with pnpm': (scratch) => smokeTest(scratch, 'pnpm'),
  'smoke test with npm': (scratch) => smokeTest(scratch, 'npm'),
})
