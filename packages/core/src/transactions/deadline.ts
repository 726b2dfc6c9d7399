/** The time-out of a transaction, for the waits that are ours and that Prisma's own timer would not end. */
export class Deadline {
  readonly #timer: NodeJS.Timeout
  readonly #waiting = new Set<(error: unknown) => void>()
  #passed: { error: unknown } | undefined
  #isCancelled = false

  /** `fail` throws the error that waits end with. */
  constructor(milliseconds: number, fail: () => never) {
    const pass = (): void => {
      try {
        fail()
      } catch (error) {
        this.#passed = { error }
        for (const reject of this.#waiting) reject(error)
      }
    }
    this.#timer = setTimeout(pass, milliseconds)
    this.#relax()
  }

  race<T>(work: () => PromiseLike<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#passed) throw this.#passed.error
      const running = Promise.resolve(work())
      this.#waiting.add(reject)
      // The process must live to see a wait fail.
      this.#timer.ref?.()
      void running.then(resolve, reject).then(() => {
        this.#waiting.delete(reject)
        this.#relax()
      })
    })
  }

  /** Waits that are under way keep their bound. */
  cancel(): void {
    this.#isCancelled = true
    this.#relax()
  }

  #relax(): void {
    if (this.#waiting.size > 0) return
    if (this.#isCancelled) clearTimeout(this.#timer)
    // In a Cloudflare Worker a timer is a number.
    else this.#timer.unref?.()
  }
}
