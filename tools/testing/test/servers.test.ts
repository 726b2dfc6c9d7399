import { expect, onTestFinished, test } from 'vitest'
import { canStart, startMariaDb } from '../src/servers.ts'

test.runIf(canStart('mysql', 'mariadbd'))('a MariaDB of a test keeps its temporary tables to itself', async () => {
  const server = await startMariaDb()
  onTestFinished(() => server.stop())
  const [{ temporary, data }] = await server.query('SELECT @@tmpdir AS temporary, @@datadir AS data')
  expect(data).toBe(`${temporary}/data/`)
})
