import * as fs from 'node:fs'
import { extname, join, relative, sep } from 'node:path'
import { TraitError } from '../base/errors.ts'
import { decode, type Encoded } from './encoding.ts'

export interface SchemaFile extends Encoded {
  /** With links resolved, so that a write goes through a link and does not replace it. */
  readonly path: string
  /** The path in reports: from the working directory, with forward slashes. */
  readonly name: string
}

const MAX_MEGABYTES = 10

/** Reads one file, or the `.prisma` files at any depth of a folder. */
export function readFiles(root: string, cwd: string): SchemaFile[] {
  const files: SchemaFile[] = []
  const seen = new Set<string>()
  let size = 0

  function visit(given: string): void {
    const name = relative(cwd, given).replaceAll(sep, '/') || '.'
    const stats = attempt('read', name, () => fs.statSync(given, { throwIfNoEntry: false }))
    if (!stats?.isDirectory() && given !== root && extname(given) !== '.prisma') return
    if (!stats) throw new TraitError('SCHEMA_NOT_FOUND', `${name} does not exist.`)
    const path = fs.realpathSync(given)
    if (seen.has(path)) return
    seen.add(path)
    if (stats.isDirectory()) {
      const entries = attempt('read', name, () => fs.readdirSync(given))
      for (const entry of entries.sort()) if (entry !== 'node_modules') visit(join(given, entry))
      if (given === root && files.length === 0) throw new TraitError('SCHEMA_NOT_FOUND', `${name} has no .prisma file.`)
      return
    }
    if (!stats.isFile()) throw new TraitError('SCHEMA_NOT_FOUND', `${name} is neither a file nor a folder.`)
    size += stats.size
    if (size > MAX_MEGABYTES * 2 ** 20) {
      throw new TraitError('SCHEMA_TOO_LARGE', `${name} takes the schema past the limit of ${MAX_MEGABYTES} MB.`)
    }
    const bytes = attempt('read', name, () => fs.readFileSync(path))
    files.push({ path, name, ...decode(bytes, name) })
  }

  visit(root)
  return files
}

export function attempt<Result>(verb: 'read' | 'write', name: string, action: () => Result): Result {
  try {
    return action()
  } catch (cause) {
    throw new TraitError('FILE_ERROR', `Cannot ${verb} ${name}: ${(cause as Error).message}`, { cause })
  }
}
