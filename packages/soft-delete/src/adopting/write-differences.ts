// What soft delete would change in a write, apart from what it selects.

import type { Data, Field, Model, Probe, Row, Where } from '@prisma-traits/core'
import {
  and,
  COMPUTED,
  chunks,
  flattenUnique,
  holdsDeleted,
  isAbsent,
  literalDefault,
  markerColumns,
  whereIn,
  writtenValue,
} from '@prisma-traits/core'
import { FEW } from '../cascade-walk.ts'
import { valuesIn, WAYS_OUT, wholeKeys } from '../clashes.ts'
import { cascadeTick } from '../deletion-time.ts'
import { defaultKey } from '../foreign-keys.ts'
import { guardedDeleter } from '../guarded-delete.ts'
import { findHiddenParent, neededParents } from '../hidden-parents.ts'
import type { Layout, Link } from '../layout.ts'
import { clearsMarker } from '../marker-data.ts'
import { unfitMarker } from '../refusals.ts'
import { marksAndEdits } from '../visibility.ts'
import { type Difference, filtersDiffer, hidden, reachesHidden } from './differences.ts'
import { findBelow, has, readerOf } from './look.ts'
import { rowsOf, type Site, sitesOf } from './write-sites.ts'

type Check = (layout: Layout, probe: Probe, site: Site, isLogged: boolean) => Promise<Difference | undefined | false>

const refused = (difference: string, instead: string): Difference => ({ kind: 'refused', difference, instead })

export async function inWrite(layout: Layout, probe: Probe, isLogged: boolean): Promise<Difference | undefined> {
  for (const site of sitesOf(probe.model, probe)) {
    for (const check of CHECKS[site.action]) {
      const found = await check(layout, probe, site, isLogged)
      if (found) return found
    }
  }
  return undefined
}

const missesRows: Check = async (layout, probe, { model, action, where, via, among, data }) => {
  const filters = probe.writeFilters(where, via, action === 'link' ? 'candidate' : 'linked', data[0])
  if (await filtersDiffer(probe, model, filters, among))
    return hidden(probe, !via && !(await reachesHidden(layout, probe, model, where)))
  // By the time of a nested write, the call has changed what its relation filters meet.
  return via && (await reachesHidden(layout, probe, model, where)) && hidden(probe, false)
}

/** A hidden row keeps its place in a one-to-one relation. */
const missesHolder: Check = async (layout, probe, { model, where, via }) => {
  if (!via || via.isList || via.opposite.isList || !layout.canHide(via.model)) return false
  const holder = { [via.name]: { is: flattenUnique(model, where) } }
  return (await has(probe, via.model, and(holder, layout.dead(via.model)))) && hidden(probe, false)
}

const deletes: Check = async (layout, probe, site) => {
  const { model, among } = site
  const real = `${model.clientKey}.hardDelete() or hardDeleteMany()`
  const unfit = layout.unfitMarker(model)
  if (unfit) return refused(unfitMarker(model, unfit).message, `Configure ${model.clientKey}, or write ${real}.`)
  if (layout.columns(model)) {
    if (among && !(await has(probe, model, rowsOf(site)))) return false
    return {
      kind: 'kept',
      difference: `It destroys ${model.name} rows, and would keep them, with their unique values and the rows under them. It would not find one that is deleted already.`,
      instead: `If they must go for good, write ${real}. If not, leave it.`,
    }
  }
  if (!guardedDeleter(layout, model)) return false
  const isDestroyed = (link: Link): boolean => layout.realEffect(link) === 'cascade'
  const effectOf = (link: Link) =>
    !isDestroyed(link) ? 'none' : layout.unfitMarker(link.model) ? 'restrict' : 'cascade'
  const roots = { model, where: among ? rowsOf(site) : {}, hops: 0 }
  const link = await findBelow(layout, probe, roots, effectOf, () => undefined)
  return (
    link &&
    refused(
      `Its cascade destroys ${link.model.name} rows, which have a marker, so it would throw MARKER_NEEDED.`,
      `Write ${real}, or give ${model.name} a marker.`,
    )
  )
}

const pointsAtDeleted = ({ model, name, target }: Link): Difference =>
  refused(
    `It points ${model.name}.${name} at a deleted ${target.name}, and would throw P2003.`,
    'Restore that row first, or write through $withDeleted().',
  )

const setsDeletedKey: Check = async (layout, probe, { model, action, data }) => {
  const marker = layout.columns(model)?.marker
  const live = data.filter((one) => !marker || !holdsDeleted(marker, one))
  for (const link of layout.settings.checkForeignKeys === false ? [] : layout.parents(model)) {
    const { fields, references } = link.foreignKey
    const valueIn = (one: Data, name: string): unknown => {
      const field = model.fields.get(name) as Field
      return isAbsent(one[name])
        ? action === 'create'
          ? literalDefault(field)
          : COMPUTED
        : writtenValue(field, one[name])
    }
    const setting = live.filter(
      (one) => isAbsent(one[link.name]) && (action === 'create' || fields.some((name) => !isAbsent(one[name]))),
    )
    const keys = setting.map((one): Row => Object.fromEntries(fields.map((name) => [name, valueIn(one, name)])))
    const isKnown = (key: Row): boolean => !Object.values(key).includes(COMPUTED)
    const read = ({
      model: parent,
      where,
      select,
    }: {
      model: Model
      where: Where
      select: readonly string[]
    }): Promise<Row[]> => readerOf(probe)(parent, where, select)
    if (await findHiddenParent(layout, read, [{ link, rows: keys.filter(isKnown) }])) return pointsAtDeleted(link)
    for (const key of keys.filter((one) => !isKnown(one))) {
      const known = fields.flatMap((name, index) => (key[name] === COMPUTED ? [] : [[references[index], key[name]]]))
      if (known.some(([, value]) => value === null)) continue
      if (await has(probe, link.target, and(Object.fromEntries(known), layout.dead(link.target))))
        return pointsAtDeleted(link)
    }
  }
  return false
}

