import { run } from './cli/run.ts'

void run(process.argv.slice(2), process.cwd()).then(({ exitCode, stdout, stderr }) => {
  // The app's module may have left a timer or a pool open.
  process.stderr.write(stderr, () => process.stdout.write(stdout, () => process.exit(exitCode)))
})
