import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { readSchema } from '@prisma-traits/core'
import { createDatabase, createTableSql, loadAdapter, providers } from '@prisma-traits/testing/database'
import { timestamps } from '@prisma-traits/timestamps'
import { describe, expect, it, onTestFinished } from 'vitest'
import { fillSql, literalOf, REAL_SCHEMAS } from '../../../tools/testing/test/real-schemas.ts'
import { run } from '../../check/src/run.ts'
import { softDelete } from '../src/index.ts'
import { LONG } from './support/databases.ts'

const GENERATOR =
  'generator client {\nprovider = "prisma-client"\noutput = "./client"\npreviewFeatures = ["views", "partialIndexes"]\nimportFileExtension = "ts"\n}\n'
const UNDO = new Error('undo')

async function generate(text) {
  const generated = fileURLToPath(new URL('../generated', import.meta.url))
  mkdirSync(generated, { recursive: true })
  const folder = mkdtempSync(join(generated, 'real-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'schema.prisma'), GENERATOR + text.replace(/^generator \w+ \{[\s\S]*?^\}/gm, ''))
  const cli = createRequire(new URL('../../../tools/testing/', import.meta.url)).resolve('prisma/build/index.js')
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath }
  await promisify(execFile)(process.execPath, [cli, 'generate', '--schema', 'schema.prisma'], { cwd: folder, env })
  return folder
}

describe.runIf(providers.includes('postgresql'))('the options that the checker gives for a real app', () => {
  if (REAL_SCHEMAS.length === 0) it.skip('need its schema beside the checkout')

  it.for(REAL_SCHEMAS)(
    '$file: every model can be read, created and deleted',
    { timeout: 600_000 },
    async ({ text }) => {
      const [folder, schema, database] = [await generate(text), readSchema(text), await createDatabase('postgresql')]
      const { PrismaClient } = await import(join(folder, 'client/client.ts'))
      const adapter = (await loadAdapter('postgresql'))(database.url)
      const base = new PrismaClient({ adapter, errorFormat: 'minimal', log: [{ emit: 'event', level: 'query' }] })
      onTestFinished(() => base.$disconnect().then(database.drop))
      await database.execute(['CREATE EXTENSION citext', ...createTableSql(schema, 'postgresql')].join(';'))
      await database.execute(
        `SET session_replication_role = replica; ${fillSql(schema).join(';')}; RESET session_replication_role`,
      )

      const { stdout } = await run(['--adopt', 'schema.prisma'], folder)
      expect(stdout.split('\n').length).toBeLessThan(60)
      const pasted = `${stdout.slice(stdout.indexOf('const prisma'))}\nreturn prisma`
      const prisma = new Function('base', 'softDelete', 'timestamps', pasted)(base, softDelete, timestamps)
      let joins = 0
      base.$on('query', ({ query }) => (joins += query.match(/ JOIN /g)?.length ?? 0))
      const undone = (client, work) =>
        client
          .$transaction((tx) => work(tx).then(() => Promise.reject(UNDO)), LONG)
          .catch((error) => (error === UNDO ? 'done' : error))

      const faults = []
      for (const model of [...schema.models.values()].filter(({ isView, isIgnored }) => !isView && !isIgnored)) {
        const { name, clientKey: key, identity, namespace = 'public', table } = model
        joins = 0
        const rows = await prisma[key].findMany({ orderBy: { [identity.fields[0]]: 'asc' } })
        if (rows.length !== 2 || joins > 8) faults.push(`${name} gives ${rows.length} rows with ${joins} joins`)
        const field = model.fields.get(identity.fields[0])
        const second = `"${field.column}" = ${literalOf(field, 2)}`
        const [data] = await base[key].findMany({
          where: field.enum ? { [field.name]: [...field.enum.values.keys()].at(2 % field.enum.values.size) } : {},
          orderBy: { [field.name]: 'desc' },
        })
        const created = await undone(prisma, async (tx) => {
          await tx.$executeRawUnsafe(
            `SET LOCAL session_replication_role = replica; DELETE FROM "${namespace}"."${table}" WHERE ${second}; SET LOCAL session_replication_role = origin`,
          )
          await tx[key].create({ data })
        })
        if (created !== 'done') faults.push(`${name}.create: ${created.message}`)

        const remove = (tx) =>
          tx[key].deleteMany({ where: Object.fromEntries(identity.fields.map((one) => [one, data[one]])) })
        const deleted = await undone(prisma, remove)
        // Where a foreign key refuses the real delete of a row with no marker, it does so without the traits too.
        const isReal = !model.fields.has('deletedAt')
        if (deleted !== 'done' && !(isReal && (await undone(base, remove)).code === deleted.code))
          faults.push(`${name}.delete: ${deleted.message}`)
      }
      expect(faults).toEqual([])
    },
  )
})
