import { defineConfig } from 'tsdown'

// Shared by every published package; each names its entry points in its build script.
export default defineConfig({
  cwd: process.cwd(),
  format: ['esm', 'cjs'],
  platform: 'node',
  target: 'node20.19',
  dts: true,
  logLevel: 'warn',
})
