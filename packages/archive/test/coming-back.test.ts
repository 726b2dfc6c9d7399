// Rows that moved and never returned.
import { expect, it, onTestFinished } from 'vitest'
import {
  ALIKE,
  addTrigger,
  CROSSED,
  createPosts,
  describeRoutes,
  IN_PLACE,
  OLD,
  RAISE,
  SERVERS,
  TIME,
} from './support.ts'

const table = 'posts'
const ALL = { table, where: {} }
const PG = [
  ['postgresql', 'same'],
  ['postgresql', 'postgresql'],
  ['postgresql', 'sqlite'],
]

/** A trigger whose body is `set` where rows can be changed before they are written, and else `update`. */
function changing(source, event, set, update) {
  const body = { mysql: `SET NEW.${set}`, postgresql: `NEW.${set}`, sqlite: update }[source.provider]
  const head = `CREATE TRIGGER on_${event} ${source.provider === 'sqlite' ? 'AFTER' : 'BEFORE'} ${event} ON posts FOR EACH ROW`
  return source.execute(
    source.provider === 'postgresql'
      ? `CREATE FUNCTION on_${event}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NEW; END $$; ${head} EXECUTE FUNCTION on_${event}()`
      : `${head} BEGIN ${body}; END`,
  )
}

describeRoutes('triggers', [...ALIKE, ...IN_PLACE], (t) => {
  const rows = () => t.source.query('SELECT * FROM posts ORDER BY id')
  const stamping = (event) =>
    changing(t.source, event, "title = 'now'", "UPDATE posts SET title = 'now' WHERE id = NEW.id")
  const withComments = async (deletedAt) => {
    await t.source.execute(`CREATE TABLE posts (id INTEGER PRIMARY KEY, n INTEGER, deleted_at ${TIME[t.from]});
      CREATE TABLE comments (id INTEGER PRIMARY KEY, post INTEGER, deleted_at ${TIME[t.from]}, FOREIGN KEY (post) REFERENCES posts (id) ON DELETE CASCADE);
      INSERT INTO posts VALUES (1, 2, ${deletedAt}); INSERT INTO comments VALUES (1, 1, ${OLD}), (2, 1, ${OLD})`)
    await addTrigger(t.source, 'AFTER INSERT', 'comments', 'UPDATE posts SET n = n + 1 WHERE id = NEW.post')
  }

  it('that set a column on insert are undone on the way back', async () => {
    await createPosts(t.source, 3)
    const before = await rows()
    await stamping('INSERT')
    expect((await t.archiver.move({ table, dryRun: true })).warnings).toEqual([expect.stringContaining('cannot tell')])
    expect(await t.archiver.move({ table })).toMatchObject({ count: 3, skipped: [] })
    expect(await t.archiver.restore(ALL)).toMatchObject({ count: 3, skipped: [], warnings: [] })
    expect(await rows()).toEqual(before)
  })

  it('that count children leave the parent with the count it had', async () => {
    await withComments(OLD)
    expect((await t.archiver.move({ table })).byTable).toEqual({ posts: 1, comments: 2 })
    await t.archiver.restore(ALL)
    expect(await rows()).toMatchObject([{ n: 2 }])
  })

  it("that would leave a live parent's count wrong keep their rows in place", async () => {
    await withComments('NULL')
    expect(await t.archiver.move({ table: 'comments' })).toMatchObject({
      count: 0,
      skipped: [{ reason: 'unfit' }, { reason: 'unfit' }],
    })
    expect([await rows(), await t.archivedIds('comments')]).toMatchObject([[{ n: 2 }], []])
  })

  it('that nothing can undo keep their rows in place until that is accepted, both ways', async () => {
    await createPosts(t.source, 2)
    await t.source.execute("UPDATE posts SET title = 'now' WHERE id = 2")
    await stamping('INSERT')
    await stamping('UPDATE')
    const refused = [{ key: { id: 1 }, reason: 'unfit', message: expect.stringMatching(/posts.title.*acceptTriggers/) }]
    expect(await t.archiver.move({ table })).toMatchObject({ count: 1, skipped: refused })
    expect([await rows(), await t.archivedIds()]).toMatchObject([[{ title: 'post 1' }], [2]])
    expect(await t.archiver.move({ table, acceptTriggers: true })).toMatchObject({ count: 1 })
    expect(await t.archiver.restore(ALL)).toMatchObject({ count: 1, skipped: refused })
    expect(await t.archiver.restore({ ...ALL, acceptTriggers: true })).toMatchObject({
      count: 1,
      warnings: [expect.stringContaining('posts.title')],
    })
  })

  it('that refuse an insert keep their rows in place', async () => {
    await createPosts(t.source, 2)
    await addTrigger(
      t.source,
      'BEFORE INSERT',
      table,
      t.from === 'sqlite' ? `${RAISE.sqlite} WHERE NEW.id = 2` : `IF NEW.id = 2 THEN ${RAISE[t.from]}; END IF`,
    )
    expect(await t.archiver.move({ table })).toMatchObject({ count: 1, skipped: [{ key: { id: 2 }, reason: 'unfit' }] })
    expect(await t.archivedIds()).toEqual([1])
  })

  it('that only write a log leave nothing of the trial in it', async () => {
    await createPosts(t.source, 1)
    await t.source.execute('CREATE TABLE log (id INTEGER)')
    await addTrigger(t.source, 'AFTER INSERT', table, 'INSERT INTO log VALUES (NEW.id)')
    expect([(await t.archiver.move({ table })).count, await t.liveIds('log')]).toEqual([1, []])
  })

  it('that delete other rows keep theirs in place', async () => {
    await createPosts(t.source, 1)
    await t.source.execute('CREATE TABLE likes (id INTEGER PRIMARY KEY); INSERT INTO likes VALUES (1)')
    await addTrigger(t.source, 'AFTER DELETE', table, 'DELETE FROM likes WHERE id = OLD.id')
    expect((await t.archiver.move({ table, dryRun: true })).blockers).toMatchObject([
      { rows: 1, message: expect.stringContaining('deletes rows of likes') },
    ])
    expect([(await t.archiver.move({ table })).count, await t.liveIds('likes')]).toEqual([0, [1]])
  })

  it.skipIf(t.from === 'sqlite').each(['function', 'procedure'])(
    'that delete other rows through a %s do so too',
    async (kind) => {
      await createPosts(t.source, 1)
      await t.source.execute('CREATE TABLE likes (id INTEGER PRIMARY KEY); INSERT INTO likes VALUES (1)')
      const isMysql = t.from === 'mysql'
      const call = (name) => (kind === 'procedure' ? `CALL ${name}()` : isMysql ? `DO ${name}()` : `PERFORM ${name}()`)
      const [returns, result] = kind === 'function' ? ['RETURNS INTEGER', 'RETURN 1;'] : ['', '']
      for (const [name, statement] of [
        ['Unlike', 'DELETE FROM likes'],
        ['tidy', call('Unlike')],
      ]) {
        const body = `BEGIN ${statement}; ${result} END`
        await t.source.execute(
          `CREATE OR REPLACE ${kind} ${name}() ${returns} ${isMysql ? body : `LANGUAGE plpgsql AS '${body}'`}`,
        )
      }
      await addTrigger(t.source, 'AFTER DELETE', table, call('tidy'))
      expect((await t.archiver.move({ table })).skipped).toMatchObject([
        { message: expect.stringContaining('deletes rows of likes') },
      ])
      expect(await t.liveIds('likes')).toEqual([1])
    },
  )

  it.runIf(t.from === 'mysql')('that keep a MyISAM table leave it as a delete would', async () => {
    await createPosts(t.source, 1)
    await t.source.execute(`CREATE TABLE words (id INTEGER PRIMARY KEY) ENGINE = MyISAM; INSERT INTO words VALUES (1);
      CREATE TRIGGER a AFTER INSERT ON posts FOR EACH ROW INSERT INTO words VALUES (NEW.id);
      CREATE TRIGGER b AFTER DELETE ON posts FOR EACH ROW DELETE FROM words WHERE id = OLD.id`)
    expect([(await t.archiver.move({ table })).count, await t.liveIds('words')]).toEqual([1, []])
    expect([(await t.archiver.restore(ALL)).count, await t.liveIds('words')]).toEqual([1, [1]])
  })
})

