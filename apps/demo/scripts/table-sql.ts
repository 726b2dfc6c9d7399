import { readFileSync } from 'node:fs'
import { readSchema } from '@prisma-traits/core'
import { createTableSql } from '@prisma-traits/testing/database'
import type { Provider } from '../src/providers.ts'

export const generatedSchema = (provider: Provider): URL =>
  new URL(`../generated/${provider}/schema.prisma`, import.meta.url)

/** What prisma/sql/<provider>.sql must hold. */
export function tableSql(provider: Provider): string {
  const statements = createTableSql(readSchema(readFileSync(generatedSchema(provider), 'utf8')), provider)
  return `-- Written from schema.prisma by \`pnpm sql\`.\n\n${statements.join(';\n\n')};\n`
}
