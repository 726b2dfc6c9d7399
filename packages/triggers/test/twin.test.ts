import { describeTwins } from '@prisma-traits/testing/fuzz'
import { softDeletes } from '../../soft-delete/test/support/twins.ts'
import { triggers } from '../src/index.ts'
import { aside, run, warnings } from './support.ts'

describeTwins('with the triggers, soft delete gives the results and errors of real deletes,', (db) => {
  const subject = softDeletes(db)
  const extend = (prisma) => subject.extend(prisma).$extends(triggers())
  return {
    ...subject,
    extend,
    async install() {
      // On MySQL a role with few rights cannot read the triggers, and its client says so.
      warnings()
      await run(db, (await extend(db.prisma).$triggerSql()).up)
      return (write) => aside(db, write)
    },
  }
})