describeRoutes('a user with few rights', SERVERS, (t) => {
  it.runIf(t.from === 'mysql')('moves nothing past a delete trigger that it cannot read', async () => {
    await createPosts(t.source, 1)
    await t.source.execute('CREATE TABLE notes (id INTEGER PRIMARY KEY)')
    await addTrigger(t.source, 'AFTER DELETE', 'posts', 'DELETE FROM notes')
    const archiver = t.open({ source: await t.source.createRole({ posts: 'SELECT, INSERT, UPDATE, DELETE' }) })
    expect((await archiver.move({ table })).skipped).toMatchObject([
      { message: expect.stringContaining('Grant TRIGGER') },
    ])
  })

  it('cannot try a restore past triggers, and so moves nothing until that is accepted', async () => {
    await createPosts(t.source, 1)
    await changing(t.source, 'INSERT', "title = 'now'")
    if (t.from === 'postgresql') await t.source.execute('GRANT USAGE ON SCHEMA public TO PUBLIC')
    const archiver = t.open({ source: await t.source.createRole({ posts: 'SELECT, UPDATE, DELETE' }) })
    expect((await archiver.move({ table })).skipped).toMatchObject([
      { message: expect.stringContaining('lacks INSERT') },
    ])
    expect([await t.archivedIds(), (await archiver.move({ table, acceptTriggers: true })).count]).toEqual([[], 1])
  })
})

