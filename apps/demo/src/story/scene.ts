import { TraitError } from '@prisma-traits/core'
import type { Demo } from '../open-demo.ts'
import { Refusal } from '../tracker/refusal.ts'
import type { Cast } from './seed.ts'

export interface Scene extends Demo, Cast {
  say(line: string): void
  /** Runs `work` as that user. */
  as<T>(actor: string, work: () => T): T
  /** Stops the clock at an hour of the day that is so many days after the story's first Monday. */
  at(day: number, hour: number): void
}

export interface Chapter {
  readonly title: string
  play(scene: Scene): Promise<void>
}

/** The message of a write that a rule must refuse. */
export async function refusalOf(write: PromiseLike<unknown>): Promise<string> {
  try {
    await write
  } catch (error) {
    if (error instanceof TraitError || error instanceof Refusal) return error.message
    const [byTrigger] = /prisma-traits \w+ rule: [^`]*/.exec(String(error)) ?? []
    if (byTrigger) return byTrigger
    throw error
  }
  throw new Error('The story expected this write to be refused, and it was not.')
}
