import { run } from './run.ts'

// A reader such as `head` may close the pipe early, which is no failure of the check.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

const { exitCode, stdout, stderr } = await run(process.argv.slice(2), process.cwd())
process.stdout.write(stdout)
process.stderr.write(stderr)
process.exitCode = exitCode