describeRoutes('a row that its table would refuse', [...ALIKE, ...IN_PLACE], (t) => {
  it('stays, where its parent is missing', async () => {
    const key = 'FOREIGN KEY (user_id) REFERENCES users (id)'
    const [off, on] = {
      mysql: ['SET foreign_key_checks = 0', 'SET foreign_key_checks = 1'],
      sqlite: ['PRAGMA foreign_keys = OFF', 'PRAGMA foreign_keys = ON'],
      postgresql: ['SELECT 1', `ALTER TABLE posts ADD ${key} NOT VALID`],
    }[t.from]
    await t.source.execute(`CREATE TABLE users (id INTEGER PRIMARY KEY); INSERT INTO users VALUES (1);
      CREATE TABLE posts (id INTEGER PRIMARY KEY, user_id INTEGER, deleted_at ${TIME[t.from]}${t.from === 'postgresql' ? '' : `, ${key}`});
      ${off}; INSERT INTO posts VALUES (1, 1, ${OLD}), (2, 9, ${OLD}), (3, NULL, ${OLD}); ${on}`)
    expect(await t.archiver.move({ table })).toMatchObject({ count: 2, skipped: [{ key: { id: 2 }, reason: 'unfit' }] })
  })

  it.each(['CASCADE', 'SET NULL'])(
    'stays, where one of two rows under %s spells its key differently',
    async (action) => {
      const [type, own, other] = {
        mysql: ['VARCHAR(9) COLLATE utf8mb4_general_ci', "'é'", "'e '"],
        postgresql: ['numeric', '1.5', '1.50'],
        sqlite: ['TEXT COLLATE RTRIM', "'e'", "'e '"],
      }[t.from]
      await t.source.execute(`CREATE TABLE posts (id ${type} PRIMARY KEY, deleted_at ${TIME[t.from]});
      CREATE TABLE notes (id INTEGER PRIMARY KEY, post ${type}, FOREIGN KEY (post) REFERENCES posts (id) ON DELETE ${action});
      INSERT INTO posts VALUES (${own}, ${OLD}); INSERT INTO notes VALUES (1, ${own}), (2, ${other})`)
      expect(await t.archiver.move({ table, unlink: true })).toMatchObject({
        count: 0,
        skipped: [
          { reason: 'unfit', message: expect.stringContaining('notes.post refers to no row of posts, or spells') },
        ],
      })
    },
  )

  it.runIf(t.from !== 'sqlite')('stays, where it breaks a rule that came later', async () => {
    await createPosts(t.source, 3)
    await t.source.execute(
      t.from === 'mysql'
        ? "ALTER TABLE posts ADD kind ENUM('a') DEFAULT 'a'; UPDATE IGNORE posts SET kind = 'z' WHERE id < 3"
        : `CREATE DOMAIN small AS int; ALTER TABLE posts ADD n small; UPDATE posts SET n = id;
          ALTER TABLE posts ADD CHECK (title <> 'post 1') NOT VALID; ALTER DOMAIN small ADD CHECK (VALUE <> 2) NOT VALID`,
    )
    expect([(await t.archiver.move({ table })).skippedCount, await t.liveIds()]).toEqual([2, [1, 2]])
  })
})

