// The target's list of the foreign keys that moves went by. With it, a restore or a purge still finds a row's dependents
// when a key or a table has been dropped, or when it is not given the Prisma schema that the move had.
import { createHash } from 'node:crypto'
import type { Sessions } from '../databases.ts'
import type { ForeignKey, TableName } from '../dialects/types.ts'
import { failedWith } from '../errors.ts'
import { isPlain } from './foreign-keys.ts'
import { checkFormat, FORMAT, ownTable, RELATIONS, readOwn } from './format.ts'
import type { Plan } from './plan.ts'

/** Stored as JSON, so its names are part of the format. */
type Entry = Pick<ForeignKey, 'child' | 'columns' | 'parent' | 'references'>

const bare = ({ namespace, name }: TableName): TableName => ({ namespace, name })

/** The list is a help, so a user who may not use it goes without. */
async function ifAllowed<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => {
    if (!failedWith(error, 'privilege')) throw error
    return undefined
  })
}

export async function rememberedKeys(sessions: Sessions): Promise<ForeignKey[]> {
  const rows = await ifAllowed(readOwn(sessions.target, `SELECT format, entry FROM ${ownTable(sessions, RELATIONS)}`))
  return (rows ?? []).map(([format, entry = '']) => {
    checkFormat(Number(format), `A row of ${RELATIONS}`)
    return { ...(JSON.parse(entry) as Entry), onDelete: 'other' }
  })
}

export async function rememberKeys(sessions: Sessions, { tables }: Plan): Promise<void> {
  const { target } = sessions
  const { keyText, longText, options, insertIfNew } = target.dialect.tables
  const textOf = ({ child, columns, parent, references }: Entry) =>
    JSON.stringify({ child: bare(child), columns, parent: bare(parent), references })
  const followed = tables.flatMap(({ incoming }) => incoming).filter(({ key, goes }) => goes && isPlain(key))
  const known = followed.length > 0 ? (await rememberedKeys(sessions)).map(textOf) : []
  const fresh = followed.map(({ key }) => textOf(key)).filter((entry) => !known.includes(entry))
  if (fresh.length === 0) return
  const table = ownTable(sessions, RELATIONS)
  const write = async () => {
    if (known.length === 0) {
      const sql = `CREATE TABLE IF NOT EXISTS ${table} (id ${keyText} PRIMARY KEY, format integer, entry ${longText})${options}`
      // Another worker may be making it too.
      await target.run(sql).catch((error: unknown) => {
        if (!failedWith(error, 'value', 'other')) throw error
      })
    }
    await target.transaction(async () => {
      for (const entry of fresh) {
        const id = createHash('sha256').update(entry).digest('hex')
        await target.run(insertIfNew(table, `'${id}', ${FORMAT}, ${target.dialect.text(entry)}`))
      }
    })
  }
  await ifAllowed(write())
}
