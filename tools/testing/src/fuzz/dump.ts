import type { Field, Row, Schema } from '@prisma-traits/core'
import { quote } from '../ddl/names.ts'
import type { Fixture } from '../open-fixture.ts'
import type { Tables } from './world.ts'

type Column = Pick<Field, 'name' | 'column' | 'type' | 'enum'>

function parse({ type, enum: choices }: Column, text: string): unknown {
  if (type === 'Int') return Number(text)
  if (type === 'Boolean') return text === '1' || text === 'true'
  if (type === 'DateTime') return new Date(text.includes('T') ? text : `${text.replace(' ', 'T')}Z`)
  return [...(choices?.values ?? [])].find(([, stored]) => stored === text)?.[0] ?? text
}

/** Everything that is stored, read past Prisma in one statement, in a fixed order. */
export async function dump(db: Pick<Fixture, 'provider' | 'query'>, schema: Schema): Promise<Tables> {
  const sources = new Map<string, { table: string; columns: Column[] }>()
  for (const model of schema.models.values()) {
    sources.set(model.name, { table: model.table, columns: [...model.fields.values()] })
    for (const { joinTable } of model.relations.values()) {
      const columns = ['A', 'B'].map((name): Column => ({ name, column: name, type: 'Int', enum: undefined }))
      if (joinTable) sources.set(joinTable.table, { table: joinTable.table, columns })
    }
  }
  const asText = ({ column }: Column): string =>
    `COALESCE(CAST(${quote(db.provider, column)} AS ${db.provider === 'mysql' ? 'CHAR' : 'TEXT'}), '~')`
  const selects = [...sources].map(([name, { table, columns }]) => {
    const parts = [`'${name}'`, ...columns.map(asText)]
    const line = db.provider === 'sqlite' ? parts.join(" || '|' || ") : `CONCAT_WS('|', ${parts.join(', ')})`
    return `SELECT ${line} AS line FROM ${quote(db.provider, table)}`
  })

  const tables: Tables = Object.fromEntries([...sources.keys()].map((name) => [name, []]))
  for (const line of (await db.query(selects.join(' UNION ALL '))).map((row) => String(row.line)).sort()) {
    const [name = '', ...texts] = line.split('|')
    const row: Row = {}
    sources.get(name)?.columns.forEach((column, index) => {
      row[column.name] = texts[index] === '~' ? null : parse(column, texts[index] as string)
    })
    tables[name]?.push(row)
  }
  return tables
}