describeRoutes('a key in another case of a letter beyond ASCII', [['mysql', 'sqlite']], (t) => {
  it('stays, also in a character set with one byte for it', async () => {
    const type = 'VARCHAR(9) COLLATE latin1_swedish_ci'
    await t.source.execute(`CREATE TABLE posts (id ${type} PRIMARY KEY, deleted_at DATETIME);
      CREATE TABLE notes (id INTEGER PRIMARY KEY, post ${type}, FOREIGN KEY (post) REFERENCES posts (id) ON DELETE CASCADE);
      INSERT INTO posts VALUES ('å', ${OLD}), ('b', ${OLD}); INSERT INTO notes VALUES (1, 'Å'), (2, 'B')`)
    expect(await t.archiver.move({ table })).toMatchObject({
      count: 1,
      skipped: [{ key: { id: 'å' }, reason: 'unfit' }],
    })
    expect((await t.archiver.restore(ALL)).byTable).toEqual({ posts: 1, notes: 1 })
  })
})

describeRoutes('partitions', PG, (t) => {
  const halves = (name) =>
    [0, 1]
      .map((n) => `CREATE TABLE ${name}_${n} PARTITION OF ${name} FOR VALUES FROM (${n * 10}) TO (${n * 10 + 10});`)
      .join('')
  const posts = (by = '') => `CREATE TABLE posts (id int PRIMARY KEY, deleted_at date) ${by};`
  const payments = (key = 'PRIMARY KEY') =>
    `CREATE TABLE payments (id int ${key}, post int) PARTITION BY RANGE (id); ${halves('payments')}`
  const declared = (n) => `ALTER TABLE payments_${n} ADD FOREIGN KEY (post) REFERENCES posts ON DELETE CASCADE;`
  const fill = `INSERT INTO posts VALUES (1, ${OLD}), (11, ${OLD}); INSERT INTO payments VALUES (1, 1), (11, 1)`

  it('of a parent let its children come back', async () => {
    await t.source.execute(`${posts('PARTITION BY RANGE (id)')} ${halves('posts')}
      CREATE TABLE payments (id int PRIMARY KEY, post int REFERENCES posts ON DELETE CASCADE); ${fill}`)
    for (const name of [table, 'posts_0']) {
      expect((await t.archiver.move({ table: name })).byTable.payments).toBe(2)
      expect(await t.archiver.restore(ALL)).toMatchObject({ byTable: { payments: 2 }, skipped: [] })
    }
  })

  it('that a key refers to by themselves have their children archived too', async () => {
    await t.source.execute(`${posts('PARTITION BY RANGE (id)')} ${halves('posts')}
      CREATE TABLE payments (id int PRIMARY KEY, post int REFERENCES posts_0 ON DELETE CASCADE); ${fill}`)
    expect((await t.archiver.move({ table })).byTable).toEqual({ posts: 2, payments: 2 })
    expect((await t.archiver.restore(ALL)).byTable).toEqual({ posts: 2, payments: 2 })
  })

  it.each([
    [[0, 1], 2],
    [[0], 1],
  ])('with keys of their own on %j are archived under their table', async (parts, count) => {
    await t.source.execute(`${posts()} ${payments()} ${parts.map(declared).join('')} ${fill}`)
    expect((await t.archiver.move({ table })).byTable).toEqual({ posts: 2, payments: count })
    expect((await t.archiver.status({ table: 'payments' })).tables).toMatchObject([{ archived: count }])
    expect((await t.archiver.restore(ALL)).byTable).toEqual({ posts: 2, payments: count })
  })

  it('that have an archive each are found under their table', async () => {
    await t.source.execute(
      `${posts()} ${payments('')} ${[0, 1].map((n) => `${declared(n)} ALTER TABLE payments_${n} ADD PRIMARY KEY (id);`).join('')} ${fill}`,
    )
    expect((await t.archiver.move({ table })).byTable).toEqual({ posts: 2, payments_0: 1, payments_1: 1 })
    expect((await t.archiver.status({ table: 'payments' })).tables).toMatchObject([{ archived: 2 }])
    expect(await t.archiver.find({ table: 'payments', orderBy: { id: 'desc' } })).toMatchObject([{ id: 11 }, { id: 1 }])
    expect(await t.archiver.purge({ table: 'payments', olderThan: '2999-01-01', where: { id: 1 } })).toMatchObject({
      count: 1,
    })
    // As after a move by the first release, which made these archives also for a table that has a key.
    await t.source.execute('ALTER TABLE payments ADD PRIMARY KEY (id)')
    expect((await t.archiver.restore(ALL)).byTable).toEqual({ posts: 2, payments_1: 1 })
  })
})

