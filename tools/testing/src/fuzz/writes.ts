import type { Args, Field, Model, Relation, Row } from '@prisma-traits/core'
import { ReadGrammar } from './reads.ts'

const ON_CREATE = ['create', 'connect', 'connect', 'connectOrCreate']
const ON_ONE = [...ON_CREATE, 'update', 'upsert']
const ON_LIST = [...ON_ONE, 'set', 'disconnect', 'updateMany', 'delete', 'deleteMany']

/** Generates top-level and nested writes from Prisma's argument grammar. */
export class WriteGrammar extends ReadGrammar {
  #keyRelations(model: Model): Relation[] {
    return [...model.relations.values()].filter(({ foreignKey }) => foreignKey)
  }

  #ownColumns(model: Model): Field[] {
    const held = this.#keyRelations(model).flatMap(({ foreignKey }) => foreignKey?.fields ?? [])
    return [...model.fields.values()].filter(
      (field) => !held.includes(field.name) && !this.world.options.isReadOnly(model, field),
    )
  }

  #isUnique(model: Model, field: Field): boolean {
    return model.uniqueKeys.some(({ fields }) => fields.includes(field.name))
  }

  #newValue(model: Model, field: Field): unknown {
    if (this.#isUnique(model, field) && this.dice.chance(98)) return this.world.fresh(field)
    return field.isOptional && this.dice.chance(20) ? null : this.world.value(this.dice, model, field)
  }

  #keysTo({ foreignKey, target, isOptional }: Relation): Row {
    const row = isOptional && this.dice.chance(20) ? undefined : this.world.anyRow(this.dice, target)
    return Object.fromEntries(
      foreignKey?.fields.map((name, index) => [name, row?.[foreignKey.references[index] as string] ?? null]) ?? [],
    )
  }

  /** With a `depth` below zero, columns only. */
  createData(model: Model, depth: number, via?: Relation, asColumns = depth < 0 || this.dice.chance(50)): Row {
    const { dice } = this
    const data: Row = {}
    for (const field of this.#ownColumns(model)) {
      if (!(field.isOptional || field.default) || dice.chance(70)) data[field.name] = this.#newValue(model, field)
    }
    for (const relation of this.#keyRelations(model)) {
      if (relation === via?.opposite || (relation.isOptional && dice.chance(35))) continue
      if (asColumns) Object.assign(data, this.#keysTo(relation))
      else
        data[relation.name] = this.#nested(relation, depth > 0 ? dice.pick(ON_CREATE) : 'connect', depth - 1, undefined)
    }
    const others = [...model.relations.values()].filter((one) => !one.foreignKey && one !== via?.opposite)
    for (const relation of depth > 0 ? dice.some(others, 2) : [])
      data[relation.name] = this.#operations(relation, ON_CREATE, depth - 1, undefined)
    return data
  }

  #updateData(model: Model, depth: number, row: Row | undefined, via?: Relation): Row {
    const { dice } = this
    const parts: Row[] = []
    const isKey = (name: string): boolean => model.identity?.fields.includes(name) === true
    for (const field of dice.some(this.#ownColumns(model), 2)) {
      if (isKey(field.name) && !(this.world.options.isUnrestricted && dice.chance(10))) continue
      const value = field.name === 'rank' && dice.chance(30) ? { increment: 1 } : this.#newValue(model, field)
      parts.push({
        [field.name]: dice.chance(15) && (value === null || typeof value !== 'object') ? { set: value } : value,
      })
    }
    const asColumns = depth < 0 || dice.chance(30)
    const relations = [...model.relations.values()].filter((one) => one !== via?.opposite)
    for (const relation of dice.some(relations, 2)) {
      if (relation.foreignKey?.fields.some(isKey) && !this.world.options.isUnrestricted) continue
      if (relation.foreignKey && asColumns) parts.push(this.#keysTo(relation))
      else if (depth > 0) {
        const names = relation.isList ? ON_LIST : relation.isOptional ? [...ON_ONE, 'disconnect', 'delete'] : ON_ONE
        parts.push({ [relation.name]: this.#operations(relation, names, depth - 1, row) })
      }
    }
    return Object.assign({}, ...(dice.chance(30) ? parts.reverse() : parts))
  }

  #operations(relation: Relation, names: string[], depth: number, parent: Row | undefined): Row {
    const all = relation.isList && !relation.joinTable ? [...names, 'createMany'] : names
    const picked = [this.dice.pick(all), ...(relation.isList && this.dice.chance(25) ? [this.dice.pick(all)] : [])]
    return Object.assign({}, ...picked.map((name) => this.#nested(relation, name, depth, parent)))
  }

  /** Mostly a row that is linked to `parent`, where there is one. */
  #linkedRow({ target, foreignKey, opposite }: Relation, parent: Row | undefined): Row {
    const [theirs, ours] = foreignKey
      ? [foreignKey.references, foreignKey.fields]
      : [opposite.foreignKey?.fields ?? [], opposite.foreignKey?.references ?? []]
    const linked = this.world
      .rows(target)
      .filter((row) => theirs.every((name, index) => row[name] === parent?.[ours[index] as string]))
    return linked.length > 0 && this.dice.chance(80) ? this.dice.pick(linked) : this.world.anyRow(this.dice, target)
  }

  #nested(relation: Relation, name: string, depth: number, parent: Row | undefined): Row {
    const { dice } = this
    const { target, isList } = relation
    // All items of one list must give their foreign keys in the same style.
    const style = dice.chance(50)
    const create = (): Row => this.createData(target, Math.max(depth, 0), relation, style)
    const maybeWhere = (): Row => (dice.chance(25) ? { where: this.where(target, 1) } : {})
    const item = (): unknown => {
      const row = this.#linkedRow(relation, parent)
      const update = (): Row => this.#updateData(target, depth, row, relation)
      switch (name) {
        case 'create':
          return create()
        case 'connect':
        case 'set':
          return this.unique(target)
        case 'connectOrCreate':
          return { where: this.unique(target), create: create() }
        case 'update':
          if (isList) return { where: this.unique(target, row), data: update() }
          return dice.chance(50) ? update() : { ...maybeWhere(), data: update() }
        case 'upsert':
          return {
            // On the side that holds the key, Prisma writes broken SQL for a `where`.
            ...(isList ? { where: this.unique(target, row) } : relation.foreignKey ? {} : maybeWhere()),
            create: create(),
            update: update(),
          }
        case 'updateMany':
          return { where: this.where(target, 1, true), data: this.#updateData(target, -1, undefined, relation) }
        case 'deleteMany':
          return this.where(target, 1, true)
        default:
          return isList ? this.unique(target, row) : dice.pick([true, true, true, false, this.where(target, 1)])
      }
    }
    if (name === 'createMany')
      return { createMany: { data: dice.oneOrList(3, () => this.createData(target, -1, relation)) } }
    const value = isList ? dice.oneOrList(2, item) : item()
    // Given several compound keys, Prisma's set also moves the rows that mix their parts. We move only those named.
    if (name === 'set' && Array.isArray(value) && Number(target.identity?.fields.length) > 1) value.splice(1)
    // After an update with empty data, Prisma drops the rest of the list. We run it, so such an update comes last.
    const isEmpty = (update: Row): number => Number(Object.keys(update.data as Row).length === 0)
    return { [name]: name === 'update' && Array.isArray(value) ? value.sort((a, b) => isEmpty(a) - isEmpty(b)) : value }
  }

  write(model: Model, provider: string, operation: string): { operation: string; args: Args } {
    const { dice } = this
    const row = this.world.anyRow(dice, model)
    const selection = (): Args => (dice.chance(50) ? this.selection(model, 1) : {})
    const isReturning =
      provider !== 'mysql' && operation !== 'deleteMany' && operation.endsWith('Many') && dice.chance(35)
    const many = (args: Args): { operation: string; args: Args } =>
      isReturning
        ? {
            operation: `${operation}AndReturn`,
            args: { ...args, ...this.selection(model, 1, ({ foreignKey }) => !!foreignKey) },
          }
        : { operation, args }
    // Which rows a limit takes is not defined, so it takes all or none.
    const limit = (): Args => (dice.chance(10) ? { limit: dice.pick([0, 1000]) } : {})
    switch (operation) {
      case 'create':
        return { operation, args: { data: this.createData(model, dice.below(3)), ...selection() } }
      case 'createMany':
        return many({
          data: dice.oneOrList(4, () => this.createData(model, -1)),
          ...(provider === 'postgresql' &&
            this.world.options.isUnrestricted &&
            dice.chance(30) && { skipDuplicates: true }),
        })
      case 'update':
        return {
          operation,
          args: {
            where: this.unique(model, row),
            data: this.#updateData(model, dice.pick([1, 1, 2]), row),
            ...selection(),
          },
        }
      case 'updateMany':
        return many({ where: this.where(model), data: this.#updateData(model, -1, undefined), ...limit() })
      case 'upsert':
        return {
          operation,
          args: {
            where: this.unique(model, row),
            create: this.createData(model, 1),
            update: this.#updateData(model, 1, row),
            ...selection(),
          },
        }
      case 'delete':
        return { operation, args: { where: this.unique(model, row), ...selection() } }
      default:
        return many({
          where: { ...this.where(model), ...(dice.chance(70) && model.fields.has('rank') && { rank: dice.below(4) }) },
          ...limit(),
        })
    }
  }
}
