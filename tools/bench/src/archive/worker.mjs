// One move in a process of its own, with no TypeScript loader to add to its time and memory.
import { createArchiver } from '@prisma-traits/archive'

const { connect, move } = JSON.parse(process.env.ARCHIVE_BENCH_JOB)
const archiver = createArchiver(connect)
// Connects and makes the archive table, as the ceiling does before its clock starts.
await archiver.move({ ...move, limit: 0 })
const { durationMs, serverSide } = await archiver.move(move)
await archiver.close()
console.log(JSON.stringify({ durationMs, serverSide, peakMb: process.resourceUsage().maxRSS / 1024 }))
