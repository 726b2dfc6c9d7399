import { onTestFinished, vi } from 'vitest'
import { DatabaseFailure } from '../src/errors.ts'
import { Session } from '../src/session.ts'

type Tap = (sql: string, role: string) => unknown

/** Runs `tap` before each statement that any archiver sends, until the test ends or the result is called. */
export function tapStatements(tap: Tap): () => void {
  const { send } = Session.prototype
  const spy = vi.spyOn(Session.prototype, 'send').mockImplementation(async function (this: Session, sql, ...rest) {
    await tap(sql, this.role)
    return send.call(this, sql, ...rest)
  })
  onTestFinished(() => spy.mockRestore())
  return () => spy.mockRestore()
}

/** Runs `action` once, just before the first statement that matches. */
export function before(pattern: RegExp, action: () => unknown): void {
  let done = false
  tapStatements((sql) => {
    if (done || !pattern.test(sql)) return undefined
    done = true
    return action()
  })
}

export const COPYING = /^(INSERT (OR ABORT )?INTO|LOAD DATA .* TABLE|COPY) \S*posts(_archive)?["`] /
export const DELETING = /^(SET .*?)?DELETE .*posts["`] /

/** Stops a move or restore as a crash would, just before or after the source commits, and lets nothing clean up. */
export async function crashing(when: 'before commit' | 'after commit', run: () => Promise<unknown>): Promise<void> {
  let [journaled, dead] = [false, false]
  const untap = tapStatements((sql, role) => {
    journaled ||= /^INSERT INTO \S*_pending/.test(sql)
    const commits = journaled && role === 'source' && sql === 'COMMIT'
    const refuse = (dead || (commits && when === 'before commit')) && sql !== 'ROLLBACK'
    dead ||= commits
    if (refuse) throw new DatabaseFailure('other', 'crashed')
  })
  const outcome = await run().catch((error: Error) => error.message)
  untap()
  if (outcome !== 'crashed') throw new Error(`The run did not crash: ${JSON.stringify(outcome)}`)
}
