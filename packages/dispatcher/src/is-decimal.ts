/** By shape, since each copy of Prisma's runtime has a class of its own. */
export function isDecimal(value: unknown): value is { toFixed(): string } {
  return typeof value === 'object' && value !== null && typeof (value as { toFixed?: unknown }).toFixed === 'function'
}
