import { addDays, duration } from '../tracker/calendar.ts'
import { importClients } from '../tracker/crm.ts'
import { LINES } from '../tracker/hours-by-project.ts'
import { type Chapter, refusalOf } from './scene.ts'

export const officeWork: Chapter = {
  title: 'Ada raises the rates, and the CRM import runs',
  async play({ prisma, say, as, at, ada, acme, harbour, orchard }) {
    at(7, 9)
    const rise = { where: { clientId: acme, inheritsRate: false }, data: { rate: '95.00' } }
    const { count, matched } = await as(ada, () => prisma.project.changeAndSave(rise))
    const shop = await prisma.project.findFirstOrThrow({ where: { name: 'Shop' } })
    say(
      `${count} of ${matched} projects needed the new rate. The sub-project ${shop.name} inherits it: ${shop.rate.toFixed(2)}.`,
    )

    await as(ada, () => prisma.client.update({ where: { id: acme }, data: { email: 'accounts@acme.example' } }))
    at(8, 2)
    const dropped = await importClients(prisma, [
      { crmId: 'C-1', email: 'info@acme.example', city: 'York' },
      { crmId: 'C-2', city: 'Bristol' },
    ])
    const { name, city, email } = await prisma.client.findUniqueOrThrow({ where: { id: acme } })
    say(`The import moves ${name} to ${city}, but the address that Ada typed stays: ${email}.`)
    for (const { field, value } of dropped) say(`Dropped from the import: ${field} ${String(value)}`)

    at(8, 9)
    const checked = await as(ada, () => prisma.client.touch({ where: { id: orchard } }))
    const same = await prisma.client.findUniqueOrThrow({ where: { id: harbour } })
    say(
      `${same.name} got equal values and stays at version ${same.version}. Ada marks ${checked.name} as checked: version ${checked.version}.`,
    )
  },
}

export const reporting: Chapter = {
  title: 'A report of that week is saved and reviewed',
  async play({ prisma, say, as, at, ada, cleo, monday }) {
    at(8, 10)
    const { id, lines } = await as(cleo, () =>
      prisma.report.create({ data: { firstDay: monday, lastDay: addDays(monday, 6) } }),
    )
    for (const { project, minutes } of LINES.parse(lines)) say(`${duration(minutes)}  ${project}`)
    const review = (actor: string) => as(actor, () => prisma.report.transition({ where: { id }, to: 'REVIEWED' }))
    say(`Cleo has saved it, and tries to review it: ${await refusalOf(review(cleo))}`)
    say(`Ada does. It is ${(await review(ada)).status}.`)
  },
}
