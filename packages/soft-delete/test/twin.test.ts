import { describeTwins } from '@prisma-traits/testing/fuzz'
import { softDeletes } from './support/twins.ts'

describeTwins(
  'soft delete gives the results and errors of real deletes, loses no row, and is undone by restore,',
  softDeletes,
)
