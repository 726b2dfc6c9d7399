import type { Provider } from '@prisma-traits/testing/database'
import { expectCount, type Figures, heapInUse, race, rounded, timed } from '../measure.ts'
import { type Db, open, seed, withSafeDelete, withTraits } from './clients.ts'

const LONG = { timeout: 600_000 }

/** A client's delete with 20,000 and 200,000 rows under it, beside as many rows of another client. */
export async function cascade(provider: Provider, only: RegExp): Promise<Figures> {
  const sizes = {
    // On a server, prisma-safe-delete sends a statement that runs for minutes, and on PostgreSQL cannot be cancelled.
    '20,000 rows': () => measure(provider, [100, 199], 30, provider === 'sqlite'),
    '20,000 rows, wide': () => measure(provider, [2000, 9], 30, false),
    '200,000 rows': () => measure(provider, [1000, 199], 3, false),
  }
  const figures: Figures = {}
  for (const [name, run] of Object.entries(sizes)) if (only.test(name)) figures[name] = await run()
  return figures
}

async function measure(
  provider: Provider,
  [projects, tasksEach]: readonly [number, number],
  rounds: number,
  withOthers: boolean,
): Promise<Figures[string]> {
  const db = await open(provider)
  try {
    const { prisma } = db
    const clientId = await seed(prisma, projects, tasksEach)
    await seed(prisma, projects, tasksEach)
    const undo = async (): Promise<void> => {
      const args = { where: { deletedAt: { not: null } }, data: { deletedAt: null } }
      const results = [
        await prisma.client.updateMany(args),
        await prisma.project.updateMany(args),
        await prisma.task.updateMany(args),
      ]
      expectCount(
        'deleted rows',
        results.reduce((sum, { count }) => sum + count, 0),
        1 + projects * (1 + tasksEach),
      )
      if (provider === 'postgresql') await db.execute('VACUUM ANALYZE')
    }
    if (provider === 'postgresql') await db.execute('ANALYZE')
    const ours = withTraits(prisma)
    const remove = (): Promise<unknown> => ours.client.delete({ where: { id: clientId } })
    const [plain = 0, time = 0] = await race(rounds, [() => byHand(db, clientId), remove], undo)

    const before = heapInUse()
    await remove()
    // Garbage counts too: nothing is collected between the delete and this reading unless the heap fills.
    const grown = process.memoryUsage().heapUsed / 2 ** 20 - before
    await undo()
    const figures = {
      'by hand ms': Math.round(plain),
      traits: rounded(time / plain),
      'heap growth MB': rounded(grown),
    }
    return withOthers ? { ...figures, 'prisma-safe-delete': await safeDelete(db, clientId, plain) } : figures
  } finally {
    await db.close()
  }
}

function byHand({ prisma }: Db, clientId: number): Promise<unknown> {
  const now = new Date()
  const data = { deletedAt: now, updatedAt: now }
  return prisma.$transaction(async (tx) => {
    await tx.client.updateMany({ where: { id: clientId, deletedAt: null }, data })
    await tx.project.updateMany({ where: { clientId, deletedAt: null }, data })
    await tx.task.updateMany({ where: { project: { clientId }, deletedAt: null }, data })
  }, LONG)
}

async function safeDelete(db: Db, id: number, plain: number): Promise<string> {
  // With Prisma's default of five seconds it would rarely finish.
  const { client } = await withSafeDelete({ ...db, prisma: db.connect({ transactionOptions: { timeout: 60_000 } }) })
  try {
    return ((await timed(() => client.softDelete({ where: { id } }))) / plain).toFixed(1)
  } catch (error) {
    return `fails (${(error as { code?: string }).code})`
  }
}
