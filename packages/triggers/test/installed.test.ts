import { softDelete } from '@prisma-traits/soft-delete'
import { quote } from '@prisma-traits/testing'
import { expect, onTestFinished, test } from 'vitest'
import { triggers } from '../src/index.ts'
import { one, run, suite, warnings, withRules } from './support.ts'

const NONE = { ok: true, missing: [], stale: [], leftOver: [], fix: [] }
const create = (prisma, id, projectId = 2) => prisma.task.create({ data: { id, projectId } })

suite('the installed triggers', ({ db, client, fresh }) => {
  const dropInsert = async () =>
    run(
      db,
      (await client().$triggerSql()).down.filter((sql) => /t_ches.*_insert/.test(sql)),
    )

  test('have stable names within every limit, whatever the order of the chain, and can be made again', async () => {
    const { up, down } = await client().$triggerSql()
    const names = down.map((sql) => /prisma_traits_v\w+/.exec(sql)[0])
    expect(names.slice(0, 5)).toEqual(
      ['Org_delete', 'Project_insert', 'Project_update', 'Project_delete', 'User_delete'].map(
        (name) => `prisma_traits_v1_${name}`,
      ),
    )
    expect(names[5]).toBe('prisma_traits_v1_t_ches_of_a_table_whose_name_i_75cc7a7d_insert')
    expect(await withRules(db.prisma.$extends(triggers())).$triggerSql()).toEqual({ up, down })
    for (const statement of up) await db.prisma.$executeRawUnsafe(statement)
    expect(await client().$checkTriggers()).toEqual(NONE)
  })

  test('are found missing, stale and left over, and put right by the fix', async () => {
    await dropInsert()
    const other = db.prisma.$extends(softDelete({ models: { user: false } })).$extends(triggers())
    onTestFinished(async () => run(db, (await other.$triggerSql()).down))
    const check = await other.$checkTriggers()
    expect(check).toMatchObject({
      ok: false,
      missing: [expect.stringMatching(/t_ches.*_insert/)],
      stale: ['prisma_traits_v1_Project_update', expect.stringMatching(/t_ches.*_update/)],
      leftOver: ['prisma_traits_v1_User_delete'],
    })
    await run(db, check.fix)
    expect(await other.$checkTriggers()).toEqual(NONE)
  })

  test.runIf(db.provider === 'postgresql')('are stale while they are switched off', async () => {
    await db.execute('ALTER TABLE "Org" DISABLE TRIGGER USER')
    expect((await client().$checkTriggers()).stale).toEqual(['prisma_traits_v1_Org_delete'])
  })

  test('are none while soft delete only observes', async () => {
    const observing = db.prisma.$extends(softDelete({ observe() {} })).$extends(triggers())
    expect(await observing.$triggerSql()).toEqual({ up: [], down: [] })
  })

  test("let a create be Prisma's own statements, in each chain on the same pool", async () => {
    const base = fresh()
    await create(client(base), 3)
    expect(await db.statements(() => create(client(base), 4))).toEqual(await db.statements(() => create(base, 5)))
  })

  test('leave the check to the client where one is missing, which says so once', async () => {
    await dropInsert()
    const [told, prisma] = [warnings(), client(fresh(), { recheck: 0 })]
    await prisma.project.delete(one)
    for (const id of [3, 4]) await expect(create(prisma, id, 1)).rejects.toMatchObject({ code: 'P2003' })
    expect(told).toEqual([[expect.stringContaining('1 missing, 0 stale, 0 left over')]])
  })

  test('are looked for again, in a transaction too', async () => {
    const [told, prisma] = [warnings(), client(fresh(), { recheck: 0 })]
    await prisma.project.delete(one)
    await create(prisma, 3)
    await dropInsert()
    await expect(prisma.$transaction((tx) => create(tx, 4, 1))).rejects.toMatchObject({ code: 'P2003' })
    expect(told).toHaveLength(1)
  })

  test("stay open by hand past the chain's own statements, and are not trusted meanwhile", async () => {
    const open = {
      postgresql: "SET prisma_traits.unchecked = 'on'",
      mysql: 'SET @prisma_traits_unchecked = UNIX_TIMESTAMP() + 60',
      sqlite: 'CREATE VIEW prisma_traits_unchecked AS SELECT 1',
    }
    const prisma = client(fresh({ poolSize: 1 }))
    await prisma.$executeRawUnsafe(open[db.provider])
    await prisma.card.hardDelete(one)
    expect(await prisma.$executeRawUnsafe(`DELETE FROM ${quote(db.provider, 'Card')}`)).toBe(1)
    const { leftOver, fix } = await prisma.$checkTriggers()
    for (const statement of fix) await prisma.$executeRawUnsafe(statement)
    expect([leftOver, await prisma.$checkTriggers()]).toEqual([['prisma_traits_unchecked'], NONE])
  })

  test('are named in the error where they refuse what the chain allows', async () => {
    const { card } = db.prisma.$extends(softDelete({ models: { card: false } })).$extends(triggers())
    await expect(card.delete(one)).rejects.toThrow(/delete rule: a live Card.*the triggers are stale/)
  })

  test('refuse a bad option', () => {
    expect(() => client(db.prisma, { recheck: '1m' })).toThrow('milliseconds')
  })
})
