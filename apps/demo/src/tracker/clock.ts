/** The real time, unless the story has stopped it at a moment in the past. */
export class Clock {
  #stoppedAt: Date | undefined

  now(): Date {
    return this.#stoppedAt ?? new Date()
  }

  stopAt(moment: Date): void {
    this.#stoppedAt = moment
  }

  resume(): void {
    this.#stoppedAt = undefined
  }
}
