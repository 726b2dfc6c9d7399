import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { AS_TERMINAL, command, folderWith, preload } from './command.ts'
import { createPosts, describeRoutes, idsIn, OLD, range, tablesOf } from './support.ts'

describeRoutes(
  'prisma-archive',
  [
    ['sqlite', 'sqlite'],
    ['mysql', 'postgresql'],
  ],
  (t) => {
    const env = () => ({ DATABASE_URL: t.source.url, ARCHIVE_URL: t.target.url })
    const run = (line: string, ...more: string[]) => command([...line.split(' '), ...more], env())

    it('moves, counts, restores and purges, with the URLs from the environment', async () => {
      await createPosts(t.source, 6, [1])
      expect(await run('move --table posts --older-than 30d --dry-run')).toMatchObject({
        code: 0,
        out: expect.stringMatching(
          /^Would move 5 rows of posts\n {2}posts {2}5\nCut-off: [-\d :]+ UTC \(30 days ago\)\n$/,
        ),
      })
      const moved = await run(
        'move --table posts --column deleted_at --older-than 30d --limit 3 --chunk-size 2 --param 2 --where',
        'id > ?',
      )
      expect(moved).toMatchObject({
        code: 0,
        err: '',
        out: expect.stringMatching(/^Moved 3 rows of posts in [\d.]+ s\n {2}posts {2}3\nCut-off.*\nStopped/),
      })
      expect((await run('status')).out).toBe(
        'table  archive  live  deleted  due  archived\nposts  posts       1        2    2         3\n',
      )
      expect(JSON.parse((await run('restore --table posts --json --where id=3')).out)).toMatchObject({
        results: [{ table: 'posts', count: 1 }],
      })
      expect(await t.archivedIds()).toEqual([4, 5])
      expect(await run('purge --table posts --older-than 2999-01-01')).toMatchObject({
        code: 0,
        out: expect.stringContaining('Purged 2 rows'),
      })
      expect([await t.liveIds(), await t.archivedIds()]).toEqual([[1, 2, 3, 6], []])
    })
  },
)

