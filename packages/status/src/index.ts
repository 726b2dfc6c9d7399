// The extended client's type names these, and an app's declarations can name only what its own dependencies export.
export type { Context, Thunks, Whole } from '@prisma-traits/core'
export type { AllowedTransition } from './allowed.ts'
export { type Choice, type Choices, choices } from './choices.ts'
export type { StatusMethods } from './method-types.ts'
export type { Guard, GuardInput, MachineOptions } from './options.ts'
export { status } from './status.ts'
