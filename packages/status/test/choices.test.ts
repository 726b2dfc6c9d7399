import { expect, test } from 'vitest'
import { choices } from '../src/index.ts'

const Size = choices({ small: { value: 0, label: 'Small' }, large: 2, other: 'Something else' })

test('options keep their order, and the name fills in what is missing', () => {
  expect(Size.options).toEqual([
    { name: 'small', value: 0, label: 'Small' },
    { name: 'large', value: 2, label: 'large' },
    { name: 'other', value: 'other', label: 'Something else' },
  ])
  expect(choices(['a']).options).toEqual([{ name: 'a', value: 'a', label: 'a' }])
})

test('values and labels are listed by name', () => {
  expect([Size.values.large, Size.labels.small]).toEqual([2, 'Small'])
})

test('a choice is found by its name, value or label, and by a number sent as text', () => {
  const found = [Size.byName('small'), Size.byValue(0), Size.byLabel('Small'), Size.byValue('0')]
  expect(found).toEqual(Array(4).fill(Size.options[0]))
})

test('has knows stored values only', () => {
  expect([0, '0', 'small', null].map(Size.has)).toEqual([true, false, false, false])
})

test.each(['smal', 'constructor', undefined, ['small']])('looking up %j throws', (name) => {
  expect(() => Size.byName(name)).toThrow(expect.objectContaining({ code: 'UNKNOWN_CHOICE' }))
})

test.each([
  [[]],
  [null],
  [[1]],
  [['a', 'a']],
  [{ a: 1, b: 1 }],
  [{ a: 'A', b: 'A' }],
  [{ a: 1.5 }],
  [{ a: { lable: 'A' } }],
])('choices(%j) is refused', (definitions) => {
  expect(() => choices(definitions)).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }))
})
