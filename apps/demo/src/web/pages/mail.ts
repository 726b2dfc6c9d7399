import { Hono } from 'hono'
import { html } from 'hono/html'
import type { Demo } from '../../open-demo.ts'
import { page } from '../layout.ts'
import { table } from '../parts.ts'
import type { Env } from '../session.ts'

export const mail = (demo: Demo) =>
  new Hono<Env>().get('/mail', async (c) => {
    const { pending } = await demo.relay.counts()
    const rows = [...demo.mail.values()].reverse().map((text) => html`<tr><td>${text}</td></tr>`)
    const lead = `What a real tracker would have sent. Waiting in the outbox: ${pending}.`
    return page(
      c,
      { section: '/mail', title: 'Mail', lead, refresh: pending > 0 },
      table('Mail', ['Sent'], rows, 'No mail yet.'),
    )
  })
