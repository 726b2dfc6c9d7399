import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { RULES } from '../src/finding.ts'
import { run } from '../src/run.ts'
import { folder, header, model, STAMPS, withPrisma } from './support.ts'

const FILES = { 'schema.prisma': header() + model('A', 'id Int @id', STAMPS) }
const own = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url))

test('a finding gives file, line and fix, and exit code 1', async () => {
  expect(await run([], folder(FILES))).toEqual({
    exitCode: 1,
    stderr: '',
    stdout: `schema.prisma:8: missing-marker: A has no deletedAt.
  Add: deletedAt DateTime?

Checked 1 model: 1 problem, 1 fixable with --fix.
`,
  })
})

test('--fix lists what it did, and exits with 0 when nothing is left', async () => {
  const { exitCode, stdout } = await run(['--fix'], folder(FILES))
  expect(exitCode).toBe(0)
  expect(stdout).toContain('schema.prisma: fixed missing-marker: A has no deletedAt.\n')
  expect(stdout).toContain('Checked 1 model: no problems left, 2 fixed.')
})

test('--json has the documented form', async () => {
  expect(JSON.parse((await run(['--json'], folder(FILES))).stdout)).toEqual({
    version: 1,
    files: ['schema.prisma'],
    models: 1,
    findings: [
      {
        rule: 'missing-marker',
        file: 'schema.prisma',
        line: 8,
        model: 'A',
        fields: ['deletedAt'],
        message: 'A has no deletedAt.',
        fix: 'Add: deletedAt DateTime?',
        fixable: true,
      },
    ],
    fixed: [],
  })
})

test.each([
  [['--fixx'], "Unknown option '--fixx'"],
  [['--fields'], 'argument missing'],
  [['--fields', 'timestamp'], 'Did you mean timestamps?'],
  [['--skip', 'encodng'], 'Did you mean encoding?'],
  [['--marker', 'a b'], "takes a field's name"],
  [['--marker', 'createdAt'], 'another base field'],
  [['a', 'b'], 'one schema'],
  [['a', '--config', 'b'], 'not both'],
  [[''], 'path is empty'],
])('%j is refused with exit code 2', async (args, words) => {
  expect(await run(args, folder(FILES))).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringContaining(words) })
})

test('--help and --version need no schema', async () => {
  expect(await run(['--help'], folder({}))).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^Usage/) })
  expect((await run(['-v'], folder({}))).stdout).toMatch(/^\d+\.\d+\.\d+/)
})

test('the README describes every rule', () => {
  const readme = readFileSync(own('README.md'), 'utf8')
  expect(RULES.filter((rule) => !readme.includes(`\n| \`${rule}\` `))).toEqual([])
})

describe.skipIf(!existsSync(own('dist/cli.mjs')))('the built command', () => {
  const files = { ...FILES, 'prisma.config.ts': "console.log('loaded')\nexport default {}" }
  // pnpm's NODE_PATH would lend the workspace's Prisma to any folder.
  const env = { ...process.env, NODE_PATH: '' }
  const spawn = (cwd: string) =>
    spawnSync(process.execPath, [own('bin/prisma-traits-check.mjs'), '--json'], { cwd, env, encoding: 'utf8' })

  test('sets its exit code, and keeps what a config prints out of the JSON', () => {
    const child = spawn(withPrisma(files))
    expect(child).toMatchObject({ status: 1, stderr: expect.stringContaining('loaded') })
    expect(JSON.parse(child.stdout).findings).toHaveLength(1)
  })

  test('does not pass over a config where Prisma is absent', () => {
    expect(spawn(folder(files))).toMatchObject({ status: 2, stdout: expect.stringContaining('not installed') })
  })
})
