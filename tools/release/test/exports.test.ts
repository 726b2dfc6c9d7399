import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { PACKAGES, ROOT } from '../src/workspace.ts'

// A name that has been released stays, so a change to exports.txt may only add lines.
test('the packages export the names on record, types included', async () => {
  const lines = [...PACKAGES].flatMap(([folder, { exports }]) =>
    Object.entries(exports).flatMap(([path, target]) => {
      if (typeof target === 'string' || path === './syntax' || path === './project') return []
      const declarations = readFileSync(join(ROOT, 'packages', folder, target.import.replace('.mjs', '.d.mts')), 'utf8')
      const [, list] =
        /^export (?:type )?\{(.*)\}/m.exec(declarations) ?? expect.fail(`${target.import} has no exports.`)
      return String(list)
        .split(',')
        .map((item) => `${path.replace('.', folder)} ${item.trim().split(' ').at(-1)}\n`)
    }),
  )
  await expect(lines.sort().join('')).toMatchFileSnapshot('exports.txt')
})
