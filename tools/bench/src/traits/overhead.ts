import type { Provider } from '@prisma-traits/testing/database'
import { expectCount, type Figures, heapInUse, race, rounded } from '../measure.ts'
import { type Models, open, seed, stamps, withCandoimage, withSafeDelete, withTraits } from './clients.ts'

interface Case {
  readonly rounds: number
  readonly goal?: number
  /** With the filters and stamps written out, on plain Prisma. */
  readonly byHand: (prisma: Models, round: number) => Promise<unknown>
  readonly natural: (prisma: Models, round: number) => Promise<unknown>
  readonly between?: (prisma: Models) => Promise<unknown>
}

const live = { deletedAt: null }
const id = (round: number): number => (round % 1000) + 1
const many = Array.from({ length: 10_000 }, () => ({ name: 'bulk', projectId: 1 }))

const READS: Record<string, Case> = {
  'read by key': {
    // So short a call needs thousands of rounds before V8 has optimised all of it.
    rounds: 18_000,
    goal: 1.05,
    byHand: ({ task }, round) => task.findUnique({ where: { id: id(round), ...live } }),
    natural: ({ task }, round) => task.findUnique({ where: { id: id(round) } }),
  },
  'nested read': {
    rounds: 600,
    goal: 1.05,
    byHand: ({ client }) =>
      client.findFirst({
        where: live,
        include: { projects: { where: live, take: 3, include: { tasks: { where: live } } } },
      }),
    natural: ({ client }) => client.findFirst({ include: { projects: { take: 3, include: { tasks: true } } } }),
  },
  'read 1,000 rows': {
    rounds: 360,
    goal: 1.05,
    byHand: ({ task }) => task.findMany({ where: live, take: 1000 }),
    natural: ({ task }) => task.findMany({ take: 1000 }),
  },
}

const WRITES: Record<string, Case> = {
  create: {
    rounds: 1500,
    goal: 1.1,
    byHand: ({ client }) => client.create({ data: { name: 'new', ...stamps() } }),
    natural: ({ client }) => client.create({ data: { name: 'new' } }),
  },
  update: {
    rounds: 1500,
    goal: 1.1,
    byHand: ({ task }, round) =>
      task.update({ where: { id: id(round), ...live }, data: { minutes: { increment: 1 }, updatedAt: new Date() } }),
    natural: ({ task }, round) => task.update({ where: { id: id(round) }, data: { minutes: { increment: 1 } } }),
  },
  updateMany: {
    rounds: 1500,
    goal: 1.1,
    byHand: ({ task }) =>
      task.updateMany({ where: { projectId: 2, ...live }, data: { minutes: { increment: 1 }, updatedAt: new Date() } }),
    natural: ({ task }) => task.updateMany({ where: { projectId: 2 }, data: { minutes: { increment: 1 } } }),
  },
  'createMany 10,000, foreign key checked': {
    rounds: 20,
    goal: 1.1,
    byHand: ({ task }) => {
      const now = stamps()
      return task.createMany({ data: many.map((row) => ({ ...row, ...now })) })
    },
    natural: ({ task }) => task.createMany({ data: many }),
    // The collection keeps one contender from paying for the other's garbage.
    between: ({ task }) => task.deleteMany({ where: { name: 'bulk' } }).then(heapInUse),
  },
}

/** The time of each call with traits, over that of the same call written by hand. */
export async function overhead(provider: Provider, only: RegExp): Promise<Figures> {
  const [db, counted] = [await open(provider), await open(provider, true)]
  const figures: Figures = {}
  try {
    await Promise.all([seed(db.prisma, 100, 10), seed(counted.prisma, 3, 1)])
    const ours = withTraits(db.prisma)
    const others = { 'prisma-safe-delete': await withSafeDelete(db), '@candoimage': withCandoimage(db) }
    for (const [name, { rounds, goal, byHand, natural, between }] of Object.entries({ ...READS, ...WRITES })) {
      if (!only.test(name)) continue
      const clients = Object.entries({ traits: ours, ...(name in READS && others) })
      const contenders = [
        (round: number) => byHand(db.prisma, round),
        ...clients.map(
          ([, client]) =>
            (round: number) =>
              natural(client, round),
        ),
      ]
      const [plain = 0, ...times] = await race(rounds, contenders, between && (() => between(db.prisma)))
      const ratios = clients.map(([label], index) => [label, rounded((times[index] as number) / plain)])
      figures[name] = { 'by hand ms': rounded(plain), ...(goal && { goal }), ...Object.fromEntries(ratios) }
      if (!(name in READS)) continue
      const sent = await counted.statements(() => natural(withTraits(counted.prisma), 0))
      const needed = await counted.statements(() => byHand(counted.prisma, 0))
      expectCount(`statements for ${name}`, sent.length, needed.length)
    }
    return figures
  } finally {
    await Promise.all([db.close(), counted.close()])
  }
}
