// The traits' own rules, which the build copies in, so that the report cannot disagree with them.
export { guardedDeleter } from '../../../soft-delete/src/guarded-delete.ts'
export { joinsIn } from '../../../soft-delete/src/hiding.ts'
export { Layout, type Link } from '../../../soft-delete/src/layout.ts'
export type { ModelSettings, Settings } from '../../../soft-delete/src/options.ts'
export { readSettings } from '../../../timestamps/src/settings.ts'
