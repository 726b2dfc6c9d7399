import { TraitError } from '../base/errors.ts'
import { link } from './link.ts'
import { parse } from './parse.ts'
import type { Schema } from './types.ts'

const CACHE_SIZE = 32
const cache = new Map<string, Schema>()

/**
 * Reads the text of a Prisma schema, or of several schema files joined by line breaks. It does not validate, and
 * skips syntax that it does not know. The same text gives the same object, for the 32 most recently used texts.
 */
export function readSchema(text: string): Schema {
  if (typeof text !== 'string') {
    throw new TraitError(
      'INVALID_SCHEMA',
      "The schema must be a string: the text of schema.prisma, as from readFileSync(path, 'utf8').",
    )
  }
  // Prisma refuses such a file too. Read on, it would pass for a schema with no models.
  if (text.slice(0, 8).includes('\0')) {
    throw new TraitError('INVALID_SCHEMA', 'The schema looks like UTF-16 or binary data. Save the file as UTF-8.')
  }
  const schema = cache.get(text) ?? link(parse(text))
  cache.delete(text)
  cache.set(text, schema)
  for (const oldest of cache.keys()) {
    if (cache.size <= CACHE_SIZE) break
    cache.delete(oldest)
  }
  return schema
}
