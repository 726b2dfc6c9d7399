import { expectTypeOf } from 'vitest'
import type { Prisma, PrismaClient, Sample } from '../generated/sqlite/client/client.ts'
import { archive } from '../src/index.ts'

declare const plain: PrismaClient
const prisma = plain.$extends(archive({ source: 'file:a.db', models: { tag: { field: 'removedOn' } } }))

expectTypeOf(await prisma.sample.findArchived()).toEqualTypeOf<Sample[]>()
expectTypeOf(
  await prisma.sample.findArchived({ where: { level: 'LOW' }, select: { id: true, price: true } }),
).toEqualTypeOf<{ id: bigint; price: Prisma.Decimal | null }[]>()
expectTypeOf(await prisma.tag.findArchived({ omit: { removedOn: true } })).toEqualTypeOf<{ id: string }[]>()
expectTypeOf((await prisma.seat.unarchive({ where: { hall_number: { hall: 'A', number: 1 } } })).count).toBeNumber()

// @ts-expect-error: no such field
prisma.tag.archive({ where: { colour: 'red' } })
// @ts-expect-error: relations are not loaded from the archive
prisma.tag.findArchived({ include: { projects: true } })
// @ts-expect-error: where is required
prisma.tag.unarchive({})
// @ts-expect-error: no such model
plain.$extends(archive({ source: 'file:a.db', models: { tog: {} } }))
// @ts-expect-error: not a marker
plain.$extends(archive({ source: 'file:a.db', models: { tag: { field: 'id' } } }))
