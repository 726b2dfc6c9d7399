import {
  type Call,
  COMPUTED,
  type Data,
  type Field,
  holdsDeleted,
  isAbsent,
  literalDefault,
  type Model,
  type ModelHooks,
  type ParentRule,
  type Row,
  sameValue,
  TraitError,
  type Written,
  writtenValue,
} from '@prisma-traits/core'
import { findHiddenParent } from './hidden-parents.ts'
import type { Layout, Link } from './layout.ts'

function fieldOf({ model }: Link, name: string): Field {
  return model.fields.get(name) as Field
}

/** The foreign key that `onDelete: SetDefault` writes. */
export function defaultKey(link: Link): Data {
  const data = Object.fromEntries(link.foreignKey.fields.map((name) => [name, literalDefault(fieldOf(link, name))]))
  if (!Object.values(data).includes(COMPUTED)) return data
  throw new TraitError(
    'UNSUPPORTED_QUERY',
    `${link.model.name}.${link.name} is set to a computed default on delete, which only the database can do. ` +
      "Give it a fixed default, or set the relation to 'keep'.",
    { model: link.model.name, field: link.name },
  )
}

export function pointsAtDeleted({ model, name, target, foreignKey }: Link): ParentRule['refusal'] {
  return {
    message: `${model.name}.${name} cannot point at a deleted ${target.name}. Restore it first.`,
    meta: { softDeleted: true, model: model.name, relation: name, constraint: foreignKey.fields },
  }
}

/** Refuses a foreign key that points at a deleted row, as the database refuses one that points at no row. */
export function foreignKeyCheck(layout: Layout, model: Model): Pick<ModelHooks, 'watch' | 'reads' | 'verify'> {
  const links = layout.parents(model)
  if (links.length === 0 || layout.settings.checkForeignKeys === false) return {}
  const marker = layout.columns(model)?.marker
  const isKeptByDatabase = (call: Call): boolean => call.service('keepsParents')?.(call, model) === true
  const sets = (link: Link, { action, fields }: Omit<Written, 'values'>): boolean =>
    (action === 'create' || action === 'update') &&
    link.foreignKey.fields.some(
      (name) => fields.has(name) || (action === 'create' && fieldOf(link, name).default !== undefined),
    )
  const valueIn = (link: Link, name: string, action: string, data: Data): unknown => {
    const field = fieldOf(link, name)
    if (!isAbsent(data[name])) return writtenValue(field, data[name])
    return action === 'create' ? literalDefault(field) : COMPUTED
  }
  /** The keys that are spelled out. A bulk write repeats a few of them, so a run of equal ones counts once. */
  const keysIn = (link: Link, written: readonly Written[]): Row[] => {
    const { fields } = link.foreignKey
    const keys: Row[] = []
    let last: unknown[] = []
    for (const write of written) {
      if (!sets(link, write)) continue
      const tuple = fields.map((name) => valueIn(link, name, write.action, write.values))
      const isSame = (name: string, i: number): boolean =>
        sameValue(fieldOf(link, name), write.previous?.[name], tuple[i])
      // A row is often saved as it was read, and may point at one that has been deleted since.
      if (write.previous && fields.every(isSame)) continue
      if (tuple.includes(COMPUTED) || tuple.every((value, i) => value === last[i])) continue
      keys.push(Object.fromEntries(fields.map((name, i) => [name, tuple[i]])))
      last = tuple
    }
    return keys
  }

  return {
    watch(write, call) {
      let need: 'transaction' | undefined
      for (const link of call.scope.deletedEverywhere ? [] : links) {
        if (!sets(link, write)) continue
        // The savepoint is still of use: a refusal leaves the caller's transaction as it was.
        if (isKeptByDatabase(call)) return call.inTransaction ? 'transaction' : undefined
        const { data, fields, action } = write
        // The database itself may be setting the key, to a default that names a deleted row.
        if (!data && [link.foreignKey.onUpdate, link.foreignKey.onDelete].includes('SetDefault')) return 'rows'
        // A key that a relation sets is among the fields, but not in the data.
        const isSpelledOut = data && link.foreignKey.fields.every((name) => !fields.has(name) || !isAbsent(data[name]))
        const values = isSpelledOut ? link.foreignKey.fields.map((name) => valueIn(link, name, action, data)) : []
        if (values.includes(null)) continue
        // Where the data does not spell out the whole key, the row has to.
        if (values.includes(COMPUTED)) return 'rows'
        need = 'transaction'
      }
      return need
    },
    reads: (write) => links.flatMap((link) => (sets(link, write) ? link.foreignKey.fields : [])),
    async verify(written, store) {
      if (store.call.scope.deletedEverywhere || isKeptByDatabase(store.call)) return
      // A deleted row may point at another, as an import of old data needs.
      const live = written.filter(({ values }) => !marker || !holdsDeleted(marker, values))
      const pointers = links.map((link) => ({ link, rows: keysIn(link, live) }))
      await store.checkParents(async (read) => {
        const { link } = (await findHiddenParent(layout, read, pointers)) ?? {}
        if (!link) return
        const { message, meta } = pointsAtDeleted(link)
        store.call.fail('P2003', message, meta)
      })
    },
  }
}
