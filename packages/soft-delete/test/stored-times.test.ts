// Cascade and restore where columns store one time in different ways, and the schema does not say so.
import { expect, test } from 'vitest'
import { ids } from './support/databases.ts'
import { byId, one, onSchema } from './support/work.ts'

onSchema('legacy', 'stored times', ({ db, client, fresh }) => {
  const onServers = test.skipIf(db.provider === 'sqlite')
  const plain = (digits) => (db.provider === 'mysql' ? `DATETIME(${digits})` : `timestamp(${digits})`)
  const zoned = db.provider === 'mysql' ? 'TIMESTAMP(3) NULL' : 'timestamptz(3)'
  const inZone = (hours) =>
    fresh(`${db.url}?${db.provider === 'mysql' ? `timezone=-0${hours}:00` : `options=-c timezone=Etc/GMT-${hours}`}`)

  async function family(parentType, childType) {
    const change = db.provider === 'mysql' ? 'MODIFY "deletedAt"' : 'ALTER "deletedAt" TYPE'
    if (parentType)
      await db.execute(`ALTER TABLE "Parent" ${change} ${parentType}; ALTER TABLE "Child" ${change} ${childType}`)
    await db.prisma.parent.create({ data: { id: 1, children: { create: [{ id: 1 }, { id: 2 }] } } })
  }
  const markBySql = (time) =>
    db.execute(`UPDATE "Parent" SET "deletedAt" = '${time}'; UPDATE "Child" SET "deletedAt" = '${time}' WHERE id = 1;
      UPDATE "Child" SET "deletedAt" = '2024-05-01 11:59:50' WHERE id = 2`)
  const liveChildren = async () => ids(await client().child.findMany())

  onServers.each([
    [6, 3, '123900'],
    [3, 6, '123900'],
    [6, 0, '623900'],
    [0, 6, '623900'],
    [0, 6, '123900'],
    [3, 0, '623000'],
    [6, 6, '123900'],
  ])(
    'one SQL time in columns of %i and %i digits, with the fraction %s, comes back whole',
    async (ours, theirs, fraction) => {
      await family(plain(ours), plain(theirs))
      for (const skipBlocked of [false, true]) {
        await markBySql(`2024-05-01 12:00:00.${fraction}`)
        await client({}, fresh()).parent.restore({ ...one, skipBlocked })
        expect(await liveChildren()).toEqual([1])
      }
    },
  )

  onServers('where only rounding could make two times one, restore refuses and says how to go on', async () => {
    await family(plain(0), plain(3))
    await markBySql('2024-05-01 12:00:00.250')
    const { parent } = client({}, fresh())
    await expect(parent.restore(one)).rejects.toMatchObject({ code: 'CASCADE_UNCLEAR', model: 'Child' })
    expect(await parent.count()).toBe(0)
    await db.prisma.child.update({ ...one, data: { deletedAt: (await db.prisma.parent.findFirst()).deletedAt } })
    await parent.restore(one)
    expect(await liveChildren()).toEqual([1])
  })

  onServers.each([
    [6, 3],
    [3, 6],
    [3, 0],
    [0, 3],
    [0, 0],
  ])('our own deletes are told apart in columns of %i and %i digits', async (ours, theirs) => {
    await family(plain(ours), plain(theirs))
    const { parent, child } = client({ now: () => new Date('2030-01-01T00:00:00.250Z') }, fresh())
    await child.delete(byId(2))
    for (const _ of [1, 2]) {
      await parent.delete(one)
      expect(await liveChildren()).toEqual([])
      await parent.restore(one)
      expect(await liveChildren()).toEqual([1])
    }
  })

  onServers(
    'a column with a zone beside one without: deleted in one zone, it comes back whole there or not at all',
    async () => {
      await family(zoned, plain(3))
      const [west, farther] = [client({}, inZone(2)), client({}, inZone(9))]
      await west.parent.delete(one)
      await expect(farther.parent.restore(one)).rejects.toMatchObject({ code: 'CASCADE_UNCLEAR' })
      expect(await farther.parent.count()).toBe(0)
      await west.parent.restore(one)
      expect(await liveChildren()).toEqual([1, 2])
    },
  )

  test.skipIf(db.provider !== 'sqlite').each(['2024-05-01 12:00:00', '2024-05-01T12:00:00.000Z', 1714564800000])(
    'a time that SQLite holds as %s comes back whole',
    async (time) => {
      await family()
      await markBySql(time)
      await client().parent.restore(one)
      expect(await liveChildren()).toEqual([1])
    },
  )
})
