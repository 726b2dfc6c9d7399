/** Stands for `Prisma.DbNull`, which only the generated client exports, by serialising as it does. */
export const DB_NULL: unknown = Object.freeze({
  toJSON: () => ({ $type: 'Enum', value: 'DbNull' }),
  _getName: () => 'DbNull',
})

/** Whether a value is one of `prisma.post.fields`, which Prisma knows by its class. */
export function isFieldReference(value: object): boolean {
  return typeof (value as { _toGraphQLInputType?: unknown })._toGraphQLInputType === 'function'
}
