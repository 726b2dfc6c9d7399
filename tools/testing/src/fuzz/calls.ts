import type { Args, Model } from '@prisma-traits/core'
import { Dice } from './dice.ts'
import type { World } from './world.ts'
import { WriteGrammar } from './writes.ts'

export interface GeneratedCall {
  readonly model: Model
  readonly operation: string
  readonly args: Args
  readonly isWrite: boolean
  /** Set where the call may have lost an `orderBy`, so that its result is the database's to choose. */
  readonly mayBeUnordered?: boolean
  /** A relation to follow with the fluent API, and its arguments. */
  readonly fluent?: readonly [string, Args | undefined]
}

const WRITES = [
  'create',
  'create',
  'create',
  'createMany',
  'update',
  'update',
  'update',
  'update',
  'update',
  'updateMany',
  'upsert',
  'delete',
  'delete',
  'deleteMany',
]
const FLUENT = [
  'findUnique',
  'findUniqueOrThrow',
  'findFirst',
  'findFirstOrThrow',
  'create',
  'update',
  'upsert',
  'delete',
]

export function generateCall(world: World, provider: string, seed: number): GeneratedCall {
  const dice = new Dice(seed)
  const grammar = new WriteGrammar(dice, world)
  const models = [...world.schema.models.values()]
  // Models with many relations are where the cases are.
  const model = dice.pick(models.flatMap((one) => [...one.relations.values()].map(() => one)))
  const isWrite = dice.chance(50)
  const { operation, args } = isWrite ? grammar.write(model, provider, dice.pick(WRITES)) : grammar.read(model)
  if (!FLUENT.includes(operation) || !dice.chance(12)) return { model, operation, args, isWrite }

  const { select: _select, include: _include, omit: _omit, ...rest } = args
  const relation = dice.pick([...model.relations.values()])
  const inner = grammar.relationArgs(relation, 1)
  return { model, operation, args: rest, isWrite, fluent: [relation.name, inner === true ? undefined : inner] }
}

/** Calls that fill empty tables, parents first. Each is generated once the one before it has run. */
export function* seedCalls(world: World, seed: number): Generator<GeneratedCall> {
  const grammar = new WriteGrammar(new Dice(seed), world)
  for (const model of world.schema.models.values()) {
    // Rows that forbid a delete are kept rare, or few deletes would succeed.
    const blocks = [...model.relations.values()].some(({ foreignKey }) =>
      /Restrict|NoAction/.test(foreignKey?.onDelete ?? ''),
    )
    for (let count = blocks ? 1 : 4; count > 0; count--) {
      yield {
        model,
        operation: 'create',
        args: { data: grammar.createData(model, model.name === 'Tag' ? 1 : -1) },
        isWrite: true,
      }
    }
  }
}

type Method = (args: Args | undefined) => Promise<unknown> & Record<string, Method>

/** The call's lazy promise. */
export function startCall(client: object, { model, operation, args, fluent }: GeneratedCall): Promise<unknown> {
  const delegate = (client as Record<string, Record<string, Method>>)[model.clientKey] as Record<string, Method>
  const promise = (delegate[operation] as Method)(args)
  return fluent ? (promise[fluent[0]] as Method)(fluent[1]) : promise
}

export function describeCall({ model, operation, args, fluent }: GeneratedCall): string {
  const text = (value: unknown): string =>
    JSON.stringify(value, (_, member) => (member === undefined ? '<undefined>' : member))
  return `${model.clientKey}.${operation}(${text(args)})${fluent ? `.${fluent[0]}(${text(fluent[1])})` : ''}`
}
