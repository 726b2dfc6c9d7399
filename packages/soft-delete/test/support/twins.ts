import { deepStrictEqual, ok } from 'node:assert'
import { findMarker, marksDeleted, rowId } from '@prisma-traits/core'
import { dump } from '@prisma-traits/testing/fuzz'
import { softDelete } from '../../src/index.ts'

const CASCADE_INTO_THEMSELVES = ['Org', 'User', 'Project']
const keysOf = (model) => [...model.relations.values()].filter(({ foreignKey }) => foreignKey)
const setNullFields = (model) =>
  keysOf(model).flatMap(({ foreignKey }) => (foreignKey.onDelete === 'SetNull' ? foreignKey.fields : []))
const isMarker = (model, field) => findMarker(model)?.field === field

function parentOf(tables, { target, foreignKey }, row) {
  return tables[target.name].find((parent) =>
    foreignKey.fields.every((name, index) => row[name] === parent[foreignKey.references[index]]),
  )
}

function isHidden(tables, model, row) {
  const marker = findMarker(model)
  if (marker) return marksDeleted(marker, row[marker.field.name])
  return keysOf(model).some((relation) => {
    const parent = relation.foreignKey.onDelete === 'Cascade' && parentOf(tables, relation, row)
    return parent && isHidden(tables, relation.target, parent)
  })
}

/** The stored rows as real deletes would have left them. */
function asTwin(models, stored) {
  const tables = {}
  for (const model of models) {
    tables[model.name] = stored[model.name]
      .filter((row) => !isHidden(stored, model, row))
      .map((row) => {
        const cut = keysOf(model).filter((relation) => {
          const parent = relation.foreignKey.onDelete === 'SetNull' && parentOf(stored, relation, row)
          return parent && isHidden(stored, relation.target, parent)
        })
        return { ...row, ...Object.fromEntries(cut.map(({ foreignKey }) => [foreignKey.fields[0], null])) }
      })
  }
  for (const { joinTable, model, target } of models.flatMap((one) => [...one.relations.values()])) {
    if (joinTable?.column !== 'A') continue
    const exists = (of, id) => tables[of.name].some((row) => row.id === id)
    tables[joinTable.table] = stored[joinTable.table].filter(({ A, B }) => exists(model, A) && exists(target, B))
  }
  return tables
}

/** A SetNull foreign key keeps its value, so results are compared without those columns. */
function withoutKeptKeys(model, value) {
  if (Array.isArray(value)) return value.map((item) => withoutKeptKeys(model, item))
  if (typeof value !== 'object' || value === null) return value
  const entries = Object.entries(value).filter(([key]) => !setNullFields(model).includes(key))
  return Object.fromEntries(
    entries.map(([key, member]) => [
      key,
      model.relations.has(key) ? withoutKeptKeys(model.relations.get(key).target, member) : member,
    ]),
  )
}

function checkNothingLost(models, { before, after }) {
  for (const model of models.filter((one) => findMarker(one))) {
    const stored = new Map(after[model.name].map((row) => [rowId(model, row), row]))
    for (const row of before[model.name]) {
      ok(stored.has(rowId(model, row)), `${model.name} ${rowId(model, row)} vanished`)
      if (isHidden(before, model, row)) deepStrictEqual(stored.get(rowId(model, row)), row)
    }
  }
}

/** Undoes a delete inside a transaction that is then rolled back, and compares what is stored with what was. */
async function checkRestore({ provider, schema }, client, { program: { call }, log: [outcome], before, after }) {
  const { model, operation = '' } = call ?? {}
  if (!('value' in outcome) || !operation.startsWith('delete') || !findMarker(model)) return
  const taken = after[model.name].filter(
    (row) =>
      isHidden(after, model, row) &&
      !isHidden(
        before,
        model,
        before[model.name].find(({ id }) => id === row.id),
      ),
  )
  if (taken.length === 0) return
  const rollback = new Error('rollback')
  const undo = async (tx) => {
    if (operation === 'delete')
      await tx[model.clientKey].restore({
        where: onlyKey(call.args.where),
      })
    else await tx[model.clientKey].restoreMany({ where: { id: { in: taken.map(({ id }) => id) } } })
    const restored = await dump({ provider, query: (sql) => tx.$queryRawUnsafe(sql) }, schema)
    // SetDefault rewrites the key, which no restore undoes. A policy may hide the cedars.
    const comparable = (tables) => ({
      ...tables,
      Note: tables.Note.filter(({ name }) => name !== 'cedar').map((note) => ({ ...note, tagId: 0 })),
    })
    deepStrictEqual(comparable(restored), comparable(before))
    throw rollback
  }
  await client.$transaction(undo, { timeout: 60_000 }).catch((error) => {
    if (error !== rollback) throw error
  })
}

const onlyKey = ({ id, email, userId }) =>
  typeof id === 'number' ? { id } : typeof email === 'string' ? { email } : { userId }

/** Soft delete beside real deletes. The clock is frozen, so that every delete meets the times of earlier ones. */
export function softDeletes(ours) {
  const models = [...ours.schema.models.values()]
  return {
    extend: (prisma) => prisma.$extends(softDelete({ now: () => new Date('2030-01-01') })),
    deletesAreUpdates: true,
    grammar: {
      isReadOnly: isMarker,
      isOpaque: (model, field) => isMarker(model, field) || setNullFields(model).includes(field.name),
      isUnrestricted: false,
    },
    asTwin: (stored) => asTwin(models, stored),
    normalise({ model, operation, fluent }, value) {
      // SQLite and MySQL do not count a matching row that another one's cascade reached first. We do, like PostgreSQL.
      if (operation === 'deleteMany' && ours.provider !== 'postgresql' && CASCADE_INTO_THEMSELVES.includes(model.name))
        return value.count > 0
      return withoutKeptKeys(fluent ? model.relations.get(fluent[0]).target : model, value)
    },
    isExcused: ({ code, meta, message }) =>
      ['MARKER_NEEDED', 'CASCADE_INCOMPLETE'].includes(code) ||
      // Plain Prisma does not look for the parent at all there.
      (code === 'P2003' && meta.softDeleted && ours.schema.relationMode === 'prisma') ||
      (code === 'P2002' && (meta.softDeleted || message.includes('A deleted row may'))),
    async check(step, client) {
      checkNothingLost(models, step)
      await checkRestore(ours, client, step)
    },
    checkRace(before, after) {
      checkNothingLost(models, { before, after })
      checkNoOrphans(models, after)
    },
  }
}

function checkNoOrphans(models, tables) {
  for (const model of models) {
    for (const row of tables[model.name].filter((one) => !isHidden(tables, model, one))) {
      for (const relation of keysOf(model).filter(({ foreignKey }) => foreignKey.onDelete !== 'SetNull')) {
        const parent = parentOf(tables, relation, row)
        ok(
          !parent || !isHidden(tables, relation.target, parent),
          `${model.name} ${rowId(model, row)} is live under a deleted ${relation.name}`,
        )
      }
    }
  }
}
