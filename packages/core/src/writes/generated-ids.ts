// Prisma makes these ids as it sends an insert, and a bulk insert on MySQL does not tell them. Ours have the same form.

import { randomBytes, randomInt, randomUUID } from 'node:crypto'
import type { Field } from '../schema/types.ts'

const BASE_36 = '0123456789abcdefghijklmnopqrstuvwxyz'
const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'
const URL_SAFE = `${BASE_36}ABCDEFGHIJKLMNOPQRSTUVWXYZ_-`

function random(alphabet: string, length: number): string {
  return Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('')
}

function digits(value: number, alphabet: string, length: number): string {
  return Array.from(
    value.toString(alphabet.length).padStart(length, '0'),
    (digit) => alphabet[BASE_36.indexOf(digit)],
  ).join('')
}

/** Makes the ids of one insert from each row's position. Those that begin with the time sort in the rows' order. */
export function idMaker({ default: given, type }: Field): ((position: number) => string) | undefined {
  if (given?.kind !== 'function' || type !== 'String') return undefined
  const [version] = given.args
  const now = Date.now()
  switch (given.name) {
    case 'uuid':
      if (version !== '7') return () => randomUUID()
      return (position) => {
        const hex = `${digits(now, BASE_36.slice(0, 16), 12)}7${digits(position, BASE_36.slice(0, 16), 3)}${random('89ab', 1)}${randomBytes(8).toString('hex').slice(1)}`
        return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
      }
    case 'cuid':
      if (version === '2') return () => random(BASE_36.slice(10), 1) + random(BASE_36, 23)
      return (position) => `c${digits(now, BASE_36, 8)}${digits(position, BASE_36, 4)}${random(BASE_36, 12)}`
    case 'ulid':
      return (position) => digits(now, CROCKFORD, 10) + digits(position, CROCKFORD, 2) + random(CROCKFORD, 14)
    case 'nanoid':
      return () => random(URL_SAFE, Number(version ?? 21))
    default:
      return undefined
  }
}
