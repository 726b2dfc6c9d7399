import { type Field, fieldOption, type Model, TraitError } from '@prisma-traits/core'
import type { COLUMN_OPTIONS } from './options.ts'

export type Role = (typeof COLUMN_OPTIONS)[number]

const USUAL_NAMES: Readonly<Record<Role, readonly string[]>> = {
  createdAt: ['createdAt', 'created_at'],
  updatedAt: ['updatedAt', 'updated_at'],
  createdBy: ['createdBy', 'created_by', 'createdById', 'created_by_id'],
  updatedBy: ['updatedBy', 'updated_by', 'updatedById', 'updated_by_id'],
}

function typesOf(role: Role): readonly Field['type'][] {
  return role.endsWith('At') ? ['DateTime'] : ['String', 'Int', 'BigInt']
}

/** A relation with a foreign key of one column stands for that column. */
function columnName(model: Model, name: string): string {
  const [only, another] = model.relations.get(name)?.foreignKey?.fields ?? []
  return only !== undefined && another === undefined ? only : name
}

function namedColumn(model: Model, role: Role, name: string): Field {
  const column = columnName(model, name)
  if (model.relations.has(column)) {
    throw new TraitError(
      'INVALID_OPTION',
      `${model.name}.${name} has no foreign key of one column. For ${role}, name the column that holds the actor.`,
      { model: model.name, field: name },
    )
  }
  return fieldOption(model, column, role, typesOf(role))
}

/** The column that plays a role: the model's `own` choice, the one `shared` by all models, or one of a usual name. */
export function findColumn(
  model: Model,
  role: Role,
  own: string | false | undefined,
  shared: string | false | undefined,
): Field | undefined {
  if ((own ?? shared) === false) return undefined
  if (own !== undefined) return namedColumn(model, role, own as string)
  if (shared && model.fields.has(shared)) return namedColumn(model, role, shared)
  for (const name of USUAL_NAMES[role]) {
    const field = model.fields.get(columnName(model, name))
    if (field && !field.isList && typesOf(role).includes(field.type)) return field
  }
  if (role !== 'updatedAt') return undefined
  const marked = [...model.fields.values()].filter(({ isUpdatedAt }) => isUpdatedAt)
  return marked.length === 1 ? marked[0] : undefined
}
