// The triggers of @prisma-traits/triggers only refuse. They would refuse live rows that leave with their parent or by age, and
// rows that come back under a deleted one, so the archiver writes past them.
import { capabilitiesOf } from '@prisma-traits/core'
import type { Plan } from './plan/plan.ts'
import type { Session } from './session.ts'

const LONGEST_CHUNK_SECONDS = 3600

/** Call it in the source's transaction. */
export async function pastTraitTriggers<T>(source: Session, plan: Plan, work: () => Promise<T>): Promise<T> {
  const { engine, supports } = source.dialect
  if (supports.completeCatalog && !plan.tables.some(({ traitTriggers }) => traitTriggers.length > 0)) return work()
  const { pass } = capabilitiesOf(engine)
  await source.run(pass.open(LONGEST_CHUNK_SECONDS))
  const result = await work().catch(async (error: unknown) => {
    await source.run(pass.close).catch(() => {})
    throw error
  })
  await source.run(pass.close)
  return result
}
