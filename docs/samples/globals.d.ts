// What a sample may use without declaring it. A sample's own `const prisma` hides the one here.
import type { chain } from './chain.ts'
import type { PrismaClient } from './generated/prisma/client.ts'

declare global {
  const base: PrismaClient
  const prisma: typeof chain
}
