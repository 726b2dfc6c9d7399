import { createPlainClient, type PlainClient } from './client.ts'
import { createDatabases, type Databases } from './databases.ts'
import type { Provider } from './providers.ts'
import { Clock } from './tracker/clock.ts'
import { type Tracker, withTraits } from './tracker/traits.ts'

export interface Demo {
  readonly databases: Databases
  /** The client with all six traits. */
  readonly prisma: Tracker
  /** The client with none, which sees what is really stored. */
  readonly plain: PlainClient
  readonly clock: Clock
  /** The mail that a real tracker would have sent. */
  readonly mail: string[]
  close(): Promise<void>
}

/** An empty time tracker on new databases. */
export async function openDemo(provider: Provider, folder: string): Promise<Demo> {
  const databases = await createDatabases(provider, folder)
  try {
    const plain = await createPlainClient(provider, databases.url)
    const clock = new Clock()
    const mail: string[] = []
    const prisma = withTraits(plain, { ...databases, now: () => clock.now(), sendMail: (text) => mail.push(text) })
    const close = () => plain.$disconnect().finally(databases.release)
    return { databases, prisma, plain, clock, mail, close }
  } catch (error) {
    await databases.release()
    throw error
  }
}