describeRoutes('an archive that has outlived', [...ALIKE, ...IN_PLACE, ...CROSSED], (t) => {
  const schema =
    'model posts {\n id Int @id\n kids kids[]\n}\nmodel kids {\n id Int @id\n post Int\n p posts @relation(fields: [post], references: [id], onDelete: Cascade)\n}'
  async function archived() {
    await createPosts(t.source, 2)
    await t.source.execute(
      'CREATE TABLE kids (id INTEGER PRIMARY KEY, post INTEGER); INSERT INTO kids VALUES (1, 1), (2, 2)',
    )
    await t.open({ schema }).move({ table })
  }

  it('its live tables is read, counted and purged', async () => {
    await archived()
    await t.source.execute('DROP TABLE kids')
    expect(await t.archiver.restore({ table, where: { id: 2 }, dryRun: true })).toMatchObject({
      warnings: [expect.stringContaining('no table kids')],
    })
    await t.source.execute('DROP TABLE posts')
    expect(await t.archiver.find({ table, where: { title: 'post 2' } })).toMatchObject([{ id: 2 }])
    expect((await t.archiver.status()).tables).toMatchObject([
      { live: 0, archived: 2 },
      { live: 0, archived: 2 },
    ])
    await expect(t.archiver.restore(ALL)).rejects.toMatchObject({ code: 'ARCHIVE_NO_TABLE' })
    expect(
      (await t.archiver.purge({ table, olderThan: '30d', column: 'deleted_at', where: { id: 1 } })).byTable,
    ).toEqual({ posts: 1, kids: 1 })
  })

  it('the schema that it was made with still brings back dependents', async () => {
    await archived()
    expect((await t.archiver.restore(ALL)).byTable).toEqual({ posts: 2, kids: 2 })
  })

  it('its name in the options is pointed to', async () => {
    await createPosts(t.source, 1)
    expect((await t.archiver.restore(ALL)).warnings).toEqual([expect.stringContaining('has no archive of posts')])
    await t.open({ tables: { POSTS: { archiveTable: 'cold' } } }).move({ table })
    expect((await t.archiver.restore(ALL)).warnings).toEqual([expect.stringContaining('archived to cold')])
  })
})

describeRoutes('a restore', ALIKE, (t) => {
  it('comes round again for a row whose parent is later in its table', async () => {
    await t.source.execute(`CREATE TABLE posts (id INTEGER PRIMARY KEY, up INTEGER, deleted_at ${TIME[t.from]}, FOREIGN KEY (up) REFERENCES posts (id));
      INSERT INTO posts VALUES (3, NULL, ${OLD}), (2, 3, ${OLD}), (1, 2, ${OLD})`)
    for (const id of [1, 2, 3]) await t.archiver.move({ table, where: { id } })
    expect(await t.archiver.restore({ ...ALL, chunkSize: 1 })).toMatchObject({ count: 3, skipped: [] })
  })

  it.runIf(t.from === 'postgresql')(
    'reports a row that a deferred constraint refuses, and brings the others',
    async () => {
      await createPosts(t.source, 2)
      await t.archiver.move({ table })
      await t.source.execute(
        "ALTER TABLE posts ADD UNIQUE (title) DEFERRABLE INITIALLY DEFERRED; INSERT INTO posts VALUES (9, 'post 1')",
      )
      expect(await t.archiver.restore(ALL)).toMatchObject({
        count: 1,
        skipped: [{ key: { id: 1 }, reason: 'conflict' }],
      })
    },
  )
})

