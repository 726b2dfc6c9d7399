import {
  and,
  checkKeys,
  chunks,
  type Field,
  type FieldOf,
  fieldOption,
  type Relation,
  type Row,
  rowId,
  type Store,
  sameValue,
  suggest,
  whereLinked,
} from '@prisma-traits/core'
import { invalid, siteOf } from '../checks.ts'
import type { Draft } from '../draft.ts'
import type { On } from '../on-types.ts'
import { UPDATES } from '../row-event.ts'
import { type Handler, handlerOf, type Site } from '../rule.ts'

export interface InheritOptions<Row> {
  /** The column that follows. */
  readonly field: keyof Row & string
  /** The relation to the parent. This model holds its foreign key. */
  readonly from: string
  /** The Boolean column that turns following on. */
  readonly flag: FieldOf<Row, boolean>
  /** The parent's column. Default: the one named like `field`. */
  readonly parentField?: string
}

interface Link {
  readonly relation: Relation
  readonly keys: readonly string[]
  readonly references: readonly string[]
  readonly field: Field
  readonly source: Field
  readonly flag: string
}

// SQLite binds at most 999 values in a statement.
const PARENTS_PER_STATEMENT = 200

function readLink(site: Site, options: InheritOptions<Row>): Link {
  const model = site.model ?? invalid('inherit() works on one model. List it under models.')
  checkKeys(options, ['field', 'from', 'flag', 'parentField'], 'inherit()')
  const relation = model.relations.get(options.from)
  if (!relation?.foreignKey) {
    const parents = [...model.relations.values()].filter(({ foreignKey }) => foreignKey).map(({ name }) => name)
    return invalid(
      `${model.name} has no relation ${options.from} to a parent to inherit from.${suggest(options.from, parents)}`,
      site,
    )
  }
  const field = fieldOption(model, options.field, 'inherit()')
  const source = fieldOption(relation.target, options.parentField ?? field.name, 'inherit()')
  const fits = source.type === field.type && source.enum === field.enum && source.isList === field.isList
  // Prisma reads both of Json's nulls as null, so one could not be copied faithfully.
  if (!fits || field.type === 'Json' || (source.isOptional && !field.isOptional)) {
    const message = `${model.name}.${field.name} cannot inherit ${relation.target.name}.${source.name}.`
    invalid(
      `${message} Give both the same type, other than Json, and make the first optional if the second is.`,
      site,
      field.name,
    )
  }
  const flag = fieldOption(model, options.flag, 'the flag of inherit()', ['Boolean']).name
  return { relation, keys: relation.foreignKey.fields, references: relation.foreignKey.references, field, source, flag }
}

async function takeFromParents(link: Link, drafts: readonly Draft[], store: Store): Promise<void> {
  const { relation, keys, references, field, source } = link
  const linked = drafts.filter(({ event }) => keys.every((name) => (event.row[name] ?? null) !== null))
  const children = new Map(linked.map(({ event }) => [rowId(relation.model, event.row, keys), event.row]))
  const values = new Map<string, unknown>()
  const valueIn = async (parent: Row): Promise<unknown> =>
    (await store.call.decrypt(relation.target, parent))[source.name]
  for (const slice of chunks([...children.values()], PARENTS_PER_STATEMENT)) {
    // With the parent locked, a concurrent change to it waits, and then finds this row among its children.
    for await (const parents of store.lock(relation.target, whereLinked(relation, slice), { mode: 'share' })) {
      for (const parent of parents) values.set(rowId(relation.target, parent, references), await valueIn(parent))
    }
  }
  for (const draft of linked) {
    const { row } = draft.event
    const key = rowId(relation.model, row, keys)
    // A collation or citext lets a foreign key spell its parent's key in another way.
    if (!values.has(key) && keys.some((name) => typeof row[name] === 'string')) {
      const parent = await store.lockOne(relation.target, whereLinked(relation, [row]), { mode: 'share' })
      values.set(key, parent && (await valueIn(parent)))
    }
    const value = values.get(key)
    if (value !== undefined) draft.set(field.name, value)
  }
}

async function passToChildren(
  { relation, field, source, flag }: Link,
  parents: readonly Row[],
  store: Store,
): Promise<void> {
  const byValue = new Map<string, Row[]>()
  for (const parent of parents) {
    const text = rowId(relation.target, parent, [source.name])
    byValue.get(text)?.push(parent) ?? byValue.set(text, [parent])
  }
  for (const group of byValue.values()) {
    const value = group[0]?.[source.name]
    for (const slice of chunks(group, PARENTS_PER_STATEMENT)) {
      for await (const rows of store.lock(
        relation.model,
        and(whereLinked(relation.opposite, slice), { [flag]: true }),
      )) {
        const plain = await Promise.all(rows.map((row) => store.call.decrypt(relation.model, row)))
        const behind = rows.filter((_, index) => !sameValue(field, plain[index]?.[field.name], value))
        if (behind.length > 0) await store.updateRows(relation.model, behind, { [field.name]: value })
      }
    }
  }
}

/** Keeps a field equal to its parent's for as long as the row's flag is set. */
export function inherit<R, Tx, Key extends string>(on: On<R, Tx, Key>, options: NoInfer<InheritOptions<R>>): Handler {
  const link = readLink(siteOf(on, 'inherit()'), options as InheritOptions<Row>)
  const { relation, keys, field, source, flag } = link
  const name = `${relation.model.clientKey}.inherit(${field.name})`
  const fields = [field.name, flag, ...keys]
  return handlerOf(
    {
      stage: 'derive',
      name,
      model: relation.model,
      actions: ['created', ...UPDATES],
      fields,
      test: ({ row, previous, changes }) => row[flag] === true && (!previous || fields.some((one) => one in changes)),
      derive: (drafts, store) => takeFromParents(link, drafts, store),
    },
    {
      stage: 'follow',
      name,
      model: relation.target,
      // One createMany can bring a parent and its children, who then found no parent to read.
      actions: relation.model === relation.target ? ['created', ...UPDATES] : UPDATES,
      fields: [source.name],
      test: ({ previous, changes }) => !previous || source.name in changes,
      follow: (events, _, store) =>
        passToChildren(
          link,
          events.map(({ row }) => row),
          store,
        ),
    },
  )
}
