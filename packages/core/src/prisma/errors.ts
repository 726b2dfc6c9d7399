// Reads Prisma's errors, and makes them.

import type { Row } from '../base/records.ts'
import type { Client, FullRequest, Request } from './client.ts'

interface KnownError {
  readonly name?: unknown
  readonly code?: unknown
  readonly cause?: DriverFailure
  readonly batchRequestIdx?: unknown
  readonly meta?: {
    readonly code?: unknown
    readonly driverAdapterError?: { readonly cause?: DriverFailure }
  }
}

interface DriverFailure {
  readonly kind?: string
  readonly originalCode?: string
  readonly originalMessage?: string
}

export function errorCode(error: unknown): unknown {
  return (error as KnownError | undefined)?.code
}

/** What the database said, where the error is one of its own. */
export function driverFailure(error: unknown): DriverFailure | undefined {
  const { name, cause, meta, code } = (error ?? {}) as KnownError
  if (name === 'DriverAdapterError') return cause
  return meta?.driverAdapterError?.cause ?? (code === 'P2010' ? { originalCode: String(meta?.code) } : undefined)
}

/** Whether Prisma has refused a request's arguments. Its engine says so by a code, which becomes a class when reported. */
export function isValidationError(error: unknown): boolean {
  const { name, code } = (error ?? {}) as KnownError
  return name === 'PrismaClientValidationError' || code === 'P2009' || code === 'P2012'
}

/** When an item of Prisma's batch fails, all the others get its error too. */
export function isOfAnotherItem(error: unknown, { transaction }: Request): boolean {
  const index = (error as KnownError | undefined)?.batchRequestIdx
  return transaction?.kind === 'batch' && index !== undefined && index !== transaction.index
}

export function throwKnownError(client: Client, origin: FullRequest, code: string, message: string, meta: Row): never {
  const { clientMethod, callsite, args, model: modelName } = origin
  const failure = { error: { code, message, meta }, clientMethod, callsite, args, modelName }
  return client._requestHandler.handleAndLogRequestError(failure)
}

const CODES_BY_KIND: Readonly<Record<string, string>> = {
  SocketTimeout: 'P1008',
  DatabaseAccessDenied: 'P1010',
  ConnectionClosed: 'P1017',
  UniqueConstraintViolation: 'P2002',
  ForeignKeyConstraintViolation: 'P2003',
  InvalidInputValue: 'P2007',
  ValueOutOfRange: 'P2020',
  TableDoesNotExist: 'P2021',
  ColumnNotFound: 'P2022',
  TransactionWriteConflict: 'P2034',
}

/**
 * Prisma gives every failure of raw SQL the code P2010, and that of a commit none. The caller has written neither, so this
 * throws what one of Prisma's own statements would have.
 */
export function throwAsOfStatement(client: Client, origin: FullRequest, error: unknown): never {
  const failure = driverFailure(error)
  if (!failure || ![undefined, 'P2010'].includes(errorCode(error) as string)) throw error
  const message = `Database error. Code: \`${failure.originalCode}\`. Message: \`${failure.originalMessage}\``
  const meta = (error as KnownError).meta ?? { driverAdapterError: error }
  return throwKnownError(client, origin, CODES_BY_KIND[failure.kind ?? ''] ?? 'P2039', message, meta)
}
