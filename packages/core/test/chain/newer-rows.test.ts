// On MySQL a lock finds a row that is newer than the transaction's snapshot. With emulated foreign keys Prisma's writes
// pick their rows by a read, which does not.
import { expect, test } from 'vitest'
import { failureOf, LONG, listening, onEachDatabase, seed, withTraits } from './support.ts'

const where = { id: 9 }
const data = { name: 'saved' }
const isSaved = (row) => row?.name === 'saved'
const isDeleted = (row) => row.deletedAt !== null

// Each call, and whether project 9 shows it.
const WRITES = {
  update: [({ project }) => project.update({ where, data }), isSaved],
  'update that names the key': [({ project }) => project.update({ where, data: { ...where, ...data } }), isSaved],
  updateMany: [({ project }) => project.updateMany({ where, data }), isSaved],
  upsert: [({ project }) => project.upsert({ where, create: { ...where, orgId: 1 }, update: data }), isSaved],
  'nested update': [
    ({ org }) => org.update({ where: { id: 1 }, data: { projects: { update: { where, data } } } }),
    isSaved,
  ],
  transition: [({ project }) => project.transition({ where, to: 'DONE' }), (row) => row.stage === 'DONE'],
  delete: [({ project }) => project.delete({ where }), isDeleted],
  deleteMany: [({ project }) => project.deleteMany({ where }), isDeleted],
  hardDeleteMany: [({ project }) => project.hardDeleteMany({ where }), (row) => row === null],
  "its parent's delete": [({ org }) => org.delete({ where: { id: 1 } }), isDeleted],
}

function suite(db) {
  const cases = Object.keys(WRITES).flatMap((call) => [
    [call, 'no handlers'],
    [call, 'handlers'],
  ])

  test.for(cases)('%s is stored, or says that it is not, with %s', async ([call, handlers], { skip }) => {
    if (db.provider === 'sqlite') skip('it has one writer at a time')
    await seed(db.prisma)
    const { prisma, heard } =
      handlers === 'handlers' ? listening(db.prisma) : { prisma: withTraits(db.prisma), heard: [] }
    const [write, shows] = WRITES[call]
    const { value, code } = await failureOf(
      prisma.$transaction(async (tx) => {
        await tx.project.count()
        await db.prisma.project.create({ data: { ...where, orgId: 1 } })
        return write(tx)
      }, LONG),
    )
    const isStored = shows(await db.prisma.project.findUnique({ where }))
    expect(isStored, code).toBe(value !== undefined && value.count !== 0)
    if (!isStored) expect(heard).toEqual([])
    if (value === undefined) expect(code).toMatch(/^(P2002|P2025|P2034|CASCADE_INCOMPLETE)$/)
    if (db.provider === 'postgresql') expect(isStored).toBe(true)
  })
}

onEachDatabase('a write of a row that is newer than the transaction', suite)
onEachDatabase('the same, with emulated foreign keys', suite, 'emulated')
