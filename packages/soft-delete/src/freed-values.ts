import { randomBytes } from 'node:crypto'
import {
  capabilitiesOf,
  type Field,
  fieldOption,
  type Model,
  type ModelHooks,
  type Row,
  TraitError,
  writtenValue,
} from '@prisma-traits/core'
import type { Layout } from './layout.ts'

// Stored format, version 1: the value, then "~d1~", then twelve hex digits.
const SUFFIX = /~d1~[0-9a-f]{12}$/
const SUFFIX_LENGTH = 16

/** A freed value as it was before its row was deleted, for showing it. */
export function withoutFreedSuffix(value: string): string {
  return value.replace(SUFFIX, '')
}

export function freedFields(layout: Layout, model: Model): Field[] {
  const { free = [] } = layout.settingsOf(model)
  if (!Array.isArray(free))
    throw new TraitError('INVALID_OPTION', `models.${model.clientKey}.free must be a list of columns.`)
  return free.map((name) => {
    const field = fieldOption(model, name, 'a freed value', ['String'])
    const keys = [...model.relations.values()].flatMap(
      ({ foreignKey, opposite }) => foreignKey?.fields ?? opposite.foreignKey?.references ?? [],
    )
    const isText = /char|text/i.test(field.nativeType?.name ?? 'Text')
    if (isText && !keys.includes(name) && !model.identity?.fields.includes(name)) return field
    throw new TraitError(
      'INVALID_OPTION',
      `${model.name}.${name} cannot be freed: ${isText ? 'it identifies or links rows' : 'it holds no free text'}. Use a partial unique index.`,
      { model: model.name, field: name },
    )
  })
}

/** Gives unique values a suffix while their row is deleted. Each row gets its own, so each costs a statement. */
export function freeing(layout: Layout, model: Model): Pick<ModelHooks, 'watch' | 'reads' | 'before'> {
  const fields = freedFields(layout, model)
  if (fields.length === 0) return {}
  const free = (field: Field, value: string): string => {
    const room = Number(
      field.nativeType?.args[0] ?? (field.nativeType ? Infinity : capabilitiesOf(layout.provider).defaultStringLength),
    )
    if ([...value].length + SUFFIX_LENGTH <= room) return `${value}~d1~${randomBytes(6).toString('hex')}`
    throw new TraitError(
      'VALUE_TOO_LONG',
      `${model.name}.${field.name} holds ${room} characters, and freeing a value adds ${SUFFIX_LENGTH}. Widen the column.`,
      { model: model.name, field: field.name },
    )
  }

  return {
    watch: ({ action }) => (action === 'softDelete' || action === 'restore' ? 'rows' : undefined),
    reads: ({ action }) => (action === 'softDelete' || action === 'restore' ? fields.map(({ name }) => name) : []),
    before(writes) {
      for (const write of writes) {
        if (write.action !== 'softDelete' && write.action !== 'restore') continue
        const data: Row = { ...write.data }
        for (const field of fields) {
          const value =
            data[field.name] === undefined ? write.previous?.[field.name] : writtenValue(field, data[field.name])
          if (typeof value === 'string')
            data[field.name] = write.action === 'restore' ? withoutFreedSuffix(value) : free(field, value)
        }
        write.data = data
      }
    },
  }
}
