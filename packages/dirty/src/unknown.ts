/** The old value of a column that was never read: in a new row, or outside a partial selection. It is not null. */
export const Unknown: unique symbol = Symbol.for('prisma-traits.unknown')
export type Unknown = typeof Unknown
