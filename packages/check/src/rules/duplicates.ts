import type { FieldNode } from '@prisma-traits/core/syntax'
import type { Problem } from '../finding.ts'
import type { Subject } from '../project.ts'

/** A field declared twice, as happens when a block of base fields is pasted into a model that has some. */
export function checkDuplicates({ model, block, source }: Subject): Problem[] {
  const firsts = new Map<string, FieldNode>()
  return block.fields.flatMap((node): Problem[] => {
    const first = firsts.get(node.name)
    firsts.set(node.name, first ?? node)
    if (!first) return []
    const message = `${model.name}.${node.name} is already declared on line ${source.lineAt(first.start)}.`
    return [{ rule: 'duplicate-field', at: node, fields: [node.name], message, fix: 'Remove one of the two.' }]
  })
}
