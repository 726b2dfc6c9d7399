import { generatedSchema } from './large-schemas.ts'
import { rehearseRelease } from './rehearsal.ts'
import { smokeAllTogether, smokeEachAlone } from './smoke.ts'
import { runSteps } from './steps.ts'
import { checkTarballTypes, lintTarballs } from './tarballs.ts'
import { checkBudget, typesApp } from './type-cost.ts'
import { checkTypeErrors } from './type-errors.ts'

runSteps({
  publint: lintTarballs,
  'are-the-types-wrong': checkTarballTypes,
  'release of one package': rehearseRelease,
  'instantiation budget': (scratch) => checkBudget(typesApp(scratch, 'generated-schema', generatedSchema())),
  'errors for misspelt names': checkTypeErrors,
  'pnpm: each package alone': (scratch) => smokeEachAlone(scratch, 'pnpm'),
  'pnpm: all packages': (scratch) => smokeAllTogether(scratch, 'pnpm'),
  'npm: all packages': (scratch) => smokeAllTogether(scratch, 'npm'),
})