describeRoutes('prisma-archive', [['sqlite', 'sqlite']], (t) => {
  const args = (line: string) => [...line.split(' '), '--source', t.source.url, '--target', t.target.url]

  it('reads relations from a schema folder, sums up each table, and exits with 3 for skipped rows', async () => {
    await createPosts(t.source, 2)
    await t.source.execute(
      `CREATE TABLE Note (id INTEGER PRIMARY KEY, postId INTEGER, deletedAt DATETIME); INSERT INTO Note VALUES (1, 2, NULL), (2, 1, ${OLD})`,
    )
    const folder = join(dirname(t.source.url.slice(5)), 'prisma')
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, 'post.prisma'), 'model Post {\n id Int @id\n notes Note[]\n @@map("posts")\n}')
    writeFileSync(
      join(folder, 'note.prisma'),
      'model Note {\n id Int @id\n postId Int\n post Post @relation(fields: [postId], references: [id])\n}',
    )
    const { code, out } = await command(args(`move --table Post --table Note --schema ${folder}`))
    expect(out).toContain(
      '  posts  1\n  Note   1\nCut-off: none, so deleted rows of any age\nSkipped 1\n  posts {"id":2}: Live rows refer to posts through Note.postId.\n',
    )
    expect(out).toContain('Moved 0 rows of Note')
    expect(code).toBe(3)
  })

  it('exits with 4 when its time is spent', async () => {
    await createPosts(t.source, 4)
    expect(await command(args('move --table posts --chunk-size 1 --pause 1h --time-budget 1s'))).toMatchObject({
      code: 4,
    })
  })

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)('draws a bar on a terminal, and on %s stops after the chunk', async (signal, code) => {
    await createPosts(t.source, 8)
    const running = command(args('move --table posts --chunk-size 2 --pause 1h'), {}, AS_TERMINAL)
    running.child.stderr.once('data', () => running.child.kill(signal))
    const result = await running
    expect(result).toMatchObject({ code, out: expect.stringContaining('Moved 2 rows') })
    expect(result.err).toContain('posts [######------------------] 25%  2/8')
    expect([await t.liveIds(), await t.archivedIds()]).toEqual([range(3, 8), [1, 2]])
  })

  it('writes a line of progress every few seconds where there is no terminal, unless it is quiet', async () => {
    await createPosts(t.source, 4)
    const hurried = preload('let now = 0; performance.now = () => (now += 6000)')
    expect((await command(args('move --table posts --chunk-size 1 --limit 2'), {}, hurried)).err).toMatch(
      /^[-\d :]+ UTC {2}posts {2}1 done {2}0 skipped .*\n.*posts {2}2 done .*rows\/s\n$/,
    )
    expect((await command(args('move --table posts --chunk-size 1 --quiet'), {}, hurried)).err).toBe('')
  })

  it("shows a purge's cut-off first, and on a terminal asks", async () => {
    await createPosts(t.source, 2)
    await t.archiver.move({ table: 'posts' })
    const purge = 'purge --table posts --column deleted_at --older-than 6m --limit 1'
    const answering = async (answer: string) => {
      const running = command(args(purge), {}, AS_TERMINAL)
      await running.says('(6 minutes ago) will be deleted for good.\nGo on? [y/N]')
      running.child.stdin.end(answer)
      return [(await running).code, await t.archivedIds()]
    }
    expect([await answering('\n'), await answering(''), await answering('y\n')]).toEqual([
      [1, [1, 2]],
      [1, [1, 2]],
      [0, [2]],
    ])
    expect(await command(args(`${purge} --yes --dry-run`), {}, AS_TERMINAL)).toMatchObject({ code: 0 })
    expect(await command(args(purge))).toMatchObject({ code: 0, err: expect.stringContaining('(6 minutes ago)') })
    expect(await t.archivedIds()).toEqual([])
  })

  it('goes on to the end when its reader has left', async () => {
    await createPosts(t.source, 2)
    await t.source.execute(
      'CREATE TABLE more (id INTEGER PRIMARY KEY, deleted_at DATETIME); INSERT INTO more SELECT id, deleted_at FROM posts',
    )
    const running = command(args('move --table posts --table more --chunk-size 1 --pause 10'))
    running.child.stdout.destroy()
    expect([await running, await t.archivedIds('more')]).toEqual([{ code: 0, out: '', err: '' }, [1, 2]])
  })

  it.each(['restore --where id=1', 'purge --older-than 1d'])(
    'fails to %s with an archive file that is not there',
    async (line) => {
      await createPosts(t.source, 1)
      const result = await command([
        ...line.split(' '),
        '--table',
        'posts',
        '--source',
        t.source.url,
        '--target',
        'file:absent.db',
      ])
      expect(result).toMatchObject({ code: 2, err: expect.stringContaining('no SQLite database at') })
    },
  )

  it('lists what is in the way, and takes the ways out as flags', async () => {
    await createPosts(t.source, 1)
    await t.source.execute(`CREATE TABLE a (id INTEGER PRIMARY KEY, post INTEGER REFERENCES posts ON DELETE SET NULL);
      CREATE TABLE b (id INTEGER PRIMARY KEY, post INTEGER NOT NULL REFERENCES posts); INSERT INTO a VALUES (1, 1); INSERT INTO b VALUES (1, 1)`)
    const { out } = await command(args('move --table posts --dry-run'))
    expect(out).toMatch(/In the way\n {2}1 in a: .*\(--unlink\)\.\n {2}1 in b: .*\(--relation b.post=follow\)/)
    expect(await command(args('move --table posts --unlink --relation b.post=follow'))).toMatchObject({
      code: 0,
      out: expect.stringContaining('Links cut in a.post: 1'),
    })
  })

  it('exits with 1 on a failure, which --json gives with its code', async () => {
    const { code, out } = await command(args('move --table absent --json'))
    expect([code, JSON.parse(out).error.code]).toEqual([1, 'ARCHIVE_NO_TABLE'])
  })
})

