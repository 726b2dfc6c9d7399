import { TraitError } from '@prisma-traits/core'

/** What a database error means for the work in hand. */
export type FailureKind = 'connection' | 'contention' | 'privilege' | 'value' | 'missing' | 'other'

const CODES: Record<FailureKind, string> = {
  connection: 'ARCHIVE_CONNECTION_FAILED',
  contention: 'ARCHIVE_CONTENTION',
  privilege: 'ARCHIVE_MISSING_PRIVILEGE',
  value: 'ARCHIVE_DATABASE_ERROR',
  missing: 'ARCHIVE_DATABASE_ERROR',
  other: 'ARCHIVE_DATABASE_ERROR',
}

export class DatabaseFailure extends TraitError {
  readonly kind: FailureKind

  constructor(kind: FailureKind, message: string, cause?: unknown, meta: Record<string, unknown> = {}) {
    super(CODES[kind], message, { cause, meta })
    this.kind = kind
  }
}

export function failedWith(error: unknown, ...kinds: FailureKind[]): error is DatabaseFailure {
  return error instanceof DatabaseFailure && kinds.includes(error.kind)
}

export function invalidOption(message: string): TraitError {
  return new TraitError('INVALID_OPTION', message)
}

export function unsupported(message: string): TraitError {
  return new TraitError('ARCHIVE_UNSUPPORTED', message)
}

export function messageOf(error: unknown): string {
  // Node reports a refused connection to a host with two addresses as an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0])
  return error instanceof Error ? error.message : String(error)
}
