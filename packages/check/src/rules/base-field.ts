import type { BlockNode, FieldNode } from '@prisma-traits/core/syntax'
import type { Problem, RuleName } from '../finding.ts'
import type { Project, Subject } from '../project.ts'
import { namingIn, snakeCase } from '../style.ts'

interface BaseField {
  readonly name: string
  readonly type: string
  readonly attributes: string
  /** Whether the name was given, and so may not follow the model's naming. */
  readonly isExact?: boolean
}

/** The finding for an absent base field. It has a repair unless the field's name or column is taken. */
export function missingField(rule: RuleName, base: BaseField, { model, block }: Subject, { style }: Project): Problem {
  const naming = namingIn(model, style)
  const name = naming === 'snake' && !base.isExact ? snakeCase(base.name) : base.name
  const column = naming === 'mapped' ? snakeCase(name) : name
  const attributes = [
    base.attributes,
    column === name ? '' : `@map("${column}")`,
    base.type.startsWith('DateTime') ? style.timeType : '',
  ]
    .filter(Boolean)
    .join(' ')
  const problem = { rule, at: block, fields: [name], message: `${model.name} has no ${name}.` }

  // MySQL and SQLite compare the names of columns without regard to case.
  const holder = [...model.fields.values(), ...model.hiddenFields.values()].find(
    (field) => field.column.toLowerCase() === column.toLowerCase(),
  )
  if (holder) {
    return { ...problem, fix: `Rename the field ${holder.name} to ${name}, and keep @map("${holder.column}") on it.` }
  }
  const line = `${name} ${base.type} ${attributes}`.trim()
  if (block.fields.some((field) => field.name === name) || model.uniqueKeys.some((key) => key.name === name)) {
    return { ...problem, fix: `Rename the relation or key called ${name}, then add: ${line}` }
  }
  const repair = { kind: 'field', name, type: base.type, attributes, isFirst: rule === 'missing-id' } as const
  return { ...problem, fix: `Add: ${line}`, repair }
}

export function wrongType({ model }: Subject, node: FieldNode | BlockNode, fault: string, fix: string): Problem {
  return { rule: 'wrong-type', at: node, fields: [node.name], message: `${model.name}.${node.name} ${fault}.`, fix }
}

/** Says what a field is, such as `is String?`. */
export function describe({ model }: Subject, node: FieldNode): string {
  if (model.relations.has(node.name)) return `is a relation to ${node.type}`
  const field = model.fields.get(node.name)
  if (!field) return 'is hidden from the client'
  const native = field.nativeType ? ` (${field.nativeType.name})` : ''
  return `is ${node.type}${node.isList ? '[]' : ''}${node.isOptional ? '?' : ''}${native}`
}

/** The same field under two names, of which the traits use the first. */
export function doubled({ model }: Subject, used: string, others: readonly FieldNode[]): Problem[] {
  return others.map((node) => ({
    rule: 'duplicate-field',
    at: node,
    fields: [node.name],
    message: `${model.name} has both ${used} and ${node.name}, and only ${used} is kept up to date.`,
    fix: `Move the data of ${node.name} into ${used} and remove ${node.name}, or rename it.`,
  }))
}
