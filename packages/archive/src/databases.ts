// The source and the target: opens a session on each, and finds out whether one transaction reaches both.
import { DIALECTS } from './dialects/index.ts'
import { openEndpoint, unwrap } from './drivers/open.ts'
import type { Endpoint, IfMissing, Role } from './drivers/types.ts'
import { invalidOption } from './errors.ts'
import { Session } from './session.ts'

/** A connection to each side. */
export interface Sessions {
  readonly source: Session
  /** The source's own session when `sharedTransaction`. */
  readonly target: Session
  /** One transaction reaches both sides. */
  readonly sharedTransaction: boolean
  readonly sameServer: boolean
  readonly targetNamespace: string
}

type TargetLocation = Pick<Sessions, 'sharedTransaction' | 'sameServer' | 'targetNamespace'>

interface DatabasesOptions {
  readonly source: unknown
  readonly target?: unknown
  readonly serverSide?: boolean | undefined
  readonly targetNamespace?: string | undefined
  /** What errors call the source. */
  readonly role?: Role
}

export class Databases {
  readonly #source: Endpoint
  readonly #target: Endpoint
  readonly #options: DatabasesOptions
  #targetLocation: TargetLocation | undefined
  #closed = false

  constructor(options: DatabasesOptions) {
    const { source, target = source } = options
    this.#options = options
    this.#source = openEndpoint(source, options.role ?? 'source')
    const same = unwrap(source) === unwrap(target) && (typeof source !== 'string' || options.serverSide !== false)
    this.#target = same ? this.#source : openEndpoint(target, 'target')
  }

  /** Whether a dropped connection can be replaced. */
  canReconnect(role: unknown): boolean {
    return !(role === 'target' ? this.#target : this.#source).single
  }

  get canOverlap(): boolean {
    return [this.#source, this.#target].every(
      ({ single, engine }) => !single && DIALECTS[engine].supports.concurrentWriters,
    )
  }

  get hasConnected(): boolean {
    return this.#targetLocation !== undefined
  }

  async useSource<T>(work: (source: Session) => Promise<T>): Promise<T> {
    if (this.#closed) throw invalidOption('This archiver is closed.')
    const source = await Session.open(this.#source, this.#options.role ?? 'source', 'refuse')
    try {
      return await work(source)
    } finally {
      await source.release()
    }
  }

  /** Always takes the source first, so that callers who wait for small pools cannot block each other. */
  use<T>(ifMissing: IfMissing, work: (sessions: Sessions) => Promise<T>): Promise<T> {
    return this.useSource(async (source) => {
      if (this.#source === this.#target) this.#targetLocation ??= await this.#compare(source, source)
      if (this.#targetLocation?.sharedTransaction) return work({ ...this.#targetLocation, source, target: source })
      const target = await Session.open(this.#target, 'target', ifMissing)
      try {
        this.#targetLocation ??= await this.#compare(source, target)
        return await work({
          ...this.#targetLocation,
          source,
          target: this.#targetLocation.sharedTransaction ? source : target,
        })
      } finally {
        await target.release()
      }
    })
  }

  /** Asks the servers, since two URLs that look nothing alike may name one database. */
  async #compare(source: Session, target: Session): Promise<TargetLocation> {
    const { dialect } = source
    const sameServer = source === target || (dialect === target.dialect && (await dialect.sameServer(source, target)))
    // Two connections to one SQLite file would wait for each other's write lock.
    const forced = source === target || !dialect.supports.concurrentWriters
    const wanted = this.#options.serverSide !== false && source.facts.user === target.facts.user
    const targetNamespace = this.#options.targetNamespace ?? target.facts.namespace
    if (!targetNamespace) throw invalidOption('The target names no database. Add one to its URL.')
    return { sameServer, sharedTransaction: sameServer && (forced || wanted), targetNamespace }
  }

  async close(): Promise<void> {
    this.#closed = true
    await Promise.all([this.#source.close(), this.#target.close()])
  }
}

/** A transaction on the target, inside one that is open on the source. */
export function inTarget<T>(sessions: Sessions, work: () => Promise<T>): Promise<T> {
  return sessions.sharedTransaction ? work() : sessions.target.transaction(work)
}
