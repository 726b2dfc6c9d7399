import { describe, expect, onTestFinished, test } from 'vitest'
import { type Fixture, openFixture } from '../open-fixture.ts'
import { providers } from '../providers.ts'
import { SURROUNDINGS, type Surroundings } from './surroundings.ts'
import { assertTwins, type Side, type Subject } from './twin.ts'

const OPTIONS = { recordStatements: false, errorFormat: 'minimal' }
const CALLS_ALONE = 400
const CALLS_ELSEWHERE = 150

export function twinClients(variant?: string): URL {
  return new URL(`../../generated/twin${variant ? `-${variant}` : ''}`, import.meta.url)
}

async function sideOf(
  db: Fixture,
  surroundings: Surroundings,
  subject: Subject,
  extend: Subject['extend'],
): Promise<Side> {
  const url = await surroundings.prepare?.(db, subject.deletesAreUpdates === true)
  return { db, caller: extend(url ? db.connect({ url }) : db.prisma), aside: (write) => write() }
}

/** Declares a test for each database in each of the surroundings, which runs generated calls on a subject and on plain Prisma. */
export function describeTwins(name: string, subjectOf: (db: Fixture) => Subject): void {
  for (const provider of providers) {
    const all = SURROUNDINGS.filter((one) => one.providers?.includes(provider) ?? true)
    describe(`${name} on ${provider}`, () => {
      for (const surroundings of all) {
        test(surroundings.name, { timeout: 0 }, async () => {
          const open = async (): Promise<Fixture> => {
            const db = await openFixture(twinClients(surroundings.variant), provider, OPTIONS)
            onTestFinished(() => db.close(), 0)
            const database = new URL(db.url).pathname.slice(1)
            if (provider === 'postgresql')
              await db.execute(
                `ALTER DATABASE ${database} SET synchronous_commit = off; ALTER DATABASE ${database} SET jit = off`,
              )
            return db
          }
          const [plainDb, db] = [await open(), await open()]
          const subject = subjectOf(db)
          const plain = await sideOf(plainDb, surroundings, subject, (prisma) => prisma)
          const side = await sideOf(db, surroundings, subject, subject.extend)
          const ours = { ...side, aside: (await subject.install?.()) ?? side.aside }
          const calls = surroundings === SURROUNDINGS[0] ? CALLS_ALONE : CALLS_ELSEWHERE
          const compared = await assertTwins({ plain, ours, subject, surroundings }, calls)
          expect(compared).toBeGreaterThanOrEqual(Number(process.env.TWIN_CALLS ?? calls))
        })
      }
    })
  }
}
