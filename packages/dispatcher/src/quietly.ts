import { type Call, checkKeys, TraitError, withScope } from '@prisma-traits/core'

export interface QuietOptions {
  /** False skips cleaners and validators too. Default: true. */
  readonly validate?: boolean
}

export interface DispatcherModelMethods {
  /** The same model, whose writes, nested and cascaded ones included, run no handlers. */
  quietly<T>(this: T, options?: QuietOptions): T
}

export function quietly(this: object, options: QuietOptions = {}): object {
  checkKeys(options, ['validate'], 'quietly()', 'INVALID_ARGUMENT')
  const { validate = true } = options
  if (typeof validate !== 'boolean') {
    throw new TraitError('INVALID_ARGUMENT', 'The option validate of quietly() must be true or false.')
  }
  return withScope(this, { quiet: true, skipsValidation: !validate })
}

export function isQuiet(call: Call): boolean {
  return call.scope.quiet === true
}

export function validates(call: Call): boolean {
  return call.scope.skipsValidation !== true
}
