import type { Provider } from '@prisma-traits/testing/database'
import { triggers } from '@prisma-traits/triggers'
import type { PrismaClient } from '../../generated/postgresql/client/client.ts'
import { type Figures, race, rounded } from '../measure.ts'
import { type Db, open, seed, stamps, withTraits } from './clients.ts'

/** `id` is a new one for each call, and names a label and a project with three tasks. */
type Write = (prisma: PrismaClient, id: number) => Promise<unknown>

interface Transitions {
  transition(args: object): Promise<unknown>
}

const ROUNDS = 1000
const BULK_ROWS = 10_000
const GOALS: Readonly<Record<Provider, number>> = { sqlite: 1.3, mysql: 1.4, postgresql: 1.8 }
const live = { deletedAt: null }
const task = { name: 'new', projectId: 1 }
const ten = Array.from({ length: 10 }, () => ({ name: 'new' }))
// Every other call finds the row that the one before it has made.
const upserted = (id: number): number => 1_000_000 + (id >> 2) * 2 + (id % 2)

// By hand, on plain Prisma: the same stamps and filters, with no lock and no check of a parent.
const WRITES: Record<string, { readonly byHand: Write; readonly natural: Write }> = {
  'create with a foreign key': {
    byHand: (prisma) => prisma.task.create({ data: { ...task, ...stamps() } }),
    natural: (prisma) => prisma.task.create({ data: task }),
  },
  'the same in $transaction': {
    byHand: (prisma) => prisma.$transaction((tx) => tx.task.create({ data: { ...task, ...stamps() } })),
    natural: (prisma) => prisma.$transaction((tx) => tx.task.create({ data: task })),
  },
  'nested create of ten children': {
    byHand(prisma) {
      const now = stamps()
      return prisma.project.create({
        data: { name: 'new', clientId: 1, ...now, tasks: { create: ten.map((row) => ({ ...row, ...now })) } },
      })
    },
    natural: (prisma) => prisma.project.create({ data: { name: 'new', clientId: 1, tasks: { create: ten } } }),
  },
  'upsert with a foreign key': {
    byHand: (prisma, id) =>
      prisma.task.upsert({
        where: { id: upserted(id) },
        create: { id: upserted(id), ...task, ...stamps() },
        update: { name: 'again', updatedAt: new Date() },
      }),
    natural: (prisma, id) =>
      prisma.task.upsert({
        where: { id: upserted(id) },
        create: { id: upserted(id), ...task },
        update: { name: 'again' },
      }),
  },
  'transition with no guard': {
    byHand: (prisma, id) =>
      prisma.project.update({ where: { id, stage: 'OPEN', ...live }, data: { stage: 'DONE', updatedAt: new Date() } }),
    natural: (prisma, id) => (prisma.project as unknown as Transitions).transition({ where: { id }, to: 'DONE' }),
  },
  'delete, no children or stamps': {
    byHand: (prisma, id) => prisma.label.update({ where: { id, ...live }, data: { deletedAt: new Date() } }),
    natural: (prisma, id) => prisma.label.delete({ where: { id } }),
  },
  'delete with three children': {
    byHand(prisma, id) {
      const now = new Date()
      const data = { deletedAt: now, updatedAt: now }
      return prisma.$transaction([
        prisma.project.update({ where: { id, ...live }, data }),
        prisma.task.updateMany({ where: { projectId: id, ...live }, data }),
      ])
    },
    natural: (prisma, id) => prisma.project.delete({ where: { id } }),
  },
}

async function filled(provider: Provider): Promise<Db> {
  const db = await open(provider)
  // Project 1 stays, for new tasks to point at.
  await seed(db.prisma, 2 * ROUNDS + 1, 3)
  await db.prisma.label.createMany({ data: Array.from({ length: 2 * ROUNDS + 1 }, () => ({ name: 'label' })) })
  if (provider === 'postgresql') await db.execute('ANALYZE')
  return db
}

async function raceWrites(plainClient: PrismaClient, ours: PrismaClient, only: RegExp): Promise<Figures> {
  const figures: Figures = {}
  const ratios: number[] = []
  for (const [name, { byHand, natural }] of Object.entries(WRITES)) {
    if (!only.test(name)) continue
    const [plain = 0, traits = 0] = await race(ROUNDS, [
      (round) => byHand(plainClient, 2 * round + 2),
      (round) => natural(ours, 2 * round + 3),
    ])
    figures[name] = { 'by hand ms': rounded(plain), traits: rounded(traits / plain) }
    ratios.push(traits / plain)
  }
  if (ratios.length < Object.keys(WRITES).length) return figures
  const taken = await Promise.all(
    [plainClient, ours].map(({ task }) => task.count({ where: { deletedAt: { not: null } } })),
  )
  if (taken.some((count) => count < ROUNDS * 3)) throw new Error(`The deletes have taken too few tasks: ${taken}.`)
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)
  return { ...figures, 'geometric mean': { traits: rounded(mean) } }
}

/** The time of the writes that apps mostly make, with five traits and no handler, over that of the same by hand. */
export async function everyday(provider: Provider, only: RegExp): Promise<Figures> {
  const db = await filled(provider)
  try {
    const { 'geometric mean': mean, ...figures } = await raceWrites(db.prisma, withTraits(db.prisma, false), only)
    return mean ? { ...figures, 'geometric mean': { goal: GOALS[provider], ...mean } } : figures
  } finally {
    await db.close()
  }
}

/** The same with the triggers, over plain Prisma on a database that has none; and what they add to plain bulk writes. */
export async function everydayWithTriggers(provider: Provider, only: RegExp): Promise<Figures> {
  const [bare, db] = [await filled(provider), await filled(provider)]
  try {
    const ours = withTraits(db.prisma, false).$extends(triggers())
    for (const statement of (await ours.$triggerSql()).up) await db.execute(statement)
    const figures = await raceWrites(bare.prisma, ours as unknown as PrismaClient, only)
    const data = Array.from({ length: BULK_ROWS }, () => task)
    const sql = `INSERT INTO "Task" (name, "projectId") SELECT 'bulk', 1 FROM "Task" LIMIT ${BULK_ROWS}`
    const bulk: Record<string, (one: Db) => PromiseLike<unknown>> = {
      'createMany of 10,000': (one) => (one === db ? ours : bare.prisma).task.createMany({ data }),
      'INSERT … SELECT of 10,000': (one) => one.execute(sql),
    }
    for (const [name, insert] of Object.entries(bulk)) {
      if (!only.test(name)) continue
      const [plain = 0, traits = 0] = await race(10, [() => insert(bare), () => insert(db)])
      figures[name] = { 'by hand ms': rounded(plain), traits: rounded(traits / plain) }
    }
    return figures
  } finally {
    await Promise.all([bare.close(), db.close()])
  }
}
