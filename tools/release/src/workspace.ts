import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from './run.ts'

export const RELEASE: string = fileURLToPath(new URL('..', import.meta.url))
export const ROOT: string = join(RELEASE, '../..')
export const TSC: string = join(ROOT, 'node_modules/.bin/tsc')
export const PRISMA: string = join(RELEASE, 'node_modules/.bin/prisma')

export interface Manifest {
  readonly name: string
  readonly version: string
  readonly bin?: Readonly<Record<string, string>>
  readonly scripts?: Readonly<Record<string, string>>
  readonly exports: Readonly<Record<string, string | { import: string; require: string }>>
  readonly typesVersions?: { readonly '*': Readonly<Record<string, string[]>> }
  readonly dependencies?: Readonly<Record<string, string>>
  readonly devDependencies?: Readonly<Record<string, string>>
  readonly peerDependencies?: Readonly<Record<string, string>>
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}

/** The published packages, by folder. */
export const PACKAGES: ReadonlyMap<string, Manifest> = new Map(
  readdirSync(join(ROOT, 'packages')).map((name) => [name, manifestOf(join(ROOT, 'packages', name))] as const),
)

/** The versions of these dependencies that the workspace has installed. */
export function installed(...names: string[]): Record<string, string> {
  const versionOf = (name: string): string => {
    const folders = [RELEASE, ROOT, join(ROOT, 'tools/testing')].map((owner) => join(owner, 'node_modules', name))
    return manifestOf(folders.find(existsSync) ?? name).version
  }
  return Object.fromEntries(names.map((name) => [name, versionOf(name)]))
}

export function fixture(path: string): string {
  return readFileSync(join(RELEASE, 'fixtures', path), 'utf8')
}

/** Files that are committed or could be, from the root. */
export function repositoryFiles(...patterns: string[]): string[] {
  const list = (...options: string[]): string[] =>
    run(ROOT, ['git', 'ls-files', '-z', ...options, '--', ...patterns]).split('\0')
  const deleted = new Set(list('--deleted'))
  return list('--cached', '--others', '--exclude-standard').filter((file) => file && !deleted.has(file))
}

/** Copies these parts of the repository, as they are now, without what is built or installed. */
export function copyRepository(folder: string, ...patterns: string[]): void {
  for (const file of repositoryFiles(...patterns)) cpSync(join(ROOT, file), join(folder, file))
}

/** Writes a text as it is, and anything else as JSON. */
export function writeFiles(folder: string, files: Readonly<Record<string, string | object>>): void {
  for (const [name, content] of Object.entries(files)) {
    const file = join(folder, name)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content, null, 2))
  }
}