describeRoutes(
  'an archive table',
  [
    ['postgresql', 'same'],
    ['postgresql', 'postgresql'],
  ],
  (t) => {
    async function reader() {
      const name = new URL(await t.target.createRole({})).username
      const grants = `GRANT USAGE ON SCHEMA public TO ${name}; ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT SELECT ON TABLES TO ${name}`
      await t.target.execute(grants)
      onTestFinished(() => t.source.execute(`DROP OWNED BY ${name}`))
      const count = async () => {
        await t.target.execute(`SET ROLE ${name}`)
        const rows = await t.target.query(`SELECT * FROM ${t.archived(table)}`).catch(({ code }) => code)
        await t.target.execute('RESET ROLE')
        return Array.isArray(rows) ? rows.length : rows
      }
      return { name, count }
    }

    it.each([
      ['under row-level security', 'GRANT SELECT ON posts TO ROLE; ALTER TABLE posts ENABLE ROW LEVEL SECURITY', 0],
      ['that the role may not read', 'REVOKE ALL ON posts FROM ROLE', '42501'],
      ['that the role may read in part', 'REVOKE ALL ON posts FROM ROLE; GRANT SELECT (id) ON posts TO ROLE', '42501'],
      ['that the role may read', 'GRANT SELECT ON posts TO ROLE', 1],
    ])('is no more open than a table %s, whatever the default privileges', async (_, rights, seen) => {
      const { name, count } = await reader()
      await createPosts(t.source, 1)
      await t.source.execute(rights.replaceAll('ROLE', name))
      expect([(await t.archiver.move({ table })).warnings, await count()]).toEqual([[], seen])
    })

    it('is closed by the next move, if its table has got row-level security since', async () => {
      const { name, count } = await reader()
      await createPosts(t.source, 1)
      await t.source.execute(`GRANT SELECT ON posts TO ${name}`)
      await t.archiver.move({ table })
      await t.source.execute('ALTER TABLE posts ENABLE ROW LEVEL SECURITY')
      expect([await count(), (await t.archiver.move({ table })).count, await count()]).toEqual([1, 0, 0])
    })
  },
)

describeRoutes(
  'a row that was written with checks switched off',
  [...ALIKE, ...IN_PLACE].filter(([from]) => from !== 'postgresql'),
  (t) => {
    it.each([
      ["'x)'", "'{}'", /breaks CHECK .*x\)/],
      ["'a'", "'{'", /breaks CHECK .*json_valid/],
    ])('stays, with %s and %s', async (title, body, message) => {
      const setChecks = (on) =>
        t.from === 'mysql' ? `SET check_constraint_checks = ${on}` : `PRAGMA ignore_check_constraints = ${1 - on}`
      await t.source.execute(`CREATE TABLE posts (id INTEGER PRIMARY KEY, "check" TEXT DEFAULT 'it''s CHECK (', title TEXT,
        body TEXT CHECK (json_valid(body)), deleted_at ${TIME[t.from]}, CONSTRAINT named CHECK ((title <> 'x)') AND id > 0));
      ${setChecks(0)};
      INSERT INTO posts (id, title, body, deleted_at) VALUES (1, 'a', '{}', ${OLD}), (2, ${title}, ${body}, ${OLD}), (3, NULL, '[]', ${OLD});
      ${setChecks(1)}`)
      expect(await t.archiver.move({ table })).toMatchObject({
        count: 2,
        skipped: [{ key: { id: 2 }, reason: 'unfit', message: expect.stringMatching(message) }],
      })
      expect(await t.archiver.restore(ALL)).toMatchObject({ count: 2, skipped: [] })
    })
  },
)
