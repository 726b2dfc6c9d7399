import { generatedSchema } from './large-schemas.ts'
import { rehearseRelease } from './rehearsal.ts'
import { smokeTest } from './smoke.ts'
import { runSteps } from './steps.ts'
import { checkTarballTypes, lintTarballs } from './tarballs.ts'
import { checkBudget, typesApp } from './type-cost.ts'

runSteps({
  publint: lintTarballs,
  'are-the-types-wrong': checkTarballTypes,
  'release of one package': rehearseRelease,
  'instantiation budget': (scratch) => checkBudget(typesApp(scratch, 'generated-schema', generatedSchema())),
  'smoke test with pnpm': (scratch) => smokeTest(scratch, 'pnpm'),
  'smoke test with npm': (scratch) => smokeTest(scratch, 'npm'),
})
