#!/usr/bin/env node
// Generates a Prisma client for each provider from provider-neutral schemas. Run it from a package's folder.
import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { PROVIDERS, schemaFor } from './schema-for.mjs'

const require = createRequire(import.meta.url)
const cli = require.resolve('prisma/build/index.js')
const { version } = require('prisma/package.json')
// The run is over before optimised WebAssembly would pay.
const QUICK_START = ['--no-wasm-tier-up', '--no-wasm-dynamic-tiering']
const env = {
  ...process.env,
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
  // Prisma downloads the schema engine unless this names an executable. Generating never runs it.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
}

async function generate(target, provider) {
  const [file, variant] = target.split(':')
  const name = [basename(file, '.prisma'), variant].filter(Boolean).join('-')
  const folder = join('generated', name === 'schema' ? '' : name, provider)
  const schema = schemaFor(readFileSync(file, 'utf8'), provider, variant)
  const stampFile = join(folder, 'client', 'stamp')
  const stamp = createHash('sha256').update(`${version}\n${schema}`).digest('hex')
  const schemaFile = join(folder, 'schema.prisma')
  mkdirSync(folder, { recursive: true })
  writeFileSync(schemaFile, schema)
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return

  rmSync(join(folder, 'client'), { recursive: true, force: true })
  await promisify(execFile)(process.execPath, [...QUICK_START, cli, 'generate', '--no-hints', '--schema', schemaFile], {
    env,
  })
  writeFileSync(stampFile, stamp)
}

const files = process.argv.slice(2)
if (files.length === 0) {
  console.error('Usage: generate.mjs <schema.prisma>[:variant]...')
  process.exit(2)
}
for (const file of files) {
  const results = await Promise.allSettled(PROVIDERS.map((provider) => generate(file, provider)))
  const failure = results.find((result) => result.status === 'rejected')
  if (failure) {
    console.error(`Cannot generate a client from ${file}.\n${failure.reason.stderr || failure.reason.message}`)
    process.exit(1)
  }
}
