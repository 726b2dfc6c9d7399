export type { GeneratedCall } from './calls.ts'
export { dump } from './dump.ts'
export { assertTwins, playTwins, type Step, type Twins, twinClients, twinSchema } from './twin.ts'
export type { Tables } from './world.ts'
