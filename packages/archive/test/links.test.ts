import { beforeEach, expect, it } from 'vitest'
import { ALIKE, addTrigger, CROSSED, describeRoutes, IN_PLACE, OLD, RAISE, RECENT, TIME } from './support.ts'
import { crashing } from './taps.ts'

const unlink = true

describeRoutes('unlinking', [...ALIKE, ...IN_PLACE, ...CROSSED], (t) => {
  const owners = async () => (await t.source.query('SELECT user_id FROM tasks ORDER BY id')).map((row) => row.user_id)
  const tasks = () => t.source.query('SELECT * FROM tasks ORDER BY id')
  const restore = (table, id) => t.archiver.restore({ table, where: id ? { id } : {} })
  beforeEach(() =>
    t.source.execute(`
      CREATE TABLE users (id INTEGER PRIMARY KEY, deleted_at ${TIME[t.from]});
      CREATE TABLE tasks (id INTEGER PRIMARY KEY, user_id INTEGER, deleted_at ${TIME[t.from]},
        seen ${TIME[t.from]} DEFAULT ${OLD} ${t.from === 'mysql' ? 'ON UPDATE NOW(3)' : ''},
        FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE SET NULL);
      INSERT INTO users VALUES (1, ${OLD}), (2, ${OLD}), (3, NULL);
      INSERT INTO tasks (id, user_id, deleted_at) VALUES (1, 1, NULL), (2, 1, ${RECENT}), (3, 2, NULL), (4, 3, NULL)`),
  )

  it('clears the key, changes nothing else, and puts it back with its parent alone', async () => {
    const before = await tasks()
    const outcome = { byTable: { users: 2 }, links: { 'tasks.user_id': 3 }, skipped: [] }
    expect(await t.archiver.move({ table: 'users', unlink, dryRun: true })).toMatchObject(outcome)
    expect(await tasks()).toEqual(before)
    expect(await t.archiver.move({ table: 'users', unlink })).toMatchObject(outcome)
    expect(await owners()).toEqual([null, null, null, 3])
    expect((await t.archiver.status()).tables).toMatchObject([{ table: 'users' }])
    expect(await restore('users', 1)).toMatchObject({ count: 1, links: { 'tasks.user_id': 2 }, warnings: [] })
    expect(await owners()).toEqual([1, 1, null, 3])
    await restore('users', 2)
    expect(await tasks()).toEqual(before)
  })

  it('leaves a row that has had another parent since, and says so', async () => {
    await t.archiver.move({ table: 'users', unlink, where: { id: 1 } })
    await t.source.execute('UPDATE tasks SET user_id = 4 - id WHERE id < 3')
    await t.archiver.move({ table: 'users', unlink })
    expect((await restore('users', 1)).warnings).toEqual([expect.stringContaining('not put back')])
    expect(await owners()).toEqual([3, null, null, 3])
    await restore('users', 2)
    expect(await owners()).toEqual([3, 2, 2, 3])
  })

  it.each([
    ['users', 'tasks'],
    ['tasks', 'users'],
  ])('gives an archived row its link again, when %s come back before %s', async (first, second) => {
    const before = await tasks()
    await t.archiver.move({ table: 'users', unlink })
    await t.archiver.move({ table: 'tasks' })
    expect((await restore(first)).skipped).toMatchObject(
      first === 'users' ? [{ table: 'tasks.user_id', reason: 'missing-parent' }] : [],
    )
    await restore(second)
    expect(await tasks()).toEqual(before)
  })

  it('forgets the links of a purged row', async () => {
    await t.archiver.move({ table: 'users', unlink })
    expect(await t.archiver.purge({ table: 'users', olderThan: '2999-01-01' })).toMatchObject({
      links: { 'tasks.user_id': 3 },
    })
  })

  it('keeps the parent of a row that refuses, and lets others go', async () => {
    const refusal =
      t.from === 'sqlite' ? `${RAISE.sqlite} WHERE OLD.id = 3` : `IF OLD.id = 3 THEN ${RAISE[t.from]}; END IF`
    await addTrigger(t.source, 'BEFORE UPDATE', 'tasks', refusal)
    expect(await t.archiver.move({ table: 'users', unlink })).toMatchObject({
      count: 1,
      skipped: [{ key: { id: 2 }, reason: 'needed' }],
    })
    expect(await owners()).toEqual([null, null, 2, 3])
  })

  it('has exceptions by the name of the key, which must be one', async () => {
    const move = (relations) => t.archiver.move({ table: 'users', unlink, relations })
    expect(await move({ 'tasks.user_id': 'hold' })).toMatchObject({ count: 0, skippedCount: 2 })
    await expect(move({ 'task.user': 'hold' })).rejects.toThrow('Did you mean tasks.user_id?')
    expect((await move({ 'tasks.user_id': 'follow' })).byTable).toEqual({ users: 2, tasks: 3 })
  })

  it.each(['before commit', 'after commit'])('loses no link to a crash %s', async (when) => {
    const before = await tasks()
    const twice = async (run) => {
      if (t.source !== t.target) await crashing(when, run)
      await run()
    }
    await twice(() => t.archiver.move({ table: 'users', unlink, concurrency: 1 }))
    await twice(() => restore('users'))
    expect(await tasks()).toEqual(before)
    expect(await t.archiver.move({ table: 'users', unlink })).toMatchObject({ links: { 'tasks.user_id': 3 } })
  })
})

