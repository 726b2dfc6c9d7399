import type { Model, Row } from '@prisma-traits/core'

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi
/** As many as a program needs to print a double. Fractions within that are taken for the nearest one. */
const DOUBLE_DIGITS = 17

const digitsOf = (number: string): string => {
  const digits = number.replace(/e.*|\D/gi, '').replace(/^0+/, '')
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

function isRounded(literal: string): boolean {
  if (literal.length < 16 || literal.startsWith('"')) return false
  const digits = digitsOf(literal)
  return digits !== digitsOf(String(Number(literal))) && (!/[.e]/i.test(literal) || digits.length > DOUBLE_DIGITS)
}

/** `body`, with infinity for each number that parsing `text` has rounded, which its column then refuses. A Float may round. */
export function withoutRounding(model: Model, body: Row, text: string): Row {
  const marked = text.replace(STRING_OR_NUMBER, (literal) => (isRounded(literal) ? '1e999' : literal))
  if (marked === text) return body
  const members = Object.entries(JSON.parse(marked) as Row)
  return Object.fromEntries(
    members.map(([name, value]) => [name, model.fields.get(name)?.type === 'Float' ? body[name] : value]),
  )
}
