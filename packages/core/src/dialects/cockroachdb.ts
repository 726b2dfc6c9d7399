// Its catalog says nothing that we could rely on about locks, so they are always taken.

import type { Dialect } from './dialect.ts'
import { postgresql } from './postgresql.ts'

const {
  lockRights: _lockRights,
  hasForeignKey: _hasForeignKey,
  locksSeeSnapshot: _locksSeeSnapshot,
  ...common
} = postgresql

export const cockroachdb: Dialect = { ...common, name: 'CockroachDB' }
