import { statSync } from 'node:fs'
import { failedWith, invalidOption, messageOf, unsupported } from '../../errors.ts'
import type { SessionRules } from '../types.ts'

export const sqliteSession: SessionRules = {
  async prepare(session) {
    const read = async (pragma: string) => (await session.strings(`PRAGMA ${pragma}`))[0] ?? []
    await session.run('BEGIN').catch((error: unknown) => {
      if (!failedWith(error, 'other') || !error.message.includes('within a transaction')) throw error
      throw invalidOption(`The ${session.role} connection is inside a transaction. End it first.`)
    })
    await session.run('ROLLBACK')
    const [timeout] = await read('busy_timeout')
    if (timeout === '0') await read('busy_timeout = 2000')
    const [[encoding], [keys], [synchronous], [, , file]] = [
      await read('encoding'),
      await read('foreign_keys'),
      await read('synchronous'),
      await read('database_list'),
    ]
    if (encoding !== 'UTF-8')
      throw unsupported(`The ${session.role} database is in ${encoding}. Only UTF-8 is supported.`)
    // The archiver checks foreign keys itself, which lets it move rows that refer to each other.
    await session.run('PRAGMA foreign_keys = OFF')
    // A copy must be on disk before its original is deleted.
    if (Number(synchronous) < 2) await session.run('PRAGMA synchronous = FULL')
    const stats = file ? statSync(file, { bigint: true }) : undefined
    return {
      facts: {
        namespace: 'main',
        user: '',
        origin: stats ? `${stats.dev}:${stats.ino}` : '',
        maxStatementBytes: 2 ** 28,
        foldsNames: true,
      },
      undo: [
        `PRAGMA foreign_keys = ${keys}`,
        `PRAGMA synchronous = ${synchronous}`,
        `PRAGMA busy_timeout = ${timeout}`,
      ],
    }
  },

  sameServer: async (one, other) => one.facts.origin !== '' && one.facts.origin === other.facts.origin,

  failureKind(error) {
    const code = String((error as { code?: unknown }).code)
    if (messageOf(error).includes('no such table')) return 'missing'
    if (/^SQLITE_(BUSY|LOCKED)/.test(code)) return 'contention'
    if (/^SQLITE_(READONLY|PERM|AUTH)/.test(code)) return 'privilege'
    return /^SQLITE_(CONSTRAINT|MISMATCH|TOOBIG)/.test(code) ? 'value' : 'other'
  },
}
