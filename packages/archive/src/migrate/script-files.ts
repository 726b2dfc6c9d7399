import { type FileHandle, open } from 'node:fs/promises'
import { resolve } from 'node:path'
import type { Dialect } from '../dialects/types.ts'
import { invalidOption, unsupported } from '../errors.ts'
import type { MoveHooks } from '../hooks.ts'

/** The settings under which the statements were written. */
function preamble({ scriptSettings }: Dialect): string {
  if (scriptSettings) return scriptSettings
  throw unsupported('filePaths writes scripts for MySQL and SQLite only.')
}

const lines = (statements: readonly string[]): string => statements.map((sql) => `${sql};\n`).join('')

/** A file of DELETEs for the source and a file of INSERTs for the target, with one transaction for each chunk. */
export function scriptFiles(paths: unknown): NonNullable<MoveHooks['script']> & { close(): Promise<void> } {
  const valid = Array.isArray(paths) && paths.length === 2 && paths.every((path) => typeof path === 'string')
  if (!valid || resolve(paths[0] as string) === resolve(paths[1] as string)) {
    throw invalidOption('filePaths must be two different paths: one for the DELETEs, then one for the INSERTs.')
  }
  const files: FileHandle[] = []
  const close = async () => void (await Promise.all(files.splice(0).map((file) => file.close())))
  return {
    async setUp(source, target, statements) {
      const heads = [
        `-- Run this on the source, and only after the file of INSERTs has run without an error.\n${lines([preamble(source.dialect)])}`,
        `-- Run this on the archive first.\n${lines([preamble(target.dialect), ...statements])}`,
      ]
      await close()
      // The files hold whole rows.
      for (const path of paths) files.push(await open(path, 'w', 0o600))
      for (const [i, file] of files.entries()) await file.appendFile(heads[i] as string)
    },
    async chunk({ deletes, inserts }) {
      if (inserts.length === 0) return
      // In this order, so that a crash leaves no DELETE without its INSERT.
      await files[1]?.appendFile(lines(['BEGIN', ...inserts, 'COMMIT']))
      await files[0]?.appendFile(lines(['BEGIN', ...deletes, 'COMMIT']))
    },
    close,
  }
}