const SCHEMA = `datasource db {
  provider = "sqlite"
  relationMode = "prisma"
}
model Post {
  id Int @id
  notes Note[]
  @@map("posts")
}
model Note {
  id Int @id
  postId Int
  post Post @relation(fields: [postId], references: [id])
}
model Planned {
  id Int @id
}`

describeRoutes('prisma-archive in a project', [['sqlite', 'sqlite']], (t) => {
  const urls = () => ({ DATABASE_URL: t.source.url, ARCHIVE_URL: t.target.url })
  const run = (line: string, files: object, env: object = urls()) =>
    command(line.split(' '), env, [], folderWith(files))
  const create = async () => {
    await createPosts(t.source, 2)
    await t.source.execute('CREATE TABLE Note (id INTEGER PRIMARY KEY, postId INTEGER); INSERT INTO Note VALUES (1, 2)')
  }

  it.each([
    ['its usual place', { 'prisma/schema.prisma': SCHEMA }],
    ['UTF-16', { 'schema.prisma': Buffer.from(`\uFEFF${SCHEMA}`, 'utf16le') }],
    ['package.json', { 'db/a.prisma': SCHEMA, 'package.json': { prisma: { schema: 'db' } } }],
    ['its own config', { 'db/a.prisma': SCHEMA, 'prisma-archive.json': { schema: 'db' } }],
    [
      'its usual place, where the Prisma config does not load',
      { 'prisma/schema.prisma': SCHEMA, 'prisma.config.ts': '' },
    ],
  ])('finds the schema by %s, and orphans no row', async (_, files) => {
    await create()
    expect([(await run('move --table post', files)).code, await t.liveIds()]).toEqual([3, [2]])
  })

  it("finds it by Prisma's config, whose variables do not become the archive's", async () => {
    await create()
    const folder = folderWith({
      'db/a.prisma': SCHEMA,
      'prisma.config.ts': "process.env.ARCHIVE_URL = 'file:other.db'; export default { schema: 'db' }",
    })
    symlinkSync(fileURLToPath(new URL('../../check/node_modules', import.meta.url)), join(folder, 'node_modules'))
    expect((await command(['move', '--table', 'Post'], { DATABASE_URL: t.source.url }, [], folder)).code).toBe(3)
    expect(await t.liveIds('posts_archive')).toEqual([1])
  })

  it('stops where there is a schema that it cannot read, unless told to do without', async () => {
    await create()
    for (const files of [{ 'prisma.config.ts': '' }, { 'schema.prisma': Buffer.from([109, 255]) }])
      expect(await run('move --table posts', files)).toMatchObject({
        code: 1,
        err: expect.stringContaining('--no-schema'),
      })
    expect(await t.liveIds()).toEqual([1, 2])
    expect((await run('move --table posts --no-schema', { 'schema.prisma': Buffer.from([109, 255]) })).code).toBe(0)
  })

  it('reads .env where nothing else gives a source, and otherwise warns of the archive that it ignores', async () => {
    await createPosts(t.source, 2)
    const lines = [
      '\uFEFF  # a = "',
      '  ',
      `AT=${t.target.url.slice(5)}`,
      `export DATABASE_URL="${t.source.url}"`,
      'ARCHIVE_URL=file:$' + '{AT} # cold',
    ]
    const files = { '.env': lines.join('\r\n') }
    expect(await run('move --table posts --limit 1', files, {})).toMatchObject({ code: 0, err: '' })
    const { err } = await run('move --table posts', files, { DATABASE_URL: `"${t.source.url}"` })
    expect(err).toContain('ARCHIVE_URL in .env is ignored')
    expect([await t.archivedIds(), await t.liveIds('posts_archive')]).toEqual([[1], [2]])
    expect((await run('status', files)).err).toBe('')
  })

  it('runs the tables of its config, where a flag goes first', async () => {
    await createPosts(t.source, 3, [1])
    await t.source.execute(
      `CREATE TABLE logs (id INTEGER PRIMARY KEY, at DATETIME); INSERT INTO logs VALUES (1, ${OLD}), (2, '2999-01-01')`,
    )
    const tables = {
      posts: { olderThan: '6 months', where: 'id <> ?', params: [3], archiveTable: 'old_posts' },
      LOGS: { by: 'at', olderThan: 'P30D', purgeOlderThan: '2999-01-01' },
    }
    const files = { 'prisma-archive.json': { tables } }
    expect((await run('move --older-than 2001-01-01', files)).out).toMatch(
      /Moved 0 rows of posts.*Moved 0 rows of LOGS/s,
    )
    expect((await run('status', files)).out).toMatch(
      /posts +old_posts +1 +2 +1 +0\nlogs +logs +2 +0 +1 +0\nCut-off for posts/,
    )
    expect((await run('move', files)).code).toBe(0)
    expect([await idsIn(t.target, 'old_posts'), await t.archivedIds('logs')]).toEqual([[2], [1]])
    expect((await run('purge', files)).code).toBe(0)
    expect((await run('restore --table posts --where 1=1', files)).code).toBe(0)
    expect([await t.liveIds(), await t.archivedIds('logs')]).toEqual([[1, 2, 3], []])
  })

  it("keeps a table's condition beside --where, and under another name", async () => {
    await createPosts(t.source, 3)
    const files = { 'prisma-archive.json': { tables: { posts: { where: 'id <> ?', params: [1] } } } }
    expect(await run('move --table main.posts', files)).toMatchObject({
      code: 2,
      err: expect.stringContaining('calls posts'),
    })
    expect((await run('move --table posts --where id<2 --where id<4', files)).code).toBe(2)
    await run('move --table posts --where id<? --param 3', files)
    expect(await t.liveIds()).toEqual([1, 3])
  })

  it.each([
    ['{"tables": {"password=hunter2', 'is not valid JSON'],
    [[], 'takes an object'],
    [{ tables: { posts: { olderthan: '1d' } } }, 'Did you mean olderThan?'],
    [{ tables: { posts: { olderThan: '1d' }, logs: { olderThan: '6M' } } }, 'The units are'],
    [{ tables: { posts: { by: 'deleted_at' } } }, 'needs olderThan'],
    [{ tables: { posts: { olderThan: '1d', unlink: 'yes' } } }, 'must be a boolean'],
  ])('refuses the config %j before it moves anything', async (config, message) => {
    await createPosts(t.source, 1)
    const { code, err } = await run('move', { 'prisma-archive.json': config })
    expect([code, err, err.includes('hunter2'), await tablesOf(t.target)]).toEqual([
      2,
      expect.stringContaining(message),
      false,
      [],
    ])
  })
})