/** The database may set the keys of other rows to a default that names a deleted one. */
const resetsToDeleted: Check = async (layout, probe, { model, action, data: [data = {}] }) => {
  for (const link of layout.canHide(model) ? layout.children(model) : []) {
    const { onDelete, onUpdate, fields, references } = link.foreignKey
    const isReset =
      action === 'delete'
        ? onDelete === 'SetDefault'
        : onUpdate === 'SetDefault' && references.some((name) => !isAbsent(data[name]))
    if (isReset && (await has(probe, model, and(whereIn(references, [defaultKey(link)], fields), layout.dead(model)))))
      return pointsAtDeleted(link)
  }
  return false
}

const clashes: Check = async (layout, probe, { model, data, skipsDuplicates, via }) => {
  const revives = layout.settingsOf(model).onClash === 'restore'
  if (!layout.canHide(model) || !(revives || skipsDuplicates)) return false
  for (const key of wholeKeys(model)) {
    // A nested row gets the key of its parent, which may be any.
    const fields = key.fields.filter((name) => !via?.opposite.foreignKey?.fields.includes(name))
    for (const chunk of chunks(
      data.flatMap<Row>((one) => valuesIn(model, { ...key, fields }, one, true) ?? []),
      FEW,
    )) {
      if (!(await has(probe, model, and(fields.length > 0 ? whereIn(fields, chunk) : {}, layout.dead(model))))) continue
      const clash = `A deleted ${model.name} holds the ${key.fields.join(' and ')} of a new one`
      return revives
        ? {
            kind: 'writes',
            difference: `${clash}, and would be restored.`,
            instead: 'Leave it, or drop the option onClash.',
          }
        : refused(`${clash}, so skipDuplicates would throw P2002.`, `${WAYS_OUT} Or create through withDeleted().`)
    }
  }
  return false
}

const writesMarker: Check = async (layout, probe, site, isLogged) => {
  const [
    {
      model,
      data: [data = {}],
    },
    columns,
  ] = [site, layout.columns(site.model)]
  const isDelete = !!columns && holdsDeleted(columns.marker, data)
  if (!columns || !(isDelete || clearsMarker(columns.marker, data))) return false
  const follows = layout.settings.markerWrites === 'follow'
  const writes = (what: string): Difference => ({
    kind: 'writes',
    difference: `It ${isDelete ? 'deletes' : 'restores'} a ${model.name} by its marker, and would ${what}.`,
    instead: `Leave it, or write ${model.clientKey}.${isDelete ? 'trash' : 'restoreMany'}(), which does all that already.`,
  })
  if (
    follows &&
    !site.via &&
    marksAndEdits(layout, probe) &&
    (await has(probe, model, and(rowsOf(site), columns.dead)))
  )
    return writes('leave the time of one that is deleted already')
  const where = and(rowsOf(site), isDelete ? columns.live : columns.dead)
  if (!(await has(probe, model, where))) return false

  for (const link of follows && !isDelete ? neededParents(layout, model) : []) {
    if (!(await has(probe, model, and(where, { [link.name]: { is: layout.dead(link.target) } })))) continue
    const difference = `It restores a ${model.name} whose ${link.name} is deleted, and would throw PARENT_DELETED.`
    return refused(difference, 'Restore that row first.')
  }
  const state = (child: Model): Where | undefined => (isDelete ? layout.live(child) : layout.dead(child))
  const effectOf = isDelete ? layout.deleteEffect : layout.effect
  const below = follows && (await findBelow(layout, probe, { model, where, hops: 0 }, effectOf, state))
  if (below && isDelete && layout.effect(below) === 'restrict') {
    const difference = `It deletes a ${model.name} by its marker, and would throw for the ${below.model.name} rows under it.`
    return refused(difference, "Delete those first, or give softDelete() the option onRestrict: 'keep'.")
  }
  if (below) return writes(`take ${below.model.name} rows along`)
  if (isDelete && Object.keys(data).some((key) => model.relations.has(key)))
    return { ...writes('mark it only after its nested writes'), instead: 'Leave it.' }

  const { actor, reason, marker } = columns
  const besides = [
    ...(follows || !isDelete ? markerColumns(marker) : []),
    ...(follows ? [actor?.name, reason?.name] : []),
  ]
  const isStamped = !isDelete && (probe.service('stampedFields')?.(probe, model).size ?? 0) > 0
  const isRounded = follows && isDelete && cascadeTick(layout, probe, model) > 1
  const writesMore =
    isLogged ||
    isStamped ||
    isRounded ||
    layout.settingsOf(model).free?.length ||
    besides.some((name) => name && isAbsent(data[name]))
  return !!writesMore && writes('write other values beside it')
}

const CHECKS: Readonly<Record<Site['action'], readonly Check[]>> = {
  create: [setsDeletedKey, clashes],
  update: [missesRows, setsDeletedKey, resetsToDeleted, writesMarker],
  delete: [deletes, missesRows, resetsToDeleted],
  link: [missesRows, missesHolder],
  unlink: [missesRows],
}
