// prisma-field-encryption works in a query hook, which has run before the traits see a call, and never meets their own
// statements. So its hook is called here, with no database behind it, to encrypt and decrypt.

import { TraitError } from '../base/errors.ts'
import type { Args, Data, Row } from '../base/records.ts'
import type { Model } from '../schema/types.ts'
import type { Client } from './client.ts'

type Hook = (params: { model: string; operation: string; args: Args; query(args: Args): unknown }) => Promise<unknown>

export class Cipher {
  readonly #hook: Hook
  readonly #fields = new Map<Model, ReadonlyMap<string, readonly string[]>>()

  constructor(hook: Hook) {
    this.#hook = hook
  }

  /** The fields that are encrypted when written, each with the columns that then get its hash. */
  fieldsOf(model: Model): ReadonlyMap<string, readonly string[]> {
    let found = this.#fields.get(model)
    if (!found) {
      const texts = [...model.fields.values()].filter(({ type, isList }) => type === 'String' && !isList)
      const entries = texts.flatMap(({ name }) => {
        const { [name]: stored, ...hashes } = this.encrypt(model, { [name]: 'sample' })
        return stored === 'sample' ? [] : [[name, Object.keys(hashes)] as const]
      })
      found = new Map(entries)
      this.#fields.set(model, found)
    }
    return found
  }

  encrypt(model: Model, data: Data): Data {
    let sent: Data | undefined
    const query = (args: Args): Row => {
      sent = args.data as Data
      return {}
    }
    this.#hook({ model: model.name, operation: 'update', args: { data: { ...data } }, query }).catch(() => {})
    if (sent) return sent
    const message = `prisma-field-encryption did not encrypt a ${model.name} for the traits. They are tested with its version 1.6.`
    throw new TraitError('UNSUPPORTED_QUERY', message, { model: model.name })
  }

  /** The plain text of those values which are cipher text. */
  async decrypt(model: Model, values: Data): Promise<Row> {
    const texts = Object.entries(values).flatMap(([name, input]) => {
      const text = model.fields.get(name)?.type === 'String' ? textIn(input) : undefined
      return text === undefined ? [] : [[name, text] as const]
    })
    const query = (): Row => Object.fromEntries(texts)
    const read = (await this.#hook({ model: model.name, operation: 'findFirst', args: {}, query })) as Row
    return Object.fromEntries(texts.filter(([name, text]) => read[name] !== text).map(([name]) => [name, read[name]]))
  }
}

/** The text that a value or `{ set }` writes. */
export function textIn(input: unknown): string | undefined {
  const value = (input as { set?: unknown } | null | undefined)?.set ?? input
  return typeof value === 'string' ? value : undefined
}

const ciphers = new WeakMap<Hook, Cipher>()

export function cipherOf(client: Client): Cipher | undefined {
  let node = client._extensions.head
  while (node && node.extension?.name !== 'prisma-field-encryption') node = node.previous
  const hook = (node?.extension.query as { $allModels?: { $allOperations?: Hook } } | undefined)?.$allModels
    ?.$allOperations
  if (hook && !ciphers.has(hook)) ciphers.set(hook, new Cipher(hook))
  return hook && ciphers.get(hook)
}
