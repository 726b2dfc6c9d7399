import type { Prisma } from '@prisma/client/extension'
import type { Context } from '../contract/context.ts'

/** The keys of a client's models: `'post' | 'timeSheet'`. */
export type ModelKey<Client> = Exclude<Extract<keyof Client, string>, `$${string}`>

type Aggregates = '_count' | '_avg' | '_sum' | '_min' | '_max'

/** The columns of a model as they are stored, given the type of `prisma.post`. */
// A payload would have other extensions' computed fields too, and the rows of a `groupBy` do not.
export type RowOf<Delegate> = Delegate extends {
  [key: symbol]: { types: { operations: { groupBy: { result: (infer Group)[] } } } }
}
  ? { [F in keyof Group as Exclude<F, Aggregates>]-?: Group[F] }
  : Prisma.Payload<Delegate, 'findFirst'>['scalars']

/** The names of the columns whose values, null aside, are of the type `Value`. */
// Through `infer`, an error shows the names and not this alias.
export type FieldOf<Row, Value = unknown> = {
  [F in keyof Row & string]: NonNullable<Row[F]> extends Value ? F : never
}[keyof Row & string] extends infer Names extends keyof Row & string
  ? Names
  : never

/** What a client and its `tx` have in common, for a function that takes either: `db: ClientOrTx<typeof prisma>`. */
export type ClientOrTx<Client> = Omit<Client, '$connect' | '$disconnect' | '$on' | '$use' | '$extends' | '$transaction'>

export interface ContextMethods {
  /** Runs `run` with `context` laid over the current one. It holds for a lazy Prisma promise that `run` returns. */
  $withContext<T>(context: Context, run: () => T): T
}

export type Thunks<T> = { [K in keyof T]: () => T[K] }

/**
 * Prisma copies `$allModels` to every model and spells out all that is not callable. On a large schema that makes the
 * client's declaration too long to emit.
 */
export type Whole = () => never

type None = Record<never, never>

type Extended<Models, ClientMethods> = {
  $extends: {
    extArgs: {
      result: None
      query: None
      model: {
        [M in keyof Models]: M extends '$allModels' ? Thunks<Models[M]> & Whole : Thunks<Models[M]>
      } & ('$allModels' extends keyof Models ? Record<string, Record<string, () => unknown>> : unknown)
      client: Thunks<ContextMethods & ClientMethods>
    }
  }
}

/**
 * What a trait's factory returns. `$extends` infers `Client` from it, and adds the methods: `Models` maps `$allModels`
 * or a model's key to that model's new methods.
 */
// The first branch only serves that inference. Left in the result, `Client` would be compared with itself, model by model.
export type Extension<Client, Models = None, ClientMethods = None> = [Client] extends [never]
  ? (client: Client) => Extended<Models, ClientMethods>
  : (client: unknown) => Extended<Models, ClientMethods>
