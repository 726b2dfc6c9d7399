import { afterAll, beforeAll, beforeEach, describe } from 'vitest'
import { type ConnectOptions, type Fixture, openFixture, type PlainClient } from './open-fixture.ts'
import { providers } from './providers.ts'

/** Declares a suite once for each provider in this run. Each test starts with empty tables. */
export function describeDatabases<Client = PlainClient, Namespace = Record<string, unknown>>(
  name: string,
  generatedDir: URL | string,
  declare: (db: Fixture<Client, Namespace>) => void,
  options?: ConnectOptions,
): void {
  for (const provider of providers) {
    describe(`${name} on ${provider}`, () => {
      let fixture: Fixture<Client, Namespace> | undefined
      beforeAll(async () => {
        fixture = await openFixture(generatedDir, provider, options)
      })
      beforeEach(() => fixture?.reset())
      afterAll(() => fixture?.close())

      function opened(member: string): Fixture<Client, Namespace> {
        if (!fixture) throw new Error(`db.${member} is ready only inside a test or a hook.`)
        return fixture
      }

      declare({
        provider,
        get url() {
          return opened('url').url
        },
        get schema() {
          return opened('schema').schema
        },
        get Prisma() {
          return opened('Prisma').Prisma
        },
        get prisma() {
          return opened('prisma').prisma
        },
        connect: (connectOptions) => opened('connect').connect(connectOptions),
        statements: (run) => opened('statements').statements(run),
        execute: (sql) => opened('execute').execute(sql),
        query: (sql) => opened('query').query(sql),
        createRole: (grants) => opened('createRole').createRole(grants),
        reset: () => opened('reset').reset(),
        close: () => opened('close').close(),
      })
    })
  }
}
