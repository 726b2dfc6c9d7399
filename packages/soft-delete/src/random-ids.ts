// Prisma makes its random defaults only in an insert. A row that a create brings back needs new ones, or an old token would
// work again.

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz'
const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'

function draw(alphabet: string, length: number): string {
  return Array.from(
    crypto.getRandomValues(new Uint32Array(length)),
    (number) => alphabet[number % alphabet.length],
  ).join('')
}

/** A new value in the shape that such a default gives. Undefined for a default that is not random. */
export function randomId({ name, args: [argument] }: { name: string; args: readonly string[] }): string | undefined {
  const now = Date.now()
  switch (name) {
    case 'uuid': {
      const [random, time] = [crypto.randomUUID(), now.toString(16).padStart(12, '0')]
      return argument === '7' ? `${time.slice(0, 8)}-${time.slice(8)}-7${random.slice(15)}` : random
    }
    case 'cuid':
      return argument === '2' ? draw(DIGITS.slice(10), 1) + draw(DIGITS, 23) : `c${now.toString(36)}${draw(DIGITS, 16)}`
    case 'ulid':
      return (
        now
          .toString(32)
          .padStart(10, '0')
          .replace(/./g, (digit) => CROCKFORD[DIGITS.indexOf(digit)] as string) + draw(CROCKFORD, 16)
      )
    case 'nanoid':
      return draw(`${DIGITS}${DIGITS.slice(10).toUpperCase()}_-`, Number(argument ?? 21))
    default:
      return undefined
  }
}
