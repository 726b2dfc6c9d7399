// Deletes a comment and then a post, in a process of its own whose clock stands still.
import { loadAdapter } from '../../../../tools/testing/src/adapters.ts'
import { softDelete } from '../../src/index.ts'

const { provider, url, now } = JSON.parse(process.env.DELETE_JOB)
const { PrismaClient } = await import(`../../generated/${provider}/client/client.ts`)
const plain = new PrismaClient({ adapter: (await loadAdapter(provider))(url) })
const prisma = plain.$extends(softDelete({ now: () => new Date(now) }))
await prisma.comment.delete({ where: { id: 3 } })
await prisma.post.delete({ where: { id: 1 } })
await plain.$disconnect()
