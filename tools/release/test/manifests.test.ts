import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { type Manifest, manifestOf, PACKAGES, ROOT } from '../src/workspace.ts'

const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8')

const entriesOf = ({ exports }: Manifest) =>
  Object.entries(exports).flatMap(([path, target]) => (typeof target === 'string' ? [] : [{ path, ...target }]))

describe.each([...PACKAGES])('%s', (folder, { name, dependencies = {}, peerDependencies = {} }) => {
  test("has the repository's licence and a README", () => {
    expect(read('packages', folder, 'LICENSE')).toBe(read('LICENSE'))
    expect(read('packages', folder, 'README.md')).toContain(name)
  })

  test('has only peer ranges with both bounds', () => {
    const bounded = /^(\^[\d.]+|>=[\d.]+ <[\d.]+)$/
    const ranges = Object.values(peerDependencies).flatMap((range) => range.split(' || '))
    expect(ranges.filter((range) => !bounded.test(range))).toEqual([])
  })

  test('depends on no package of ours but core', () => {
    const ours = Object.keys({ ...dependencies, ...peerDependencies }).filter((one) =>
      one.startsWith('@prisma-traits/'),
    )
    expect(ours).toEqual(folder === 'core' ? [] : ['@prisma-traits/core'])
  })
})

describe('the package that Git gives', () => {
  const root = manifestOf(ROOT)
  const all = [...PACKAGES.values()]

  test('has a subpath for each entry point of each package', () => {
    const expected = [...PACKAGES].flatMap(([folder, manifest]) =>
      entriesOf(manifest).map((entry) => ({
        path: entry.path.replace('.', `./${folder}`),
        import: entry.import.replace('./dist', `./dist/${folder}`),
        require: entry.require.replace('./dist', `./dist/${folder}`),
      })),
    )
    expect(new Set(entriesOf(root))).toEqual(new Set(expected))
  })

  test('has types for each subpath where TypeScript does not read exports', () => {
    const types = entriesOf(root).map(({ path, require }) => [path.slice(2), [require.replace('.cjs', '.d.cts')]])
    expect(root.typesVersions).toEqual({ '*': Object.fromEntries(types) })
  })

  test('has every command', () => {
    expect(Object.keys(root.bin ?? {}).sort()).toEqual(all.flatMap(({ bin = {} }) => Object.keys(bin)).sort())
  })

  test.each(['dependencies', 'peerDependencies'] as const)('has the %s of every package', (kind) => {
    const { '@prisma-traits/core': _, ...needed } = Object.assign({}, ...all.map((manifest) => manifest[kind]))
    expect(root[kind] ?? {}).toEqual(needed)
  })
})
