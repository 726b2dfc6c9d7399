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

test('numberFrom numbers the choices, and goes on after a value of your own', () => {
  expect(choices(['a', 'b'], { numberFrom: 0 }).values).toEqual({ a: 0, b: 1 })
  const { options } = choices({ a: 'First', b: 10, c: { label: 'Third' } }, { numberFrom: 1 })
  expect(options.map(({ value, label }) => `${value} ${label}`)).toEqual(['1 First', '10 b', '11 Third'])
  expect(() => choices({ a: 'A', b: 1 }, { numberFrom: 1 })).toThrow('Two choices have the value 1')
  expect(() => choices({ a: { value: 'a' } }, { numberFrom: 1 })).toThrow('must be an integer')
  expect(() => choices(['a'], { numberFrom: 0.5 })).toThrow('must be an integer')
})
