declare global {
  // Global, so that an app or a trait can add members without depending on this package.
  namespace PrismaTraits {
    interface Context {}
  }
}

type Actor<Declared> = 'actor' extends keyof Declared ? Declared['actor'] : unknown

/** Who is writing and why. Type members of your own by augmenting the global `PrismaTraits.Context`. */
export interface Context extends PrismaTraits.Context {
  readonly actor?: Actor<PrismaTraits.Context>
  readonly reason?: string | undefined
  readonly [key: string]: unknown
}
