import { type Call, type Delegate, defer, TraitError } from '@prisma-traits/core'

/** What the pipeline knows of a model at this moment: its schema, marker and context. It sends no query. */
export function inspect(model: Delegate): Call {
  let found: Call | undefined
  if (typeof (model as { findRaw?: unknown } | undefined)?.findRaw === 'function') {
    // A lazy promise starts inside `catch`, so a wrong option can fail at `resource()` and not at the first request.
    defer(model, async (call) => {
      found = call
    }).catch((error) => {
      if (found) throw error
    })
  }
  if (found) return found
  throw new TraitError(
    'INVALID_ARGUMENT',
    'resource() takes a model of a client with at least one trait, such as prisma.$extends(softDelete()).post.',
  )
}
