import { spawnSync } from 'node:child_process'

interface Outcome {
  readonly ok: boolean
  readonly stdout: string
  /** Both streams. */
  readonly output: string
}

type Variables = Readonly<Record<string, string | undefined>>

// pnpm hands its own settings and this workspace's to its scripts. An app outside the workspace must not get them.
const FROM_PNPM = /^(npm_config_(?!registry$)|npm_(package|lifecycle|command|execpath)|pnpm_|NODE_PATH$|INIT_CWD$)/

export function attempt(cwd: string, [command, ...args]: readonly string[], variables: Variables = {}): Outcome {
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !FROM_PNPM.test(name))),
    NO_COLOR: '1',
    CHECKPOINT_DISABLE: '1',
    // Prisma downloads the schema engine unless this names an executable. Generating never runs it.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    ...variables,
  }
  const result = spawnSync(command as string, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  if (result.error) throw result.error
  return { ok: result.status === 0, stdout: result.stdout, output: result.stdout + result.stderr }
}

/** Gives what the command printed, or throws with it. */
export function run(cwd: string, command: readonly string[], variables: Variables = {}): string {
  const { ok, stdout, output } = attempt(cwd, command, variables)
  if (!ok) throw new Error(`${command.join(' ')} failed in ${cwd}:\n${output}`)
  return stdout
}
