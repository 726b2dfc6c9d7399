import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { one, suite } from './support/history.ts'

const page = readFileSync(new URL('../../../docs/recipes.md', import.meta.url), 'utf8')

/** Runs the page's code under a heading, and gives what it defines. */
async function recipe(heading, base, names = 'prisma') {
  const [, code] = /```ts\n(.*?)```/s.exec(page.slice(page.indexOf(`## ${heading}`)))
  const imports = code.match(/^import .*\n/gm) ?? []
  const file = new URL(`../generated/recipe-${heading.replace(/\W/g, '-')}.ts`, import.meta.url)
  writeFileSync(
    file,
    `${imports.join('')}export default (base) => {\n${code.slice(imports.join('').length)}return { ${names} }\n}`,
  )
  return (await import(file.pathname)).default(base)
}

const failing = (write) =>
  write.then(
    () => [],
    (error) => error.meta.issues.map(({ field }) => field),
  )

suite('the recipe', ({ db }) => {
  test('for a counter moves it once for each visitor, in a race too, and moves no stamp', async () => {
    const { countVisit } = await recipe('Count each', db.prisma, 'countVisit')
    const before = await db.prisma.article.create({ data: { updatedAt: new Date(0) } })
    await Promise.all(['ann', 'bob', 'ann', 'cat', 'bob'].map((visitor) => countVisit(1, visitor)))
    expect(await db.prisma.article.findUnique(one)).toEqual({ ...before, views: 3 })
    await expect(countVisit(2, 'ann')).rejects.toMatchObject({ code: 'P2025' })
  })

  test('for a default order gives way to an order of your own', async () => {
    const { article } = (await recipe('Give a model', db.prisma)).prisma
    await article.createMany({ data: [{}, {}] })
    const found = [
      await article.findMany(),
      await article.findFirst(),
      await article.findFirstOrThrow({ orderBy: { id: 'asc' } }),
    ]
    expect(found.flat().map(({ id }) => id)).toEqual([2, 1, 2, 1])
  })

  test('for HTML follows the markup, and nothing else', async () => {
    const { article } = (await recipe('Keep rendered', db.prisma)).prisma
    expect((await article.create({ data: { markup: '*a* <b>' } })).html).toBe('<em>a</em> &#60;b&#62;')
    await article.updateMany({ data: { markup: '*c*' } })
    expect((await article.update({ ...one, data: { html: '<script>' } })).html).toBe('<em>c</em>')
  })

  test('for a price keeps it with its currency', async () => {
    const { article } = (await recipe('Keep a price', db.prisma)).prisma
    await article.createMany({ data: [{ price: '10', currency: 'EUR' }, {}] })
    for (const [data, fields] of [
      [{ currency: null }, ['currency']],
      [{ price: null }, ['price']],
      [{ currency: 'JPY' }, ['price']],
      [{ price: { increment: '0.001' } }, ['price']],
      [{ price: '1600', currency: 'JPY' }, []],
    ])
      expect(await failing(article.update({ ...one, data }))).toEqual(fields)
  })

  test('for an upload limits it, and names it at random', async () => {
    const { upload } = (await recipe('Limit an upload', db.prisma)).prisma
    const data = { name: '../me.png', type: 'image/png', size: 5, storedName: '../mine' }
    expect(await upload.create({ data })).toMatchObject({
      name: data.name,
      storedName: expect.stringMatching(/^[\da-f-]{36}\.png$/),
    })
    expect(await failing(upload.create({ data: { ...data, type: 'text/html', size: 6e6 } }))).toEqual(['size', 'type'])
    expect(await failing(upload.updateMany({ data }))).toEqual(['storedName'])
  })
})
