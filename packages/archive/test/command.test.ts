import { spawn } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { createPosts, describeRoutes, OLD, range } from './support.ts'

const BIN = fileURLToPath(new URL('../bin/prisma-archive.mjs', import.meta.url))
const AS_TERMINAL = ['--import', 'data:text/javascript,process.stderr.isTTY = true']

function command(args: string[], env: object = {}, nodeArgs: string[] = []) {
  const child = spawn(process.execPath, [...nodeArgs, BIN, ...args], { env: { PATH: process.env.PATH, ...env } })
  const output = { out: '', err: '' }
  child.stdout.on('data', (data) => (output.out += data))
  child.stderr.on('data', (data) => (output.err += data))
  const ended = new Promise<typeof output & { code: number | null }>((resolve) =>
    child.on('close', (code) => resolve({ ...output, code })),
  )
  return Object.assign(ended, { child })
}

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
        out: 'Would move 5 rows of posts\n  posts  5\n',
      })
      const moved = await run(
        'move --table posts --column deleted_at --older-than 30d --limit 3 --chunk-size 2 --param 2 --where',
        'id > ?',
      )
      expect(moved).toMatchObject({
        code: 0,
        err: '',
        out: expect.stringMatching(/^Moved 3 rows of posts in [\d.]+ s\n {2}posts {2}3\nStopped/),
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
      '  posts  1\n  Note   1\nSkipped 1\n  posts {"id":2}: Live rows refer to posts through Note.postId.\nMoved 0 rows of Note',
    )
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

  it('exits with 1 on a failure, which --json gives with its code', async () => {
    const { code, out } = await command(args('move --table absent --json'))
    expect([code, JSON.parse(out).error.code]).toEqual([1, 'ARCHIVE_NO_TABLE'])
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
    ['move --source postgresql://app:hunter2#@host/app --table posts', 'URL is malformed'],
  ])('exits with 2 for "%s", and shows no password', async (line, message) => {
    const { code, out, err } = await command(line.split(' '))
    expect([code, err]).toEqual([2, expect.stringContaining(message)])
    expect(out + err).not.toContain('hunter2')
  })

  it('prints its usage', async () => {
    expect(await command(['--help'])).toMatchObject({ code: 0, out: expect.stringContaining('Exit codes') })
  })
})
