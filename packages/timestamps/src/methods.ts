import type { Prisma } from '@prisma/client/extension'
import {
  type Args,
  type Call,
  checkKeys,
  type Data,
  type Delegate,
  lazily,
  type Model,
  type Schema,
  TraitError,
  withIntent,
  withScope,
} from '@prisma-traits/core'
import type { AllSettings, Settings } from './settings.ts'

const TOUCH_KEYS = ['where', 'select', 'include', 'omit', 'relationLoadStrategy']

export interface TimestampMethods {
  /** Moves a row's `updatedAt`, `updatedBy` and version, and touches its parents, with no other change. */
  touch<T, A>(
    this: T,
    args: Prisma.Exact<A, Omit<Prisma.Args<T, 'update'>, 'data'>>,
  ): Prisma.PrismaPromise<Prisma.Result<T, A, 'update'>>
  /** The same model, whose writes move no stamp at any depth and may change the created columns. */
  withoutTimestamps<T>(this: T): T
}

export function isTouch(call: Call): boolean {
  return call.intent?.name === 'touch'
}

export function isSuspended(call: Call): boolean {
  return call.scope.withoutTimestamps === true
}

function shownBy({ updatedAt, version }: Settings): Data | undefined {
  return updatedAt ? { [updatedAt.name]: new Date() } : version && { [version.name]: { increment: 1 } }
}

export function modelMethods(schema: Schema, settings: AllSettings): object {
  function check(model: Model, args: unknown): void {
    checkKeys(args, TOUCH_KEYS, `${model.clientKey}.touch()`, 'INVALID_ARGUMENT')
    const { isTouchable, parents } = settings.of(model)
    if (isTouchable || parents.length > 0) return
    throw new TraitError(
      'NOT_CONFIGURED',
      `${model.name} has no updatedAt, updatedBy or version to touch. Name one under models.${model.clientKey} of timestamps().`,
      { model: model.name },
    )
  }

  return {
    touch(this: Delegate, args: Args): Promise<unknown> {
      return lazily(this, () => {
        const model = schema.models.get(this.$name) as Model
        check(model, args)
        return this.update(withIntent({ ...args, data: {} }, { name: 'touch', shows: shownBy(settings.of(model)) }))
      })
    },
    withoutTimestamps(this: Delegate): Delegate {
      return withScope(this, { withoutTimestamps: true })
    },
  }
}
