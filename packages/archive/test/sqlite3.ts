import { createRequire } from 'node:module'
import { createClient } from '@libsql/client'

type Done<T> = (this: { changes: number }, error: unknown, result?: T) => void

/**
 * A connection with the interface of the `sqlite3` package, whose binary is a download from outside the registry.
 * SQLITE3_PACKAGE names an installed copy to use instead.
 */
export function openSqlite3(url: string): object {
  if (process.env.SQLITE3_PACKAGE)
    return new (createRequire(import.meta.url)(process.env.SQLITE3_PACKAGE).Database)(url.slice(5))
  const client = createClient({ url })
  const send = (sql: string, done: Done<object[]>) =>
    client.execute(sql).then(
      ({ rows, rowsAffected }) =>
        done.call(
          { changes: rowsAffected },
          null,
          rows.map((row) => ({ ...row })),
        ),
      (error) => done.call({ changes: 0 }, error),
    )
  return {
    all: send,
    run: send,
    close(done: () => void) {
      client.close()
      done()
    },
  }
}
