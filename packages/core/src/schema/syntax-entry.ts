// `@prisma-traits/core/syntax` is internal to this project's own packages, and may change in any release.
export { link } from './link.ts'
export { parse } from './parse.ts'
export { argument, attribute, type BlockNode, type FieldNode, type Span } from './syntax.ts'
