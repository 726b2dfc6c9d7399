import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { readArguments } from '../src/arguments.ts'
import { scratchFolder } from './support.ts'

describe('the demo command', { timeout: 180_000 }, () => {
  let folder: string
  beforeAll(async () => {
    folder = await scratchFolder()
  })
  afterAll(() => rm(folder, { recursive: true, force: true }))

  function start(...args: string[]) {
    const child = spawn(process.execPath, ['--import', 'tsx', 'src/main.ts', '--data', folder, ...args], {
      cwd: fileURLToPath(new URL('..', import.meta.url)),
      env: { ...process.env, MYSQL_URL: '', POSTGRES_URL: '' },
    })
    onTestFinished(() => void child.kill())
    const run = { child, output: '', exitCode: once(child, 'close').then(([code]) => code) }
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (run.output += text))
    return run
  }

  test('with --no-serve starts afresh, tells the story, says what it left out and exits', async () => {
    for (const name of ['tracker.db', 'notes.txt']) await writeFile(join(folder, name), 'From an earlier run')
    const run = start('--no-serve')
    expect(await run.exitCode, run.output).toBe(0)
    expect(run.output).toMatch(/story on SQLite.*brought back.*Left out: MariaDB.*Left out: PostgreSQL/s)
    expect(await readdir(folder)).toEqual(expect.arrayContaining(['archive.db', 'notes.txt', 'tracker.db']))
  })

  test("serves the story's data until it is stopped", async () => {
    const run = start('--port', '0')
    await expect.poll(() => run.output, { timeout: 150_000, interval: 200 }).toMatch(/Ctrl\+C|demo stopped/)
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(run.output) ?? expect.unreachable(run.output)
    expect(await (await fetch(url)).text()).toContain('Home page sketches, two rounds')
    run.child.kill('SIGINT')
    expect(await run.exitCode).toBe(0)
  })

  test('refuses an unknown option and a port that is none', () => {
    expect(() => readArguments(['--no-serf'])).toThrow("Unknown option '--no-serf'")
    expect(() => readArguments(['--port', '70000'])).toThrow('--port must be a number')
  })
})
