import type { Context, MiddlewareHandler } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import type { Tracker } from '../tracker/tracker.ts'

interface Person {
  readonly id: string
  readonly name: string
  readonly email: string
}

export interface Env {
  Variables: { prisma: Tracker; me: Person; people: Person[] }
}

export type Visit = Context<Env>

const COOKIE = { httpOnly: true, sameSite: 'Strict' } as const

/** Stands in for a sign-in: a cookie names the user, who is then the actor of every write in the request. */
export function session(prisma: Tracker): MiddlewareHandler<Env> {
  return async (c, next) => {
    const people = await prisma.user.findMany({ orderBy: { name: 'asc' } })
    const me = people.find(({ email }) => email === getCookie(c, 'tracker_user')) ?? people[0]
    if (!me) return c.text('The tracker has no users.', 503)
    c.set('prisma', prisma)
    c.set('me', me)
    c.set('people', people)
    await prisma.$withContext({ actor: me.id }, next)
  }
}

export function actAs(c: Visit, { email }: Person): void {
  setCookie(c, 'tracker_user', email, COOKIE)
}

/** Answers a form that worked. The next page shows the notice. */
export function done(c: Visit, path: string, notice: string): Response {
  setCookie(c, 'tracker_notice', notice, COOKIE)
  return c.redirect(path, 303)
}

export function takeNotice(c: Visit): string | undefined {
  return getCookie(c, 'tracker_notice') && deleteCookie(c, 'tracker_notice')
}
