import { randomUUID } from 'node:crypto'
import { describeEncryptedFields } from './encrypted-fields.ts'
import { onEachDatabase } from './support.ts'

const texts = new Map()
const hashOf = (text) => Buffer.from(text).toString('hex')

function encrypt(data) {
  const sealed = { ...data }
  for (const name of ['name', 'deletedReason']) {
    const text = data[name]?.set ?? data[name]
    if (typeof text !== 'string') continue
    sealed[name] = `v1.aesgcm256.${randomUUID()}`
    texts.set(sealed[name], text)
    if (name === 'name') sealed.nameHash = hashOf(text)
  }
  return sealed
}

async function $allOperations({ model, args, query }) {
  if (model !== 'Patient') return query(args)
  const { data, where } = args
  const row = await query({
    ...args,
    ...(data && { data: encrypt(data) }),
    ...(where?.name && { where: { nameHash: hashOf(where.name) } }),
  })
  for (const [name, value] of Object.entries(row ?? {})) if (texts.has(value)) row[name] = texts.get(value)
  return row
}

onEachDatabase('beside an extension like prisma-field-encryption', (db) =>
  describeEncryptedFields(db, { name: 'prisma-field-encryption', query: { $allModels: { $allOperations } } }),
)
