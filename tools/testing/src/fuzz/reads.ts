import type { Args, Field, Model, Relation, Row, Where } from '@prisma-traits/core'
import type { Dice } from './dice.ts'
import type { World } from './world.ts'

/** Generates filters, selections and reads from Prisma's argument grammar. */
export class ReadGrammar {
  protected readonly dice: Dice
  protected readonly world: World

  constructor(dice: Dice, world: World) {
    this.dice = dice
    this.world = world
  }

  #columns(model: Model): Field[] {
    return [...model.fields.values()].filter((field) => !this.world.options.isOpaque(model, field))
  }

  where(model: Model, depth = 2, isScalarOnly = false): Where {
    const { dice } = this
    const where: Row = {}
    for (let count = dice.pick([0, 1, 1, 1, 1, 2]); count > 0; count--) {
      const roll = depth > 0 ? dice.below(10) : 0
      const inner = (): Where => this.where(model, depth - 1, isScalarOnly)
      if (roll < 4 || (roll < 8 && isScalarOnly)) {
        const field = dice.pick(this.#columns(model))
        where[field.name] = this.#scalarFilter(model, field)
      } else if (roll < 8) {
        const relation = dice.pick([...model.relations.values()])
        where[relation.name] = this.#relationFilter(relation, depth - 1)
      } else {
        const key = dice.pick(['AND', 'OR', 'NOT'])
        where[key] = key === 'OR' ? dice.times(3, inner) : dice.oneOrList(2, inner)
      }
    }
    return where
  }

  #scalarFilter(model: Model, field: Field): unknown {
    const { dice } = this
    const value = (): unknown => this.world.value(dice, model, field)
    const nullable = (): unknown => (field.isOptional && dice.chance(25) ? null : value())
    const ordered = field.enum ? [] : [() => ({ [dice.pick(['lt', 'lte', 'gt', 'gte'])]: value() })]
    return dice.pick<() => unknown>([
      nullable,
      nullable,
      () => ({ equals: nullable() }),
      () => ({ not: nullable() }),
      () => ({ [dice.pick(['in', 'notIn'])]: dice.times(3, value) }),
      () => dice.pick([undefined, {}, { not: { in: [value()] } }]),
      ...ordered,
      ...ordered,
    ])()
  }

  #relationFilter(relation: Relation, depth: number): unknown {
    const { dice } = this
    const inner = (): Where => this.where(relation.target, depth)
    const parts = (keys: string[], make: () => unknown): Row =>
      Object.fromEntries([dice.pick(keys), ...(dice.chance(15) ? [dice.pick(keys)] : [])].map((key) => [key, make()]))
    if (relation.isList) return parts(['some', 'every', 'none'], inner)
    const nullable = (): unknown => (relation.isOptional && dice.chance(35) ? null : inner())
    return dice.chance(35) ? nullable() : parts(['is', 'isNot'], nullable)
  }

  /** Names `row`, or any row, by one of the model's unique keys. */
  key(model: Model, row: Row = this.world.anyRow(this.dice, model)): Where {
    const isUsable = (name: string): boolean =>
      row[name] !== null && this.#columns(model).some((field) => field.name === name)
    const { name, fields } = this.dice.pick(model.uniqueKeys.filter((key) => key.fields.every(isUsable)))
    const values = Object.fromEntries(fields.map((field) => [field, row[field]]))
    return fields.length > 1 ? { [name]: values } : values
  }

  unique(model: Model, row?: Row): Where {
    const key = this.key(model, row)
    if (!this.dice.chance(12)) return key
    const extra = Object.entries(this.where(model, 1)).filter(
      ([name]) => !model.uniqueKeys.some((one) => one.name === name),
    )
    return { ...Object.fromEntries(extra), ...key }
  }

  /** Always ends in the key, so that the order is the same on every run. */
  #orderBy(model: Model): Row[] {
    const { dice } = this
    const direction = (): string => dice.pick(['asc', 'desc'])
    const key = model.identity?.fields ?? []
    const relations = [...model.relations.values()].filter(
      (one) => this.world.options.isUnrestricted || one.foreignKey?.onDelete === 'Cascade',
    )
    const columns = this.#columns(model).filter(({ name }) => !key.includes(name))
    const first =
      dice.chance(12) && relations.length > 0
        ? [dice.pick(relations)].map((one) => ({
            [one.name]: { [one.isList ? '_count' : (one.target.identity?.fields[0] as string)]: direction() },
          }))
        : dice.some(columns, 1).map(({ name }) => ({ [name]: direction() }))
    return [...first, ...key.map((name) => ({ [name]: direction() }))]
  }

  #page(model: Model, mayBeDistinct: boolean): Row {
    const { dice } = this
    return {
      ...(dice.chance(60) && { where: this.where(model) }),
      orderBy: this.#orderBy(model),
      ...(dice.chance(20) && { take: dice.pick([1, 2, 3, -1, -2]) }),
      ...(dice.chance(15) && { skip: dice.below(3) }),
      ...(dice.chance(15) && { cursor: this.key(model) }),
      ...(mayBeDistinct && dice.chance(8) && { distinct: [dice.pick(this.#columns(model)).name] }),
    }
  }

  selection(model: Model, depth = 2, only?: (relation: Relation) => boolean): Args {
    const { dice } = this
    const all = [...model.relations.values()]
    const lists = all.filter(({ isList }) => isList)
    const nested: Row = {}
    for (const relation of depth > 0 ? dice.some(only ? all.filter(only) : all, 2) : [])
      nested[relation.name] = this.relationArgs(relation, depth - 1)
    if (!only && lists.length > 0 && dice.chance(20)) {
      const counts = [dice.pick(lists), dice.pick(lists)].map((one) => [
        one.name,
        dice.chance(50) || { where: this.where(one.target, 1) },
      ])
      nested._count = dice.chance(35) || { select: Object.fromEntries(counts) }
    }
    const column = (): string => dice.pick([...model.fields.keys()])
    if (dice.chance(30)) return { select: { [column()]: true, [column()]: true, ...nested } }
    return {
      ...(Object.keys(nested).length > 0 && { include: nested }),
      ...(dice.chance(10) && { omit: { [column()]: true } }),
    }
  }

  relationArgs(relation: Relation, depth: number): Args | true {
    const { target } = relation
    const selection = this.selection(target, depth)
    if (relation.isList) return { ...this.#page(target, true), ...selection }
    const args = { ...selection, ...(relation.isOptional && this.dice.chance(25) && { where: this.where(target, 1) }) }
    return Object.keys(args).length > 0 ? args : true
  }

  read(model: Model): { operation: string; args: Args } {
    const { dice } = this
    const operation = dice.pick([
      'findUnique',
      'findUniqueOrThrow',
      'findFirst',
      'findFirstOrThrow',
      'findMany',
      'findMany',
      'findMany',
      'count',
      'aggregate',
      'groupBy',
    ])
    const number = (): Row => ({ [dice.pick(this.#columns(model).filter(({ type }) => type === 'Int')).name]: true })
    const totals = (): Row => ({ _count: dice.chance(50) || number(), [dice.pick(['_sum', '_min', '_max'])]: number() })
    if (operation.startsWith('findUnique'))
      return { operation, args: { where: this.unique(model), ...this.selection(model) } }
    if (operation === 'count')
      return {
        operation,
        args: { ...this.#page(model, false), ...(dice.chance(30) && { select: { _all: true, ...number() } }) },
      }
    if (operation === 'aggregate') return { operation, args: { ...this.#page(model, false), ...totals() } }
    if (operation === 'groupBy') {
      const { name } = dice.pick(this.#columns(model))
      const having = dice.chance(25) && { having: { [name]: { _count: { gt: 1 } } } }
      return {
        operation,
        args: { by: [name], where: this.where(model), orderBy: { [name]: 'asc' }, ...totals(), ...having },
      }
    }
    const page = this.#page(model, true)
    if (operation !== 'findMany' && page.take) page.take = Math.sign(page.take as number)
    return { operation, args: { ...page, ...this.selection(model) } }
  }
}
