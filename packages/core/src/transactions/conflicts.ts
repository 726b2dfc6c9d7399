interface KnownError {
  readonly code?: unknown
  readonly meta?: {
    readonly code?: unknown
    readonly driverAdapterError?: { readonly cause?: { readonly originalCode?: unknown; readonly kind?: unknown } }
  }
}

const CONFLICT_CODES = new Set(['40P01', '40001', '1213', 'SQLITE_BUSY', 'SQLITE_BUSY_SNAPSHOT'])

export function errorCode(error: unknown): unknown {
  return (error as KnownError | undefined)?.code
}

/** Whether the database gave up on a transaction that may well succeed when run again. */
export function isConflict(error: unknown): boolean {
  const { code, meta } = (error ?? {}) as KnownError
  const cause = meta?.driverAdapterError?.cause
  if (code === 'P2034' || cause?.kind === 'TransactionWriteConflict') return true
  return CONFLICT_CODES.has(String(cause?.originalCode ?? meta?.code))
}

const retryable = new WeakSet<object>()

/** Marks an error after which our own transaction is worth running again, although it is no conflict. */
export function asRetryable(error: unknown): unknown {
  retryable.add(error as object)
  return error
}

export function isRetryable(error: unknown): boolean {
  return isConflict(error) || retryable.has(error as object)
}
