import { expect, test } from 'vitest'
import { checkText, header, model, places } from './support.ts'

const IGNORE = 'prisma-traits-check-ignore'
const bare = (name: string, ...lines: string[]) => model(name, 'id Int @id', ...lines)
const between = (middle: string) => header() + bare('A') + middle + bare('C')

test.each([
  ['above it', `// ${IGNORE} missing-marker\n/// A doc.\n${bare('B')}`],
  ['inside it', bare('B', `/// ${IGNORE} missing-id, missing-marker -- rows are logs`)],
  ['in a block comment', `/**\n * A log.\n * ${IGNORE} missing-marker */\n${bare('B')}`],
  ['after its brace', `${bare('B').trim()} // ${IGNORE} all\n`],
])('a comment %s silences that model only', async (_, middle) => {
  expect(await places('missing-marker', between(middle))).toEqual(['A(deletedAt)', 'C(deletedAt)'])
})

test('other rules still apply to the model', async () => {
  expect(await places('missing-timestamps', header() + bare('B', `// ${IGNORE} missing-marker`))).toHaveLength(2)
})

test('fields in brackets narrow it to one finding', async () => {
  const lines = ['a Int @unique', 'b Int', 'deleted Boolean', '@@unique([a, b])', `// ${IGNORE} blocked-unique(b, a)`]
  expect(await places('blocked-unique', header() + bare('B', ...lines))).toEqual(['B(a)'])
})

test('the words inside a string silence nothing', async () => {
  expect(await places('missing-marker', header() + bare('B', `a String @default("// ${IGNORE} all")`))).toHaveLength(1)
})

test.each([
  [
    bare('B', `// ${IGNORE} mising-marker`),
    ':3: prisma-traits-check-ignore names no rule with "mising-marker". Did you mean missing-marker?',
  ],
  [bare('B', `// ${IGNORE}`), "needs a rule's name"],
  [`${bare('B')}// ${IGNORE} all`, 'belongs in a model'],
])('a comment that would do nothing is an error (%#)', async (text, words) => {
  expect((await checkText(text)).error?.message).toContain(words)
})
