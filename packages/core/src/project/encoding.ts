import { isUtf8 } from 'node:buffer'
import { TraitError } from '../base/errors.ts'

export interface Encoded {
  /** Without the byte-order mark. */
  readonly text: string
  readonly encoding: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE'
  readonly hasMark: boolean
}

const MARK = '\uFEFF'

/** Decodes a file whose bytes show their encoding. A code page is refused, since a wrong guess would corrupt it. */
export function decode(bytes: Buffer, name: string): Encoded {
  const encoding = detect(bytes)
  const refuse = (why: string) => new TraitError('INVALID_ENCODING', `${name}${why} Save the file as UTF-8.`)
  if (encoding === 'UTF-8' && !isUtf8(bytes) && !bytes.includes(0)) {
    const lines = bytes.toString('latin1').split(/\r\n?|\n/)
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1
    throw refuse(`:${line}: This line is not UTF-8. It may be in a code page such as Windows-1252.`)
  }
  const text = decodeExactly(bytes, encoding)
  if (text === undefined || text.includes('\0')) throw refuse(' is neither UTF-8 nor UTF-16 text.')
  const hasMark = text.startsWith(MARK)
  return { text: text.replace(/^\uFEFF+/, ''), encoding, hasMark }
}

export function encode({ text, encoding, hasMark }: Encoded): Buffer {
  const bytes = Buffer.from(hasMark ? MARK + text : text, encoding === 'UTF-8' ? 'utf8' : 'utf16le')
  return encoding === 'UTF-16BE' ? bytes.swap16() : bytes
}

// A schema starts with an ASCII character, so even without a mark the place of its zero byte gives the order.
function detect([first, second]: Buffer): Encoded['encoding'] {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'UTF-16LE'
  if ((first === 0xfe && second === 0xff) || first === 0) return 'UTF-16BE'
  return 'UTF-8'
}

function decodeExactly(bytes: Buffer, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    return undefined
  }
}
