import { type Argument, argument, attribute, type BlockNode, type Expression, items, mainArgument } from './syntax.ts'
import type { Index, IndexCondition, IndexPart, IndexPredicate, UniqueKey } from './types.ts'

interface Keys {
  readonly primaryKey: UniqueKey | undefined
  readonly uniqueKeys: readonly UniqueKey[]
  readonly indexes: readonly Index[]
}

/** Reads a model's keys and indexes, from its fields first and then from its block attributes. */
export function readKeys(block: BlockNode): Keys {
  let primaryKey: UniqueKey | undefined
  const uniqueKeys: UniqueKey[] = []
  const indexes: Index[] = []
  for (const field of block.fields) {
    if (field.attributes.length === 0) continue
    const id = attribute(field, 'id')?.args
    const unique = attribute(field, 'unique')?.args
    if (id) primaryKey = readKey([readPart(field.name, id)], id)
    if (unique) uniqueKeys.push(readKey([readPart(field.name, unique)], unique))
  }
  for (const { name, args } of block.attributes) {
    const parts = items(mainArgument(args, 'fields')).map((item) =>
      readPart(item.text ?? '', item.kind === 'call' ? item.args : undefined),
    )
    if (parts.length === 0) continue
    if (name === 'id') primaryKey = readKey(parts, args)
    else if (name === 'unique') uniqueKeys.push(readKey(parts, args))
    else if (name === 'index' || name === 'fulltext') {
      indexes.push({
        parts,
        // On an index, `name:` is the older spelling of `map:`.
        constraint: (argument(args, 'map') ?? argument(args, 'name'))?.text,
        type: name === 'fulltext' ? 'FullText' : argument(args, 'type')?.text,
        predicate: readPredicate(argument(args, 'where')),
      })
    }
  }
  if (primaryKey) uniqueKeys.unshift(primaryKey)
  return { primaryKey, uniqueKeys, indexes }
}

function readKey(parts: readonly IndexPart[], args: readonly Argument[]): UniqueKey {
  const fields = parts.map((part) => part.field)
  const where = argument(args, 'where')
  return {
    // The client knows a key of one field by that field, whatever its `name:`.
    name: (fields.length > 1 ? argument(args, 'name')?.text : undefined) ?? fields.join('_'),
    fields,
    constraint: argument(args, 'map')?.text,
    isPartial: where !== undefined,
    predicate: readPredicate(where),
    parts,
  }
}

function readPart(field: string, args: readonly Argument[] | undefined): IndexPart {
  if (!args?.length) return { field, sort: undefined, length: undefined, ops: undefined }
  const sort = argument(args, 'sort')?.text
  const length = argument(args, 'length')?.text
  const ops = argument(args, 'ops')
  return {
    field,
    sort: sort === 'Asc' || sort === 'Desc' ? sort : undefined,
    length: length === undefined ? undefined : Number(length),
    ops: ops?.kind === 'call' ? ops.args[0]?.value.text : ops?.text,
  }
}

function readPredicate(where: Expression | undefined): IndexPredicate | undefined {
  if (where?.kind === 'call' && where.text === 'raw') return { kind: 'raw', sql: where.args[0]?.value.text ?? '' }
  if (where?.kind !== 'object') return undefined
  const conditions: IndexCondition[] = []
  for (const { name, value } of where.args) {
    const literal = value.kind === 'object' && value.args.length === 1 ? argument(value.args, 'not') : value
    if (name === undefined || (literal?.kind !== 'word' && literal?.kind !== 'string')) return undefined
    const isNull = literal.kind === 'word' && literal.text === 'null'
    conditions.push({ field: name, isNegated: literal !== value, value: isNull ? null : literal.text })
  }
  return { kind: 'fields', conditions }
}