describeRoutes('what is in the way', ALIKE, (t) => {
  const key = (column, parent, action = '') => `FOREIGN KEY (${column}) REFERENCES ${parent} (id) ${action}`
  beforeEach(() =>
    t.source.execute(`
      CREATE TABLE orgs (id INTEGER PRIMARY KEY, created_at ${TIME[t.from]}, deleted_at ${TIME[t.from]});
      CREATE TABLE teams (id INTEGER PRIMARY KEY, org INTEGER NOT NULL, deleted_at ${TIME[t.from]}, ${key('org', 'orgs', 'ON DELETE CASCADE')});
      CREATE TABLE bills (id INTEGER PRIMARY KEY, org INTEGER NOT NULL, ${key('org', 'orgs')});
      CREATE TABLE items (id INTEGER PRIMARY KEY, bill INTEGER NOT NULL, team INTEGER, ${key('bill', 'bills')}, ${key('team', 'teams')});
      CREATE TABLE notes (id INTEGER PRIMARY KEY, item INTEGER, ${key('item', 'items', 'ON DELETE SET NULL')});
      CREATE TABLE loose (bill INTEGER, ${key('bill', 'bills')});
      INSERT INTO orgs VALUES (1, ${OLD}, ${OLD}); INSERT INTO teams VALUES (1, 1, NULL); INSERT INTO bills VALUES (1, 1), (2, 1);
      INSERT INTO items VALUES (1, 1, NULL); INSERT INTO notes VALUES (1, 1); INSERT INTO loose VALUES (2)`),
  )

  it('is listed at once by a dry run, to any depth, and its ways out are enough', async () => {
    const { blockers } = await t.archiver.move({ table: 'orgs', dryRun: true })
    expect(blockers.map(({ relation, rows, rule }) => `${relation} ${rows} ${rule}`).sort()).toEqual([
      'bills.org 2 follow',
      'items.bill 1 follow',
      'loose.bill 1 undefined',
      'notes.item 1 unlink',
      'teams.org 1 follow',
    ])
    expect(blockers.find(({ rule }) => !rule).message).toContain('Give loose a primary key')
    await t.source.execute('DELETE FROM loose')
    const relations = Object.fromEntries(
      blockers.filter(({ rule }) => rule).map(({ relation, rule }) => [relation, rule]),
    )
    expect(await t.archiver.move({ table: 'orgs', relations, dryRun: true })).toMatchObject({ count: 1, blockers: [] })
    const byTable = { orgs: 1, teams: 1, bills: 2, items: 1 }
    expect((await t.archiver.move({ table: 'orgs', relations })).byTable).toEqual(byTable)
    expect(await t.archiver.restore({ table: 'orgs', where: {} })).toMatchObject({
      byTable,
      links: { 'notes.item': 1 },
    })
  })

  it('may be a required key, which cannot be unlinked', async () => {
    await expect(t.archiver.move({ table: 'orgs', relations: { 'bills.org': 'unlink' } })).rejects.toThrow(
      'cannot be unlinked',
    )
  })

  it('comes with a warning for each key that has no index', async () => {
    await t.source.execute('CREATE INDEX by_org ON teams (org, id)')
    // MySQL makes them itself.
    expect((await t.archiver.move({ table: 'orgs' })).warnings).toEqual(
      t.from === 'mysql' ? [] : [expect.stringMatching(/^No index leads with items.team, bills.org\./)],
    )
  })

  it('by age alone, is what a real delete would meet', async () => {
    await t.source.execute(`INSERT INTO orgs VALUES (2, ${OLD}, NULL), (3, ${RECENT}, ${OLD}), (4, NULL, ${OLD});
      INSERT INTO teams VALUES (2, 2, NULL)`)
    const options = { table: 'orgs', by: 'created_at', olderThan: '30d' }
    await expect(t.archiver.move({ ...options, olderThan: undefined })).rejects.toThrow('needs olderThan')
    await expect(t.archiver.move({ ...options, column: 'deleted_at' })).rejects.toThrow('goes by no marker')
    expect((await t.archiver.status(options)).tables).toMatchObject([{ live: 4, deleted: 0, due: 2 }])
    expect(await t.archiver.move(options)).toMatchObject({
      byTable: { orgs: 1, teams: 1 },
      skipped: [{ key: { id: 1 }, reason: 'needed' }],
    })
    expect((await t.archiver.restore({ table: 'orgs', where: {} })).byTable).toEqual({ orgs: 1, teams: 1 })
  })
})
