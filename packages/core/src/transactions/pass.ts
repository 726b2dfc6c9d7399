import type { Transaction } from './transaction.ts'

/** Lets one statement past the triggers that keep the traits' rules. No user code and no commit comes between. */
export async function withPass<T>(transaction: Transaction, send: () => Promise<T>): Promise<T> {
  const { pass } = transaction.dialect
  await transaction.ask(pass.open(transaction.secondsLeft))
  let result: T
  try {
    result = await send()
  } catch (error) {
    // Where this fails too, so has the transaction, whose rollback closes the pass.
    await transaction.ask(pass.close).catch(() => {})
    throw error
  }
  await transaction.ask(pass.close).catch((error) => {
    transaction.abandon(error)
    throw error
  })
  return result
}
