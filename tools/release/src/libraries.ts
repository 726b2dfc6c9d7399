import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate, runTests, testBed } from './test-bed.ts'
import { RELEASE } from './workspace.ts'

const LIBRARIES = {
  '@chax-at/transactional-prisma-testing': '1.5',
  '@nestjs-cls/transactional': '3.3',
  '@nestjs-cls/transactional-adapter-prisma': '1.4',
  '@nestjs/common': '11',
  '@nestjs/core': '11',
  '@prisma/extension-accelerate': '3',
  '@quramy/jest-prisma-core': '1.8',
  kysely: '0.28',
  'nestjs-cls': '6',
  'prisma-extension-kysely': '4',
  'prisma-field-encryption': '1.6',
  'reflect-metadata': '0.2',
  rxjs: '7',
}

/** Runs the packed packages beside other libraries, as the registry has them. */
export function testLibraries(scratch: string): string {
  const [bed, test] = [testBed(scratch, '7', LIBRARIES), 'packages/core/test/chain/libraries.test.ts']
  copyFileSync(join(RELEASE, 'fixtures/libraries.mjs'), join(bed, test))
  generate(bed, 'packages/core')
  return runTests(bed, [test])
}
