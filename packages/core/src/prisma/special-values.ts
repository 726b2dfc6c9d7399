import type { DecimalClass } from '../base/records.ts'
import type { Client } from './client.ts'

/** The class that this client reads a Decimal into. Importing Prisma's runtime for it would crash a Cloudflare Worker. */
export function decimalOf(client: Client): DecimalClass {
  const zero = client._requestHandler.unpack({ read: { $type: 'Decimal', value: '0' } }, [])
  return (zero as object).constructor as DecimalClass
}

const nullNamed = (value: string): unknown =>
  Object.freeze({ toJSON: () => ({ $type: 'Enum', value }), _getName: () => value })

/** Stands for `Prisma.DbNull`, which only the generated client exports, by serialising as it does. */
export const DB_NULL: unknown = nullNamed('DbNull')
export const JSON_NULL: unknown = nullNamed('JsonNull')

/** Whether a value is one of `prisma.post.fields`, which Prisma knows by its class. */
export function isFieldReference(value: object): boolean {
  return typeof (value as { _toGraphQLInputType?: unknown })._toGraphQLInputType === 'function'
}
