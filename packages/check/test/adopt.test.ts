import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../src/run.ts'
import { checkText, expectValid, folder, header, model, report } from './support.ts'

const ID = 'id Int @id'
const TIME = 'deletedAt DateTime?'
const under = (parent: string, action = 'Cascade'): string[] => [
  `${parent.toLowerCase()}Id Int`,
  `${parent.toLowerCase()} ${parent} @relation(fields: [${parent.toLowerCase()}Id], references: [id], onDelete: ${action})`,
]

const APP = [
  header(),
  model('Tenant', ID, 'orgs Org[]'),
  model(
    'Org',
    ID,
    TIME,
    ...under('Tenant'),
    'bills Bill[]',
    'notes Note[]',
    'jobs Job[]',
    'updatedAt DateTime',
    'updatedBy String?',
  ),
  model('Bill', ID, ...under('Org', 'Restrict'), 'createdAt DateTime'),
  model('Note', ID, ...under('Org')),
  model('Job', ID, 'isDeleted Boolean @default(false)', ...under('Org')),
  model('Mail', ID, 'deleted_at String?'),
  model('DeletionRequest', ID, TIME),
].join('')

async function adopt(text: string, ...args: string[]) {
  expectValid(text)
  const cwd = folder({ 'schema.prisma': text })
  const { exitCode, stdout } = await run(['--adopt', ...args], cwd)
  return { exitCode, stdout, ...JSON.parse((await run(['--adopt', '--json', ...args], cwd)).stdout).adoption }
}

test('says what would go wrong, worst first, and gives options against it', async () => {
  const result = await adopt(APP)
  expect(result).toMatchObject({
    exitCode: 0,
    refused: ['Job.isDeleted'],
    doubtful: [
      { field: 'Job.isDeleted', reason: expect.stringContaining('"done"') },
      { field: 'Mail.deleted_at', reason: expect.stringContaining('cannot serve') },
      { field: 'DeletionRequest.deletedAt', reason: expect.stringContaining('about deletes') },
    ],
    deletes: { destroying: ['Tenant'], restricting: ['Bill.org'] },
    hidden: [
      { model: 'Note', joins: 1 },
      { model: 'Job', joins: 1 },
    ],
    markers: ['Org.deletedAt'],
    stamps: { createdAt: ['Bill.createdAt'], updatedAtByHand: ['Org.updatedAt'], updatedBy: ['Org.updatedBy'] },
  })
  expect(result.stdout.match(/^[$A-Z]\w+/gm)).toEqual([
    '$extends',
    'Doubtful',
    'Deletes',
    'Hidden',
    'Markers',
    'Timestamps',
    'With',
  ])
  expect(result.stdout.slice(result.stdout.indexOf('const prisma'))).toBe(`const prisma = base
  .$extends(softDelete({
    onRestrict: 'keep',
    markerWrites: 'follow',
    models: {
      job: false, mail: false, deletionRequest: false, tenant: { hardDelete: true },
    },
  }))
  .$extends(timestamps({
    mutableCreated: true,
    keepUpdatedBy: true,
  }))
`)
})

test('keeps the relations of an app whose markers are all flags', async () => {
  const flag = 'deleted Boolean @default(false)'
  const result = await adopt(
    header() + model('User', ID, flag, 'posts Post[]') + model('Post', ID, flag, ...under('User')),
  )
  expect(result).toMatchObject({
    refused: ['User.deleted', 'Post.deleted'],
    doubtful: [],
    options: { softDelete: { relations: 'keep' } },
  })
})

test('limits the joins of a dense schema', async () => {
  const names = ['Ma', 'Mb', 'Mc', 'Md', 'Me', 'Mf', 'Mg']
  const models = names.map((name, index) =>
    model(
      name,
      ID,
      index === 0 ? TIME : '',
      ...names.slice(0, index).flatMap((one) => under(one)),
      ...names.slice(index + 1).map((one) => `all${one} ${one}[]`),
    ),
  )
  expect(await adopt(header() + models.join(''))).toMatchObject({
    unreadable: ['Mg'],
    hidden: [null, 31, 15, 7, 3, 1].map((joins) => ({ joins, joinsWithOptions: Math.min(joins ?? 7, 7) })),
    options: { softDelete: { maxJoins: 8 } },
  })
})

test('takes --only and --marker', async () => {
  const text = APP + model('Page', ID, 'goneAt DateTime?', 'createdAt DateTime')
  expect((await adopt(text, '--only', 'page,Note', '--marker', 'goneAt')).options).toEqual({
    softDelete: { only: ['page'], markerWrites: 'follow', models: { page: { field: 'goneAt' } } },
    timestamps: { only: ['page'], mutableCreated: true },
  })
})

test('--fix keeps to the models of --only', async () => {
  const cwd = folder({ 'schema.prisma': header() + model('A', ID) + model('B', ID) })
  expect(await report(cwd, '--fix', '--only', 'b', '--fields', 'marker')).toMatchObject({ exitCode: 0, models: 1 })
  expect(readFileSync(join(cwd, 'schema.prisma'), 'utf8')).toMatch(
    /model A \{\n {2}id Int @id\n\}\nmodel B[^}]*deletedAt/,
  )
})

test('--fix adds a Boolean for a marker that is named like a flag', async () => {
  const { findings } = await checkText(header() + model('A', ID), '--fields', 'marker', '--marker', 'is_deleted')
  expect(findings.map(({ fix }) => fix)).toEqual(['Add: is_deleted Boolean @default(false)'])
})

test.each([
  [['--only', 'Orgg'], 'Did you mean Org?'],
  [['--adopt', '--fix'], '--adopt changes nothing'],
])('%j is refused', async (args, text) => {
  expect(await checkText(APP, ...args)).toMatchObject({
    exitCode: 2,
    error: { message: expect.stringContaining(text) },
  })
})
