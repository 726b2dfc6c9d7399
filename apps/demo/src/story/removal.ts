import { duration, isoDay } from '../tracker/calendar.ts'
import { inWords } from '../tracker/counts.ts'
import type { Chapter, Scene } from './scene.ts'

async function hoursOfBen({ prisma, ben }: Scene): Promise<string> {
  const { _sum } = await prisma.activity.aggregate({ where: { timesheet: { userId: ben } }, _sum: { minutes: true } })
  return `Ben's timesheet shows ${duration(_sum.minutes ?? 0)}`
}

async function projectsOfAcme({ prisma, acme }: Scene): Promise<string> {
  const projects = await prisma.project.withDeleted().findMany({ where: { clientId: acme }, orderBy: { name: 'asc' } })
  return projects.map(({ name, status }) => `${name} is ${status}`).join(', ')
}

export const deleting: Chapter = {
  title: 'A client is deleted, with everything under it',
  async play(scene) {
    const { prisma, plain, say, as, at, ada, acme } = scene
    at(9, 11)
    const preview = await prisma.client.trash({ where: { id: acme }, dryRun: true })
    say(`Deleting Acme Rockets would take ${inWords(preview.byModel)}.`)
    await as(ada, () => prisma.client.delete({ where: { id: acme } }))
    say(
      `Ada deletes it. The app sees ${await prisma.client.count()} clients, and the table holds ${await plain.client.count()}.`,
    )
    say(`${await projectsOfAcme(scene)}. ${await hoursOfBen(scene)}.`)
  },
}

export const restoring: Chapter = {
  title: 'It is restored',
  async play(scene) {
    const { prisma, say, as, at, ada, acme } = scene
    at(9, 12)
    await as(ada, () => prisma.client.restore({ where: { id: acme } }))
    say(`${await projectsOfAcme(scene)}. ${await hoursOfBen(scene)}.`)
    for (const { name } of await prisma.task.onlyDeleted().findMany()) {
      say(`The task "${name}" was deleted on another day, so it stays in the trash.`)
    }
  },
}

export const archiving: Chapter = {
  title: 'It is deleted again, and weeks later archived',
  async play({ prisma, plain, clock, say, as, at, ada, acme, orchard }) {
    at(10, 15)
    await as(ada, () => prisma.client.trash({ where: { id: acme }, reason: 'Contract ended' }))
    clock.resume()
    await as(ada, () => prisma.client.trash({ where: { id: orchard }, reason: 'Work is finished' }))

    const { byModel } = await prisma.client.archive({ olderThan: '30d' })
    say(`Clients deleted over 30 days ago move to the second database: ${inWords(byModel)}.`)
    const left = await plain.client.findMany({ orderBy: { name: 'asc' } })
    say(
      `The first one still holds ${left.map((row) => row.name + (row.deletedAt ? ' (deleted today)' : '')).join(' and ')}.`,
    )
  },
}

export const finding: Chapter = {
  title: 'It is found there',
  async play({ prisma, say, acme }) {
    const { state } = await prisma.client.lookup({ where: { id: acme } })
    say(`Looked up by its id, the client is ${state}.`)
    for (const row of await prisma.client.findArchived({ where: { name: { contains: 'Rockets' } } })) {
      say(
        `Searched by name: ${row.name}, deleted on ${row.deletedAt && isoDay(row.deletedAt)} ("${row.deletedReason}").`,
      )
    }
  },
}

export const bringingBack: Chapter = {
  title: 'And it is brought back',
  async play(scene) {
    const { prisma, say, as, ada, acme } = scene
    const where = { id: acme }
    const { byModel } = await prisma.client.unarchive({ where })
    say(
      `Back in the trash: ${inWords(byModel)}. Clients left in the archive: ${(await prisma.client.findArchived()).length}.`,
    )
    await as(ada, () => prisma.client.restore({ where }))
    const tagged = await prisma.activity.count({ where: { task: { project: { clientId: acme } }, tags: { some: {} } } })
    say(`Restored: ${await projectsOfAcme(scene)}.`)
    say(`${await hoursOfBen(scene)}, and ${tagged} activities have their tags again.`)
  },
}
