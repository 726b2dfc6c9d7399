import { expect, test } from 'vitest'
import { compileSamples, samplesOf } from '../src/samples.ts'

const page = (...lines: string[]) => samplesOf('docs/page.md', lines.join('\n'))

test('finds ts blocks in lists and quotes, and none in another block', () => {
  const samples = page(
    ...['````md', '```ts', 'shown', '```', '````'],
    ...['- Item', '  ```ts', '  listed', '  ```'],
    ...['> ```typescript title="a"', '> quoted', '> ```'],
    ...['```sh', 'shell', '```', '```ts\r', 'unclosed'],
  )
  expect(samples.map(({ line, code }) => [line, code.trim()])).toEqual([
    [8, 'listed'],
    [11, 'quoted'],
    [17, 'unclosed'],
  ])
})

test('places an error on its line of the page, and keeps samples apart', { timeout: 180_000 }, () => {
  const errors = compileSamples(
    page(
      ...['```ts', '// db.ts', 'export const id = 1', '```'],
      ...['```ts', "import { id } from './db.ts'", 'base.post.findUnique({ where: { id, title: 1 } })', '```'],
      ...['```ts', 'id', '```'],
    ),
  )
  expect(errors.match(/^\S+:\d+(?=:\d+:)/gm)?.sort()).toEqual(['docs/page.md:10', 'docs/page.md:7'])
})

test('types the actor as an app declares it', { timeout: 180_000 }, () => {
  const errors = compileSamples(
    page(
      ...['```ts', 'declare global { namespace PrismaTraits { interface Context { actor?: { id: number } } } }'],
      ...['prisma.$withContext({ actor: { id: 1 } }, () => {})', "prisma.$withContext({ actor: 'ann' }, () => {})"],
      ...[
        "export const idOf = ({ actor }: import('@prisma-traits/core').Context): number | undefined => actor?.id",
        '```',
      ],
    ),
  )
  expect(errors.match(/^\S+:\d+(?=:\d+:)/gm)).toEqual(['docs/page.md:4'])
})
