/** Seeded choices. */
export class Dice {
  #state: number

  constructor(seed: number) {
    this.#state = seed >>> 0
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.#state = (this.#state + 0x9e3779b9) >>> 0
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) % limit
  }

  chance(percent: number): boolean {
    return this.below(100) < percent
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T
  }

  /** Up to `most` different items, in any order. */
  some<T>(items: readonly T[], most: number): T[] {
    const left = [...items]
    return Array.from(
      { length: Math.min(left.length, this.below(most + 1)) },
      () => left.splice(this.below(left.length), 1)[0] as T,
    )
  }

  times<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make)
  }

  /** One item, or a list of up to `most`: Prisma takes both. */
  oneOrList<T>(most: number, make: () => T): T | T[] {
    return this.chance(50) ? make() : this.times(most, make)
  }
}
