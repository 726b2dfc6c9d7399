// prisma-field-encryption works in a query hook, so it never meets a value that a handler sets after that has run.

import type { Args, Row } from '../base/records.ts'
import type { Client } from './client.ts'

export type Hook = (params: {
  model: string
  operation: string
  args: Args
  query(args: Args): unknown
}) => Promise<unknown>

export function encryptionOf(client: Client): Hook | undefined {
  let node = client._extensions.head
  while (node && node.extension?.name !== 'prisma-field-encryption') node = node.previous
  return (node?.extension.query as { $allModels?: { $allOperations?: Hook } } | undefined)?.$allModels?.$allOperations
}

/** Asks the hook, with no database behind it, which of these values belong encrypted and are not. */
export async function plainAmong(hook: Hook, model: string, values: Row): Promise<string[]> {
  let sent = values
  const query = (args: Args): Row => {
    sent = args.data as Row
    return { ...values }
  }
  const read = (await hook({ model, operation: 'update', args: { data: { ...values } }, query })) as Row
  return Object.keys(values).filter((name) => sent[name] !== values[name] && read[name] === values[name])
}
