import type { Provider } from '@prisma-traits/testing/database'
import { type Figures, heapInUse, rounded } from '../measure.ts'
import { open, seed, withTraits } from './clients.ts'

const OPERATIONS = 1_000_000
const PER_REQUEST = 100

/** The heap over a million operations, with a new chain for every hundred. */
export async function soak(provider: Provider): Promise<Figures> {
  const db = await open(provider)
  try {
    await seed(db.prisma, 20, 2)
    const figures: Figures = {}
    for (let done = PER_REQUEST; done <= OPERATIONS; done += PER_REQUEST) {
      const prisma = withTraits(db.prisma)
      const request = done / PER_REQUEST
      const where = { id: (request % 20) + 1 }
      await prisma.project.update({ where, data: { stage: request % 40 < 20 ? 'DONE' : 'OPEN' } })
      const { id } = await prisma.client.create({ data: { name: 'new' } })
      await prisma.$transaction([
        prisma.client.delete({ where: { id } }),
        prisma.task.updateMany({ where, data: { minutes: request } }),
      ])
      for (let read = 4; read < PER_REQUEST; read++) {
        await (read % 8 === 0
          ? prisma.project.findUnique({ where, include: { tasks: true } })
          : prisma.task.findUnique({ where }))
      }
      if (done % 200_000 === 0 || done === 50_000)
        figures[`after ${done.toLocaleString('en')}`] = { 'heap MB': rounded(heapInUse()) }
    }
    return figures
  } finally {
    await db.close()
  }
}
