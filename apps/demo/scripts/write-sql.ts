import { writeFileSync } from 'node:fs'
import { sqlFile } from '../src/databases.ts'
import { PROVIDERS } from '../src/providers.ts'
import { tableSql } from './table-sql.ts'

for (const provider of PROVIDERS) writeFileSync(sqlFile(provider), tableSql(provider))
