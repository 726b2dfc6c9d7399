// Runs the packed packages beside other libraries, as the registry has them.
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './run.ts'
import { generate, runTests, testBed } from './test-bed.ts'
import { installed, RELEASE, writeFiles } from './workspace.ts'

const { platform, arch } = process
const LIBRARIES = {
  '@auth/prisma-adapter': '2',
  '@casl/ability': '7',
  '@casl/prisma': '2',
  '@chax-at/transactional-prisma-testing': '1.5',
  [`@deno/${platform}-${arch}-glibc`]: '2',
  '@electric-sql/pglite': '0.4.3',
  '@nestjs-cls/transactional': '3.3',
  '@nestjs-cls/transactional-adapter-prisma': '1.4',
  '@nestjs/common': '11',
  '@nestjs/core': '11',
  '@opentelemetry/api': '1',
  '@opentelemetry/sdk-trace-node': '2',
  [`@oven/bun-${platform}-${arch}`]: '1',
  '@pothos/core': '4',
  '@pothos/plugin-prisma': '4',
  '@prisma/extension-accelerate': '3',
  '@prisma/instrumentation': '7',
  '@prisma/query-plan-executor': '7.2',
  '@prisma/sqlcommenter-query-tags': '7',
  '@quramy/jest-prisma-core': '1.8',
  'better-auth': '1',
  graphql: '16',
  kysely: '0.28',
  miniflare: '4',
  'nestjs-cls': '6',
  'pglite-prisma-adapter': '0.7',
  'prisma-extension-kysely': '4',
  'prisma-extension-pagination': '0.7',
  'prisma-field-encryption': '1.6',
  'prisma-json-types-generator': '5',
  'reflect-metadata': '0.2',
  rxjs: '7',
}

const TESTS = 'packages/core/test/chain'
const GENERATORS = `
generator client {
  provider = "prisma-client"
  output = "./workerd"
  runtime = "workerd"
  importFileExtension = "ts"
}
generator pothos {
  provider = "prisma-pothos-types"
  clientOutput = "./workerd/client.ts"
  output = "./pothos.ts"
}
generator json {
  provider = "prisma-json-types-generator"
}
datasource db {
  provider = "postgresql"
}
`

const fixtureOf = (name: string): string => join(RELEASE, 'fixtures/libraries', name)

function runFixtures(bed: string, names: readonly string[]): string {
  const files = names.map((name) => `${TESTS}/${name}.test.mjs`)
  for (const [index, name] of names.entries()) copyFileSync(fixtureOf(`${name}.mjs`), join(bed, files[index] as string))
  // The repository's own config would lead the packages' names to their sources.
  const test = {
    include: files,
    testTimeout: 120_000,
    hookTimeout: 60_000,
    server: { deps: { inline: ['@prisma-traits/testing'] } },
  }
  writeFiles(bed, { 'vitest.config.ts': `export default { test: ${JSON.stringify(test)} }` })
  return runTests(bed, [])
}

const withBins = (bed: string): { PATH: string } => ({ PATH: `${join(bed, 'node_modules/.bin')}:${process.env.PATH}` })

export function testLibraries(scratch: string): string {
  const bed = testBed(scratch, '7', { ...LIBRARIES, ...installed('esbuild', 'typescript') })
  const core = join(bed, 'packages/core')
  generate(bed, 'packages/core', ['test/chain/chain.prisma', fixtureOf('apps.prisma'), fixtureOf('story.prisma')])
  writeFiles(core, { 'generated/story/more.prisma': GENERATORS + readFileSync(fixtureOf('story.prisma'), 'utf8') })
  run(core, ['prisma', 'generate', '--schema', 'generated/story/more.prisma'], withBins(bed))
  copyFileSync(fixtureOf('story.mjs'), join(bed, TESTS, 'story.mjs'))
  return runFixtures(bed, ['extensions', 'auth', 'runtimes', 'generators'])
}

export function testZenStack(scratch: string): string {
  const bed = testBed(scratch, '6.19', { zenstack: '2.22', '@zenstackhq/runtime': '2.22', ...installed('@types/node') })
  copyFileSync(fixtureOf('schema.zmodel'), join(bed, 'schema.zmodel'))
  const variables = { ...withBins(bed), DO_NOT_TRACK: '1', PRISMA_QUERY_ENGINE_LIBRARY: process.execPath }
  run(bed, ['zenstack', 'generate', '--no-version-check', '--offline'], variables)
  return runFixtures(bed, ['zenstack'])
}
