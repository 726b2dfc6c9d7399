import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { validate } from '@prisma/prisma-schema-wasm'
import { expect, onTestFinished } from 'vitest'
import { run } from '../src/run.ts'

export interface Report {
  readonly exitCode: number
  readonly files: string[]
  readonly models: number
  readonly findings: {
    rule: string
    file: string
    line: number
    model: string | null
    fields: string[]
    message: string
    fix: string
    fixable: boolean
  }[]
  readonly fixed: { rule: string }[]
  readonly error?: { code: string; message: string }
}

export const STAMPS = 'createdAt DateTime @default(now())\n  updatedAt DateTime @updatedAt'

/** Seven lines, so that a body's first line is line 8. */
export function header(provider = 'postgresql', setting = ''): string {
  const generator = 'generator client {\n  provider = "prisma-client"\n  previewFeatures = ["partialIndexes"]\n}'
  return `${generator}\ndatasource db {\n  provider = "${provider}"${setting && `\n  ${setting}`}\n}\n`
}

export function model(name: string, ...lines: string[]): string {
  return `model ${name} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`
}

/** A temporary folder with these files, removed after the test. */
export function folder(files: Record<string, string | Buffer>): string {
  const root = mkdtempSync(join(tmpdir(), 'traits-check-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  return root
}

/** As `folder`, in a project that has Prisma installed. */
export function withPrisma(files: Record<string, string>): string {
  const cwd = folder(files)
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), join(cwd, 'node_modules'))
  return cwd
}

export async function report(cwd: string, ...args: string[]): Promise<Report> {
  const { exitCode, stdout } = await run(['--json', ...args], cwd)
  return { exitCode, ...JSON.parse(stdout) }
}

export function checkText(text: string | Buffer, ...args: string[]): Promise<Report> {
  return report(folder({ 'schema.prisma': text }), ...args)
}

/** The findings of one rule, in a schema that Prisma accepts. */
export async function findings(rule: string, text: string, ...args: string[]): Promise<Report['findings']> {
  expectValid(text)
  const result = await checkText(text, ...args)
  expect(result.error).toBeUndefined()
  return result.findings.filter((finding) => finding.rule === rule)
}

/** As `findings`, each written as `Model(fields)`. */
export async function places(rule: string, text: string, ...args: string[]): Promise<string[]> {
  return (await findings(rule, text, ...args)).map(({ model, fields }) => `${model}(${fields.join(', ')})`)
}

export function expectValid(...files: string[]): void {
  validate(JSON.stringify({ prismaSchema: files.map((text, index) => [`${index}.prisma`, text]), noColor: true }))
}

/** Runs `--fix`, and asserts that it only added lines, that Prisma accepts them, and that nothing is left to add. */
export async function fixed(text: string, ...args: string[]): Promise<string> {
  const cwd = folder({ 'schema.prisma': text })
  const read = () => readFileSync(join(cwd, 'schema.prisma'), 'utf8')
  const first = await report(cwd, '--fix', ...args)
  expect(first.error).toBeUndefined()
  const result = read()
  expectValid(result)
  expect(first.findings.filter(({ fixable }) => fixable)).toEqual([])

  const lines = text.split(/(?<=\n|\r(?!\n))/)
  let kept = 0
  for (const line of result.split(/(?<=\n|\r(?!\n))/)) if (line === lines[kept]) kept++
  expect(lines.slice(kept, kept + 1)).toEqual([])

  expect(await report(cwd, '--fix', ...args)).toEqual({ ...first, fixed: [] })
  expect(read()).toBe(result)
  return result
}
