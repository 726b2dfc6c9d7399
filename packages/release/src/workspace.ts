import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from './run.ts'

export const RELEASE: string = fileURLToPath(new URL('..', import.meta.url))
export const ROOT: string = join(RELEASE, '../..')
export const TSC: string = join(ROOT, 'node_modules/.bin/tsc')
export const PRISMA: string = join(RELEASE, 'node_modules/.bin/prisma')

/** Files that are committed or could be, from the root. */
export function repositoryFiles(...patterns: string[]): string[] {
  const list = (...options: string[]): string[] =>
    run(ROOT, ['git', 'ls-files', '-z', ...options, '--', ...patterns]).split('\0')
  const deleted = new Set(list('--deleted'))
  return list('--cached', '--others', '--exclude-standard').filter((file) => file && !deleted.has(file))
}

/** Writes a text as it is, and anything else as JSON. */
export function writeFiles(folder: string, files: Readonly<Record<string, string | object>>): void {
  for (const [name, content] of Object.entries(files)) {
    const file = join(folder, name)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content, null, 2))
  }
}
