// What a sample may use without declaring it. A sample's own `const prisma` hides the one here.
import type { PrismaPg } from '@prisma/adapter-pg'
import type { chain } from './chain.ts'
import type { PrismaClient } from './generated/prisma/client.ts'

declare global {
  const adapter: PrismaPg
  const base: PrismaClient
  const prisma: typeof chain
}
