import type { Decimal } from '@prisma/client/runtime/client'

export type Row = Record<string, unknown>
export type Where = Readonly<Record<string, unknown>>
export type Data = Readonly<Record<string, unknown>>
export type Args = Readonly<Record<string, unknown>>
export type DecimalClass = typeof Decimal
