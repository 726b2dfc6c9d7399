import { spawn } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

const BIN = fileURLToPath(new URL('../bin/prisma-archive.mjs', import.meta.url))

/** Node's arguments that run some code before the command. */
export const preload = (code: string): string[] => ['--import', `data:text/javascript,${code}`]
export const AS_TERMINAL = preload('process.stderr.isTTY = process.stdin.isTTY = true')

/** A folder with these files, for this test. */
export function folderWith(files: Record<string, string | Buffer | object> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'archive-project-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(
      join(folder, path),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    )
  }
  return folder
}

export function command(args: string[], env: object = {}, nodeArgs: string[] = [], cwd = folderWith()) {
  const child = spawn(process.execPath, [...nodeArgs, BIN, ...args], { cwd, env: { PATH: process.env.PATH, ...env } })
  const output = { out: '', err: '' }
  child.stdout.on('data', (data) => (output.out += data))
  child.stderr.on('data', (data) => (output.err += data))
  const ended = new Promise<typeof output & { code: number | null }>((resolve) =>
    child.on('close', (code) => resolve({ ...output, code })),
  )
  /** Waits until standard error has this text. */
  const says = (text: string) =>
    new Promise<void>((resolve, reject) => {
      child.stderr.on('data', () => output.err.includes(text) && resolve())
      ended.then(() => reject(new Error(`It ended without saying "${text}": ${output.err}`)))
    })
  return Object.assign(ended, { child, says })
}
