import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { generatedSchema, tableSql } from '../scripts/table-sql.ts'
import { sqlFile } from '../src/databases.ts'
import { PROVIDERS } from '../src/providers.ts'

const CHECK = fileURLToPath(
  new URL('../node_modules/@prisma-traits/check/bin/prisma-traits-check.mjs', import.meta.url),
)

test.each(PROVIDERS)('the committed SQL for %s is current', (provider) => {
  const committed = readFileSync(sqlFile(provider), 'utf8').replaceAll('\r\n', '\n')
  expect(committed, 'Run `pnpm --filter demo sql`.').toBe(tableSql(provider))
})

test.each(PROVIDERS)('the schema for %s passes the checker, with every base field', (provider) => {
  const args = [CHECK, fileURLToPath(generatedSchema(provider)), '--fields', 'all', '--json']
  const { stdout, status } = spawnSync(process.execPath, args, { encoding: 'utf8' })
  expect(JSON.parse(stdout)).toMatchObject({ models: 14, findings: [] })
  expect(status).toBe(0)
})
