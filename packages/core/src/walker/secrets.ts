import { isObject, toList } from '../base/objects.ts'
import type { Args, Data, Row } from '../base/records.ts'
import type { Change, LinkChange, Write } from '../contract/trait.ts'
import { type Cipher, textIn } from '../prisma/encryption.ts'
import type { Model, Relation } from '../schema/types.ts'

const CIPHER_TEXT = /^v\d+\.aesgcm\d+\./

/** The encrypted fields of one call. Core holds them as they are stored, and hooks see them in plain text. */
export class Secrets {
  readonly #cipher: Cipher
  readonly #args: Args
  /** The caller's own values, which the extension has encrypted. Text that merely looks so is not among them. */
  #given: Set<string> | undefined
  /** So that rows which an update gives one value can still share a statement. */
  readonly #encrypted = new Map<string, Data>()

  constructor(cipher: Cipher, args: Args) {
    this.#cipher = cipher
    this.#args = args
  }

  async open<T extends Data>(model: Model, values: T): Promise<T> {
    const plain = await this.#cipher.decrypt(model, values)
    return Object.keys(plain).length === 0 ? values : { ...values, ...plain }
  }

  /** Without the hashes, which are made again from whatever is written in the end. */
  async openData(model: Model, data: Data): Promise<Data> {
    const plain: Row = { ...(await this.open(model, data)) }
    for (const [name, hashes] of this.#cipher.fieldsOf(model))
      for (const hash of textIn(data[name]) === undefined ? [] : hashes) delete plain[hash]
    return plain
  }

  async openChange(model: Model, change: Change): Promise<Change> {
    const { previous, row } = change
    const plain = {
      previous: previous && (await this.open(model, previous)),
      row: row && (await this.open(model, row)),
    }
    return { ...change, ...plain, stored: { previous, row } }
  }

  async openLink({ model, target }: Relation, link: LinkChange): Promise<LinkChange> {
    const { row, other } = link
    return { ...link, row: await this.open(model, row), other: await this.open(target, other), stored: { row, other } }
  }

  /** The data as it is to be sent. */
  seal(model: Model, { data, action }: Pick<Write, 'data' | 'action'>): Data {
    let sealed = data
    for (const name of this.#cipher.fieldsOf(model).keys()) {
      const text = textIn(data[name])
      this.#given ??= textsIn(this.#args, new Set())
      if (text === undefined || this.#given.has(`${name} ${text}`)) continue
      const id = `${model.name}.${name} ${text}`
      const columns = this.#encrypted.get(id) ?? this.#cipher.encrypt(model, { [name]: text })
      if (action !== 'create') this.#encrypted.set(id, columns)
      sealed = { ...sealed, ...columns }
    }
    return sealed
  }
}

/** Each cipher text in the arguments, after its key. Another model may have a plain field of that name. */
function textsIn(args: unknown, found: Set<string>): Set<string> {
  for (const item of toList(args)) {
    for (const [key, value] of isObject(item) ? Object.entries(item) : []) {
      const text = textIn(value)
      if (text !== undefined && CIPHER_TEXT.test(text)) found.add(`${key} ${text}`)
      else if (key !== 'where') textsIn(value, found)
    }
  }
  return found
}
