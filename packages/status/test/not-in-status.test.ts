import { expect, test } from 'vitest'
import { choices } from '../src/index.ts'
import { suite } from './support.ts'

suite('notInStatus', ({ db, extend }) => {
  test('leaves out the rows in any of the states, and keeps those with none', async () => {
    await db.prisma.order.createMany({ data: [{}, { shipping: 'sent' }, { shipping: 'lost' }, { urgency: 2 }] })
    const { order } = extend({
      order: [
        { field: 'shipping', choices: choices(['sent', 'lost']) },
        { field: 'urgency', choices: choices(['low', 'high'], { numberFrom: 1 }) },
      ],
    })
    const ids = async (scoped) => (await scoped.findMany({ orderBy: { id: 'asc' } })).map(({ id }) => id)
    expect(await ids(order.notInStatus('sent'))).toEqual([1, 3, 4])
    expect(await ids(order.notInStatus('sent', { urgency: 'high' }))).toEqual([1, 3])
    expect(await ids(order.notInStatus())).toEqual([1, 2, 3, 4])
    expect(await order.inStatus('low').notInStatus('lost').deleteMany()).toEqual({ count: 2 })
    expect(() => order.notInStatus('snet')).toThrow('sent')
  })
})
