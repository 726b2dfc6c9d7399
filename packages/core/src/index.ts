export { TraitError } from './errors.ts'
export { readSchema } from './schema/read-schema.ts'
export type * from './schema/types.ts'
