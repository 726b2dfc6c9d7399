import { expectTypeOf } from 'vitest'
import { TraitError } from '../src/index.ts'

class Refusal extends TraitError {
  readonly hint = ''
}

declare const error: unknown

if (error instanceof TraitError) {
  if (error.code === 'ILLEGAL_TRANSITION') expectTypeOf(error.meta.allowed).toExtend<readonly (string | number)[]>()
  if (error.code === 'PARENT_DELETED') {
    expectTypeOf(error.meta.parentModel).toExtend<string>()
    expectTypeOf(error.meta.allowed).toBeUnknown()
  }
  // A trait of one's own has codes and members of its own.
  if (error.code === 'NO_SLUG') expectTypeOf(error.meta.title).toBeUnknown()
}
if (error instanceof Refusal) expectTypeOf(error.hint).toExtend<string>()
