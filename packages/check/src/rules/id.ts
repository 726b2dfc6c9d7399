import type { Field } from '@prisma-traits/core'
import type { Problem } from '../finding.ts'
import { isForeignKey, isJoinModel, type Project, type Subject } from '../project.ts'
import { describe, missingField, wrongType } from './base-field.ts'

const ID = { name: 'id', type: 'String', attributes: '@id @default(uuid())' }
const LINE = `${ID.name} ${ID.type} ${ID.attributes}`

export function checkId(subject: Subject, project: Project): Problem[] {
  const { model, block } = subject
  if (!project.options.fields.has('id') || isJoinModel(model)) return []
  const key = model.primaryKey?.fields ?? []
  if (key.length === 0 && !block.fields.some(({ name }) => name === 'id')) {
    return [missingField('missing-id', ID, subject, project)]
  }
  const node = key.length === 1 ? block.fields.find(({ name }) => name === key[0]) : undefined
  if (!node) {
    const fix = key.length > 0 ? `Turn @@id into @@unique, and declare: ${LINE}` : `Declare: ${LINE}`
    return [{ rule: 'missing-id', at: block, fields: ['id'], message: `${model.name} has no UUID primary key.`, fix }]
  }
  // A key that is also a foreign key takes its type from the other model, which is checked in its turn.
  if (isUuid(model.fields.get(node.name)) || isForeignKey(model, node.name)) return []
  const fix = `Make it String ${ID.attributes}, and migrate the foreign keys that refer to it.`
  return [wrongType(subject, node, `${describe(subject, node)}, and not a UUID`, fix)]
}

function isUuid(field: Field | undefined): boolean {
  if (field?.type !== 'String' && field?.type !== 'Bytes') return false
  if (field.nativeType?.name === 'Uuid' || field.nativeType?.name === 'UniqueIdentifier') return true
  const value = field.default
  return value?.kind === 'function' && (value.name === 'uuid' || /uuid|newid/i.test(value.args.join()))
}
