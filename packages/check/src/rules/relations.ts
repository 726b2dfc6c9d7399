import { argument, attribute } from '@prisma-traits/core/syntax'
import type { Problem } from '../finding.ts'
import { isJoinModel, nodeOf, owningRelations, type Project, type Subject } from '../project.ts'

export function checkRelations(subject: Subject, { softDeleted, options }: Project): Problem[] {
  const { model, marker } = subject
  const problems: Problem[] = []
  for (const { name, target, foreignKey } of owningRelations(model)) {
    const at = nodeOf(subject, name)
    const { onDelete } = foreignKey
    if (!argument(attribute(at, 'relation')?.args, 'onDelete')) {
      problems.push({
        rule: 'implicit-on-delete',
        at,
        fields: [name],
        message: `${model.name}.${name} has no onDelete, so deleting its ${target.name} follows Prisma's default, ${onDelete}.`,
        fix: `Write onDelete: ${onDelete} in @relation to keep that, or choose another action.`,
      })
    }
    if (onDelete === 'Cascade' && !marker && softDeleted.has(target)) {
      const accept = 'add // prisma-traits-check-ignore unmarked-cascade'
      problems.push({
        rule: 'unmarked-cascade',
        at,
        fields: [name],
        message:
          `${target.name} cascades into ${model.name}, which has no marker: its rows are hidden while their ` +
          `${target.name} is deleted, but deleting one directly is permanent.`,
        fix: isJoinModel(model)
          ? `That usually suits a join model: ${accept}`
          : `Give ${model.name} a marker (${options.marker ?? 'deletedAt'} DateTime?), or ${accept}`,
      })
    }
  }
  return problems
}
