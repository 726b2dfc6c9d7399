import { loadAdapter } from '@prisma-traits/testing/database'
import { PrismaClient } from '../../generated/sqlite/client/client.ts'
import { type Figures, race, rounded } from '../measure.ts'
import { withTraits } from './clients.ts'

interface Config {
  readonly inlineSchema: string
  readonly runtimeDataModel: { readonly models: Record<string, unknown> }
}

/** Gives the client 297 more models. No query is sent, so they need no generated code. */
function with300Models(config: Config): Config {
  const names = Array.from({ length: 297 }, (_, index) => `Extra${index}`)
  const text = names.map(
    (name) => `model ${name} {\n id Int @id\n createdAt DateTime\n updatedAt DateTime\n deletedAt DateTime?\n}`,
  )
  const { models } = config.runtimeDataModel
  return {
    ...config,
    inlineSchema: [config.inlineSchema, ...text].join('\n'),
    runtimeDataModel: {
      ...config.runtimeDataModel,
      models: { ...models, ...Object.fromEntries(names.map((name) => [name, models.Client])) },
    },
  }
}

/** Building the chain of five traits, over building five empty extensions. */
export async function chain(): Promise<Figures> {
  const adapter = (await loadAdapter('sqlite'))('file::memory:')
  const prisma = new PrismaClient({ adapter, __internal: { configOverride: with300Models } } as never) as Parameters<
    typeof withTraits
  >[0]
  const empty = async (): Promise<unknown> => [prisma.$extends({}).$extends({}).$extends({}).$extends({}).$extends({})]
  const [plain = 0, time = 0] = await race(3000, [empty, async () => [withTraits(prisma)]])
  return { 'chain of five, 300 models': { 'empty ms': rounded(plain), traits: rounded(time / plain) } }
}
