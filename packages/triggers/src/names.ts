import { createHash } from 'node:crypto'
import { type Event, PREFIX } from './sql/writer.ts'

const VERSION = 1
// PostgreSQL's limit, which is the lowest.
const MAX_NAME_BYTES = 63
// MySQL's.
const MAX_MESSAGE_LENGTH = 128

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 8)

/** Depends on nothing but the table's name. One that is long or unusual is cut, and told from others by a hash. */
export function nameOf(table: string, event: Event): string {
  const named = (part: string): string => `${PREFIX}${VERSION}_${part}_${event}`
  if (/^\w+$/.test(table) && named(table).length <= MAX_NAME_BYTES) return named(table)
  const room = MAX_NAME_BYTES - named(`_${digest(table)}`).length
  return named(`${table.replace(/\W/g, '_').slice(0, room)}_${digest(table)}`)
}

export function messageOf(rule: string, text: string): string {
  const whole = `prisma-traits ${rule} rule: ${text}.`
  // MySQL takes a message in whatever character set its session has.
  const plain = whole.replace(/[^ -~]/g, '_')
  if (plain === whole && whole.length <= MAX_MESSAGE_LENGTH) return whole
  return `${plain.slice(0, MAX_MESSAGE_LENGTH - 11)} (${digest(whole)})`
}
