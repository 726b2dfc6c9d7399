/** Every operation of a model on a SQL database. */
export const OPERATIONS = {
  findUnique: 'read',
  findUniqueOrThrow: 'read',
  findFirst: 'read',
  findFirstOrThrow: 'read',
  findMany: 'read',
  count: 'read',
  aggregate: 'read',
  groupBy: 'read',
  create: 'write',
  createMany: 'write',
  createManyAndReturn: 'write',
  update: 'write',
  updateMany: 'write',
  updateManyAndReturn: 'write',
  upsert: 'write',
  delete: 'write',
  deleteMany: 'write',
} as const

export type Operation = keyof typeof OPERATIONS
export type WriteOperation = { [O in Operation]: (typeof OPERATIONS)[O] extends 'write' ? O : never }[Operation]

export function kindOf(operation: string): 'read' | 'write' | undefined {
  return (OPERATIONS as Readonly<Record<string, 'read' | 'write'>>)[operation]
}

/** Every write that can stand under a relation in `data`. */
const NESTED_OPERATIONS = [
  'create',
  'createMany',
  'connect',
  'connectOrCreate',
  'set',
  'disconnect',
  'update',
  'updateMany',
  'upsert',
  'delete',
  'deleteMany',
] as const

export type NestedOperation = (typeof NESTED_OPERATIONS)[number]

export function isNestedOperation(name: string): name is NestedOperation {
  return (NESTED_OPERATIONS as readonly string[]).includes(name)
}
