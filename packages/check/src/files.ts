import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { attempt, encode, type SchemaFile } from '@prisma-traits/core/project'

/** Writes every file beside its original before it replaces any, so that a full disk or a locked file costs nothing. */
export function writeFiles(files: readonly SchemaFile[]): void {
  const drafts = files.map((file) => ({ file, draft: `${file.path}.${randomUUID()}.tmp` }))
  try {
    for (const { file, draft } of drafts) {
      attempt('write', file.name, () => {
        fs.accessSync(file.path, fs.constants.W_OK)
        const { mode, uid, gid } = fs.statSync(file.path)
        fs.writeFileSync(draft, encode(file), { flag: 'wx' })
        fs.chmodSync(draft, mode)
        // Run as root in a container, the command would otherwise take the file from its owner.
        if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid)
      })
    }
    for (const { file, draft } of drafts) attempt('write', file.name, () => fs.renameSync(draft, file.path))
  } finally {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft)
  }
}
