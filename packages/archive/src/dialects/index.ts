import type { Engine } from '../drivers/types.ts'
import { mysql } from './mysql/dialect.ts'
import { postgres } from './postgres/dialect.ts'
import { sqlite } from './sqlite/dialect.ts'
import type { Dialect } from './types.ts'

export const DIALECTS: Record<Engine, Dialect> = { mysql, postgresql: postgres, sqlite }
