import type { Demo } from '../open-demo.ts'
import { logTime } from '../tracker/activities.ts'
import { addDays, weekOf } from '../tracker/calendar.ts'
import { CRM_PRIORITY } from '../tracker/crm.ts'
import { Urgency } from '../tracker/states.ts'

/** The rows that the story is about, by id. */
export type Cast = Awaited<ReturnType<typeof seed>>

/** A small studio, seven weeks ago. */
export async function seed({ prisma, clock }: Demo) {
  const monday = addDays(weekOf(new Date()), -49)
  clock.stopAt(addDays(monday, 0, 8))

  const fourDays = (minutes: number) => ({ monday: minutes, tuesday: minutes, wednesday: minutes, thursday: minutes })
  const full = await prisma.workModel.create({
    data: { name: 'Full time', ...fourDays(480), friday: 360, vacationDays: 25 },
  })
  const part = await prisma.workModel.create({ data: { name: 'Four mornings', ...fourDays(240), vacationDays: 20 } })
  await prisma.holiday.create({ data: { day: addDays(monday, 3), name: 'Town fair' } })

  const user = async (name: string, { id: workModelId }: { id: string }) =>
    (await prisma.user.create({ data: { name, email: `${name}@example.com`, workModelId } })).id
  const [ada, ben, cleo] = [await user('Ada', full), await user('Ben', full), await user('Cleo', part)]
  const memberships = { create: [{ userId: ada, isLead: true }, { userId: ben }, { userId: cleo }] }
  await prisma.team.create({ data: { name: 'Studio', memberships } })
  const office = { create: [{ userId: cleo, isLead: true }, { userId: ada }] }
  await prisma.team.create({ data: { name: 'Office', memberships: office } })

  const client = async (crmId: string, name: string, city: string) =>
    (await prisma.$withContext({ priority: CRM_PRIORITY }, () => prisma.client.create({ data: { crmId, name, city } })))
      .id
  const acme = await client('C-1', 'Acme Rockets', 'Leeds')
  const harbour = await client('C-2', 'Harbour Books', 'Bristol')
  const orchard = await client('C-3', 'Orchard Cider', 'Hereford')
  // The studio has had this client for longer than it has had the tracker.
  await prisma.client.withoutTimestamps().update({ where: { id: acme }, data: { createdAt: new Date('2020-03-02') } })

  return prisma.$withContext({ actor: ada }, async () => {
    const website = await prisma.project.create({
      data: {
        name: 'Website',
        clientId: acme,
        rate: 90,
        tasks: { create: [{ name: 'Design', urgency: Urgency.values.high }, { name: 'Old mock-ups' }] },
        subProjects: {
          create: { name: 'Shop', clientId: acme, inheritsRate: true, tasks: { create: { name: 'Checkout' } } },
        },
      },
    })
    for (const data of [
      { name: 'Brochure', clientId: acme, rate: 95, status: 'ON_HOLD' as const, tasks: { create: { name: 'Layout' } } },
      {
        name: 'Catalogue',
        clientId: harbour,
        rate: 80,
        tasks: { create: [{ name: 'Search' }, { name: 'Cover scans', urgency: Urgency.values.low }] },
      },
      {
        name: 'Labels',
        clientId: orchard,
        rate: 70,
        status: 'FINISHED' as const,
        tasks: { create: { name: 'Artwork' } },
      },
      { name: 'Upkeep', tasks: { create: { name: 'Bookkeeping' } } },
    ]) {
      await prisma.project.create({ data })
    }

    const task = async (name: string) => (await prisma.task.findFirstOrThrow({ where: { name } })).id
    const tasks = {
      design: await task('Design'),
      checkout: await task('Checkout'),
      search: await task('Search'),
      scans: await task('Cover scans'),
    }
    for (const entry of [
      { taskId: tasks.search, day: monday, minutes: 240, note: 'Index the back list', tags: ['code'] },
      { kind: 'VACATION' as const, taskId: null, day: addDays(monday, 1), minutes: 240, note: 'Day off', tags: [] },
      { taskId: await task('Bookkeeping'), day: addDays(monday, 2), minutes: 330, note: 'Quarterly figures', tags: [] },
    ]) {
      await prisma.$withContext({ actor: cleo }, () => logTime(prisma, cleo, entry))
    }
    await prisma.task.trash({ where: { name: 'Old mock-ups' }, reason: 'Superseded' })
    return { monday, ada, ben, cleo, acme, harbour, orchard, website: website.id, tasks }
  })
}
