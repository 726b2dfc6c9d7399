import type { Model, Schema } from '@prisma-traits/core'

/** The longest name that each engine takes, in bytes. Prisma cuts the names that it derives down to this. */
const LIMITS: Readonly<Record<string, number>> = {
  postgresql: 63,
  cockroachdb: 63,
  mysql: 64,
  mongodb: 127,
  sqlserver: 128,
}

/** Prisma refuses two indexes of one name, which its own naming gives when names are cut or columns repeat. */
export class IndexNames {
  private readonly limit: number
  private readonly taken = new Set<string>()

  constructor(schema: Schema) {
    this.limit = LIMITS[schema.provider ?? ''] ?? Number.POSITIVE_INFINITY
    for (const model of schema.models.values()) {
      for (const { constraint } of model.uniqueKeys) if (constraint) this.taken.add(constraint)
      for (const { foreignKey } of model.relations.values())
        if (foreignKey?.constraint) this.taken.add(foreignKey.constraint)
      for (const { constraint, parts } of model.indexes) {
        const fields = parts.map(({ field }) => field)
        this.taken.add(constraint ?? this.derive(model, fields, '_idx'))
      }
    }
  }

  /** The line for a new index, with a `map:` only where Prisma's name for it is taken. */
  declare(model: Model, fields: readonly string[]): string {
    const usual = this.derive(model, fields, '_idx')
    let name = usual
    for (let count = 2; this.taken.has(name); count++) name = this.derive(model, fields, `_idx${count}`)
    this.taken.add(name)
    return `@@index([${fields.join(', ')}]${name === usual ? '' : `, map: ${JSON.stringify(name)}`})`
  }

  private derive(model: Model, fields: readonly string[], suffix: string): string {
    const columns = fields.map((name) => (model.fields.get(name) ?? model.hiddenFields.get(name))?.column ?? name)
    let stem = ''
    for (const character of [model.table, ...columns].join('_')) {
      if (Buffer.byteLength(stem + character + suffix) > this.limit) break
      stem += character
    }
    return stem + suffix
  }
}
