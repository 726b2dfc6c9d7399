import type { Field, Model } from '@prisma-traits/core'
import type { FieldNode } from '@prisma-traits/core/syntax'
import type { Problem } from '../finding.ts'
import type { Project, Subject } from '../project.ts'
import { isInstant, snakeCase } from '../style.ts'
import { describe, doubled, missingField, wrongType } from './base-field.ts'

// Each can be added to a table that has rows, being optional or having a default.
const STAMPS = [
  { group: 'timestamps', name: 'createdAt', type: 'DateTime', attributes: '@default(now())' },
  { group: 'timestamps', name: 'updatedAt', type: 'DateTime', attributes: '@default(now()) @updatedAt' },
  { group: 'actor', name: 'createdBy', type: 'String?', attributes: '' },
  { group: 'actor', name: 'updatedBy', type: 'String?', attributes: '' },
] as const

type Stamp = (typeof STAMPS)[number]

/** The fields that the timestamps trait fills in, looked for as it looks for them. */
export function checkStamps(subject: Subject, project: Project): Problem[] {
  const { model, block } = subject
  return STAMPS.filter(({ group }) => project.options.fields.has(group)).flatMap((stamp) => {
    const names = stamp.group === 'actor' ? [stamp.name, `${stamp.name}Id`] : [stamp.name]
    const nodes = names
      .flatMap((name) => [name, snakeCase(name)])
      .flatMap((spelling) => block.fields.find(({ name }) => name === spelling) ?? [])
    const usable = nodes.filter((node) => suits(stamp, columnOf(model, node)))
    const [used] = usable
    if (!used) {
      if (nodes.length > 0) return nodes.map((node) => unsuited(stamp, node, subject))
      if (stamp.name === 'updatedAt' && hasLoneUpdatedAt(model)) return []
      return [missingField(`missing-${stamp.group}`, stamp, subject, project)]
    }
    const column = columnOf(model, used)
    const twins = doubled(
      subject,
      used.name,
      usable.filter((node) => columnOf(model, node) !== column),
    )
    if (stamp.name !== 'createdAt' || !column?.isUpdatedAt) return twins
    return [wrongType(subject, used, 'changes with every update', 'Replace @updatedAt with @default(now()).'), ...twins]
  })
}

/** A relation with a foreign key of one column stands for that column. */
function columnOf(model: Model, { name }: FieldNode): Field | undefined {
  const key = model.relations.get(name)?.foreignKey?.fields
  return model.fields.get(key?.length === 1 ? key.join() : name)
}

function suits({ group }: Stamp, field: Field | undefined): boolean {
  if (!field || field.isList) return false
  return group === 'timestamps' ? isInstant(field) : ['String', 'Int', 'BigInt'].includes(field.type)
}

/** A model's only `@updatedAt` field serves under any name. */
function hasLoneUpdatedAt(model: Model): boolean {
  return [...model.fields.values()].filter(({ isUpdatedAt }) => isUpdatedAt).length === 1
}

function unsuited(stamp: Stamp, node: FieldNode, subject: Subject): Problem {
  const wanted = stamp.group === 'timestamps' ? 'a DateTime with day and time' : 'a String, Int or BigInt'
  const line = `${node.name} ${stamp.type} ${stamp.attributes}`.trim()
  const fix = subject.model.relations.has(node.name) ? `Rename the relation, and declare: ${line}` : `Declare: ${line}`
  return wrongType(subject, node, `${describe(subject, node)}, but must be ${wanted}`, fix)
}
