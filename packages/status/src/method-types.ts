import type { Prisma } from '@prisma/client/extension'
import type { RowOf } from '@prisma-traits/core'
import type { AllowedTransition } from './allowed.ts'
import type { NameOf, ValueOf } from './options.ts'

type Named<Names> = Names[keyof Names] | { readonly [F in keyof Names]?: Names[F] | readonly Names[F][] }

/**
 * `Names` maps each status field to the states that may be asked for, `Values` to those that it stores. `First` is the
 * model's first status field.
 */
export interface StatusMethods<Names, Values, First> {
  /** Moves one row to a state. Throws `ILLEGAL_TRANSITION` if it cannot go there, or is there already. */
  transition<T, A>(
    this: T,
    args: Prisma.Exact<
      A,
      Omit<Prisma.Args<T, 'update'>, 'data'> & { data?: Prisma.Args<T, 'update'>['data'] } & {
          [F in keyof Names]: { field?: F; to: Names[F] }
        }[keyof Names]
    >,
  ): Prisma.PrismaPromise<Prisma.Result<T, A, 'update'>>
  /** The same model, narrowed to the rows in any of these states. Give `{ field: states }` to name the field. */
  inStatus<T>(this: T, ...states: readonly Named<Names>[]): T
  /** The same model, narrowed to the rows that are in none of these states. */
  notInStatus<T>(this: T, ...states: readonly Named<Names>[]): T
  /** Asks the guards about each state that the transitions let a row go to, and writes nothing. */
  allowedTransitions<T, F extends keyof Values = First & keyof Values>(
    this: T,
    args: { where: Prisma.Args<T, 'findUnique'>['where']; field?: F; data?: Prisma.Args<T, 'updateMany'>['data'] },
  ): Prisma.PrismaPromise<AllowedTransition<Values[F]>[]>
  /** The states that the transitions let a row go to. Guards are not asked. */
  nextStates<F extends keyof Values = First & keyof Values>(
    row: { readonly [K in NoInfer<F>]: unknown },
    field?: F,
  ): Values[F][]
  /** The machine as a Mermaid state diagram. */
  stateDiagram(field?: keyof Names): string
}

type Each<M> = M extends readonly (infer One)[] ? One : M
type FieldName<M> = M extends readonly [infer One, ...unknown[]]
  ? FieldName<One>
  : M extends { readonly field: infer F extends string }
    ? F
    : never

export type MethodsByModel<Client, Models> = {
  [K in keyof Models & keyof Client]: StatusMethods<
    { [M in Each<Models[K]> as FieldName<M>]: NameOf<RowOf<Client[K]>, M> },
    { [M in Each<Models[K]> as FieldName<M>]: ValueOf<RowOf<Client[K]>, M> },
    FieldName<Models[K]>
  >
}