describe('prisma-archive', () => {
  const url = 'postgresql://app:hunter2@db.invalid/app'

  it.each([
    ['move --table posts', 'Give --source'],
    [`move --source ${url}`, 'move needs --table'],
    [`move ${url} --table posts`, 'Give one command'],
    [`move --sorce=${url}`, 'Did you mean --source?'],
    [`restore --source ${url} --table posts`, 'restore needs --where'],
    [`restore --source ${url} --table posts --where 1 --older-than 1d`, 'does not take --older-than'],
    [`move --source ${url} --table posts --older-than 30`, 'olderThan must be'],
    [`move --source ${url} --table posts --limit 1e3`, '--limit must be a whole number'],
    [`move --source ${url} --table posts --by created_at`, 'needs olderThan'],
    [`move --source ${url} --table posts --relation a.b`, '--relation takes'],
    [`purge --source ${url} --table posts`, 'purge needs --older-than'],
    [`move --source ${url}?tls=on --table posts`, 'does not know'],
    ['move --source postgresql://app:hunter2#@host/app --table posts', 'URL is malformed'],
  ])('exits with 2 for "%s", and shows no password', async (line, message) => {
    const { code, out, err } = await command(line.split(' '))
    expect([code, err]).toEqual([2, expect.stringContaining(message)])
    expect(out + err).not.toContain('hunter2')
  })

  it('prints its usage and its version', async () => {
    expect(await command(['--version'])).toMatchObject({ code: 0, out: `${manifest.version}\n` })
    expect(await command(['--help'])).toMatchObject({ code: 0, out: expect.stringContaining('Exit codes') })
  })
})
