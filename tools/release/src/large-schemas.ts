import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Skip } from './steps.ts'
import { fixture, ROOT } from './workspace.ts'

const HEADER = `generator client {
  provider            = "prisma-client"
  output              = "./generated"
  importFileExtension = "js"
}

datasource db {
  provider = "postgresql"
}
`

/** 302 models. Every third belongs to a user, and each to the one before it in a run of ten. */
export function generatedSchema(): string {
  const numbers = Array.from({ length: 297 }, (_, number) => number)
  const isOwned = (number: number): boolean => number % 3 === 0
  const hasParent = (number: number): boolean => number % 10 > 0 && number < numbers.length
  const belongsTo = (field: string, model: string): string =>
    `${field}Id Int\n${field} ${model} @relation(fields: [${field}Id], references: [id])`
  const models = numbers.map(
    (number) => `model Item${number} {
      id Int @id @default(autoincrement())
      name String
      createdAt DateTime @default(now())
      updatedAt DateTime @updatedAt
      deletedAt DateTime?
      ${isOwned(number) ? belongsTo('user', 'User') : ''}
      ${hasParent(number) ? belongsTo('parent', `Item${number - 1}`) : ''}
      ${hasParent(number + 1) ? `children Item${number + 1}[]` : ''}
    }`,
  )
  const owned = numbers.filter(isOwned).map((number) => `items${number} Item${number}[]`)
  return [HEADER, fixture('types/schema.prisma').replace('// generated relations', owned.join('\n')), ...models].join(
    '\n',
  )
}

/** The schema of civitai/civitai, where there is a copy beside the checkout. */
export function civitaiSchema(): string {
  const path = '../shared/schemas/civitai/schema.full.prisma'
  if (!existsSync(join(ROOT, path))) throw new Skip(`There is no ${path}.`)
  return HEADER + readFileSync(join(ROOT, path), 'utf8').replace(/^(generator|datasource) \w+ \{[^}]*\}/gm, '')
}
