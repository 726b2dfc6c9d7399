declare global {
  // Global, so that an app or a trait can add members without depending on this package.
  namespace PrismaTraits {
    interface Context {}
  }
}

/** Who is writing and why. Type members of your own by augmenting the global `PrismaTraits.Context`. */
export interface Context extends PrismaTraits.Context {
  readonly actor?: unknown
  readonly reason?: string | undefined
  readonly [key: string]: unknown
}
