export { type Choice, type Choices, choices } from './choices.ts'
export type { StatusMethods } from './method-types.ts'
export type { Guard, GuardInput, MachineOptions } from './options.ts'
export { status } from './status.ts'
