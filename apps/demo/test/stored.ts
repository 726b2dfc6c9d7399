import { withDriver } from '../src/drivers.ts'
import type { Demo } from '../src/open-demo.ts'

const LIST_TABLES = {
  sqlite: "SELECT name FROM sqlite_master WHERE type = 'table'",
  mysql: 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()',
  postgresql: "SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'",
}

function archivedIds({ databases: { provider, archiveUrl } }: Demo) {
  return withDriver(provider, archiveUrl, async (driver) => {
    const tables = (await driver.select(LIST_TABLES[provider])).map(({ name }) => name)
    const idsIn = async (table: string) => {
      if (!tables.includes(table)) return []
      const rows = await driver.select(`SELECT id FROM ${provider === 'mysql' ? table : `"${table}"`}`)
      return rows.map(({ id }) => String(id)).sort()
    }
    return {
      clients: await idsIn('Client'),
      projects: await idsIn('Project'),
      tasks: await idsIn('Task'),
      activities: await idsIn('Activity'),
    }
  })
}

export type Stored = Awaited<ReturnType<typeof readStored>>

/** What both databases really hold, read with no trait in the way. */
export async function readStored(demo: Demo) {
  const { plain } = demo
  const byName = { orderBy: { name: 'asc' } } as const
  return {
    clients: await plain.client.findMany(byName),
    projects: await plain.project.findMany(byName),
    tasks: await plain.task.findMany(byName),
    activities: await plain.activity.findMany({ orderBy: { note: 'asc' }, include: { tags: byName } }),
    timesheets: await plain.timesheet.findMany({ orderBy: { createdAt: 'asc' } }),
    history: await plain.auditLog.findMany({ orderBy: { id: 'asc' } }),
    archived: await archivedIds(demo),
  }
}
