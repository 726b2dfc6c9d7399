// Prisma Migrate's folder: a subfolder for each migration, applied in the order of their names.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { TriggerSql } from '../triggers.ts'

const HEADER = '-- Written by prisma-traits-triggers, format 1. Run that again rather than edit this.\n'
const OUR_DROP = /^DROP (?:TRIGGER|FUNCTION) IF EXISTS .*prisma_traits_v\d+_.*(?=;$)/gm
const DROPPED_TABLE = /^\s*DROP TABLE (?:IF EXISTS )?(.+?);/gim
const LOST_COLUMN = /\b(?:DROP|RENAME|CHANGE)(?: COLUMN)?(?: IF EXISTS)? +(["`](?:[^"`]|""|``)+["`])/gi
const SUFFIX = 'trait_triggers'

interface Migration {
  readonly name: string
  readonly sql: string
}

const script = (statements: readonly string[]): string => statements.map((statement) => `\n${statement};\n`).join('')

function readAll(folder: string): Migration[] {
  return (existsSync(folder) ? readdirSync(folder).sort() : []).flatMap((name) => {
    const file = join(folder, name, 'migration.sql')
    return existsSync(file)
      ? [
          {
            name,
            sql: readFileSync(file, 'utf8')
              .replace(/^\uFEFF/, '')
              .replaceAll('\r\n', '\n'),
          },
        ]
      : []
  })
}

/** The migrations that the folder lacks, each with why. */
export function dueMigrations(folder: string, { up, down }: TriggerSql, now: Date): (Migration & { reason: string })[] {
  const all = readAll(folder)
  const last = all.findLast(({ sql }) => sql.startsWith(HEADER))
  const earlier = [...new Set(last?.sql.match(OUR_DROP))]
  const later = all.slice(last ? all.indexOf(last) + 1 : all.length)
  const dropsIn = ({ sql }: Migration): string[] => [...sql.matchAll(DROPPED_TABLE)].map(([, table]) => table as string)
  const rebuilds = later.filter((one) =>
    dropsIn(one).some((table) => last?.sql.includes(` ON ${table} `) || last?.sql.includes(`FROM ${table} `)),
  )
  const isCurrent = last
    ? last.sql.endsWith(script(up)) &&
      last.sql.split('\nCREATE TRIGGER').length === script(up).split('\nCREATE TRIGGER').length
    : up.length === 0
  if (isCurrent && rebuilds.length === 0) return []

  const reason = !last
    ? 'No migration has the triggers.'
    : isCurrent
      ? `${rebuilds[0]?.name} drops a table, and with it its triggers.`
      : `The rules have changed since ${last.name}.`
  const gone = earlier.filter((drop) => !down.includes(drop))
  const due = [{ name: `${nextStamp(all, now)}_${SUFFIX}`, sql: HEADER + script([...gone, ...up]), reason }]
  // SQLite refuses to rename a rebuilt table while a trigger of another table names the one that has just been dropped.
  const isRebuilt = (one: Migration): boolean =>
    /RENAME TO/i.test(one.sql) && dropsIn(one).some((table) => last?.sql.includes(`FROM ${table} `))
  // A trigger that names a column which is gone fails every write that sets it off.
  const losesColumn = ({ sql }: Migration): boolean =>
    [...sql.matchAll(LOST_COLUMN)].some(([, column]) => last?.sql.includes(`.${column}`))
  const blocked = later.find((one) => isRebuilt(one) || losesColumn(one))
  if (!blocked) return due
  const name = `${all[all.indexOf(blocked) - 1]?.name}_then_drop_${SUFFIX}`
  return [
    { name, sql: HEADER + script(earlier), reason: `${blocked.name} cannot run while the triggers are there.` },
    ...due,
  ]
}

/** After every migration, also one from a clock that is ahead. */
function nextStamp(all: readonly Migration[], now: Date): string {
  const stamp = BigInt(now.toISOString().replace(/\D/g, '').slice(0, 14))
  const latest = BigInt(/^\d{14}/.exec(all.at(-1)?.name ?? '')?.[0] ?? 0)
  const next = String(stamp > latest ? stamp : latest + 1n)
  return next > (all.at(-1)?.name ?? '') ? next : `${all.at(-1)?.name}_then_${next}`
}

export function writeMigration(folder: string, { name, sql }: Migration): void {
  mkdirSync(join(folder, name), { recursive: true })
  writeFileSync(join(folder, name, 'migration.sql'), sql, { flag: 'wx' })
}
