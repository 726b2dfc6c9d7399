import { createRelay, type Relay } from '@prisma-traits/dispatcher/outbox'
import { createPlainClient, type PlainClient } from './client.ts'
import { createDatabases, type Databases } from './databases.ts'
import { withDriver } from './drivers.ts'
import type { Provider } from './providers.ts'
import { Clock } from './tracker/clock.ts'
import { type Tracker, withTraits } from './tracker/tracker.ts'

export interface Demo {
  readonly databases: Databases
  /** The client with every trait. */
  readonly prisma: Tracker
  /** The client with none, which sees what is really stored. */
  readonly plain: PlainClient
  readonly clock: Clock
  /** Delivers the events of the outbox, once it is run. */
  readonly relay: Relay
  /** The mail that a real tracker would have sent, by its id. */
  readonly mail: ReadonlyMap<string, string>
  close(): Promise<void>
}

/** An empty time tracker on new databases. */
export async function openDemo(provider: Provider, folder: string): Promise<Demo> {
  const databases = await createDatabases(provider, folder)
  try {
    const plain = await createPlainClient(provider, databases.url)
    const clock = new Clock()
    const mail = new Map<string, string>()
    const settings = { ...databases, now: () => clock.now(), sendMail: mail.set.bind(mail) }
    const prisma = withTraits(plain, settings)
    // An app with migrations would have prisma-traits-triggers write these as one.
    const { up } = await prisma.$triggerSql()
    await withDriver(provider, databases.url, async (driver) => {
      for (const statement of up) await driver.execute(statement)
    })
    const close = () => plain.$disconnect().finally(databases.release)
    return { databases, prisma, plain, clock, relay: createRelay(prisma), mail, close }
  } catch (error) {
    await databases.release()
    throw error
  }
}
