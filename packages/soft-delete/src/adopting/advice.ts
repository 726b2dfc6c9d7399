// Without `markerWrites: 'follow'`, an update that writes a marker changes that row alone, and does not reach a deleted one.
// Code that keeps the column by hand expects more, so each of the two is said once for a model.

import type { Call, Data, Model, Probe, Row, Trait } from '@prisma-traits/core'
import { and, holdsDeleted, isAbsent, isObject, markerColumns, whereRows } from '@prisma-traits/core'
import { FEW, hasDependents, keyFields } from '../cascade-walk.ts'
import type { Columns } from '../columns.ts'
import type { Layout } from '../layout.ts'
import { clearsMarker } from '../marker-data.ts'
import { findBelow, has, readerOf } from './look.ts'
import { rowsOf, type Site, sitesOf } from './write-sites.ts'

const FOLLOW = "give softDelete() the option markerWrites: 'follow'"
const [toldOfOrphans, toldOfMiss] = [new WeakSet<Model>(), new WeakSet<Model>()]
const ignore = (): undefined => undefined

function warnOnce(told: WeakSet<Model>, model: Model, text: string): void {
  if (!told.has(model)) console.warn(`prisma-traits: ${text}`)
  told.add(model)
}

export function advising(layout: Layout): Pick<Trait, 'observes' | 'observe'> {
  if (layout.settings.markerWrites === 'follow') return {}
  const mayWriteMarker = (model: Model, data: unknown): boolean =>
    isObject(data) &&
    (markerColumns(layout.columns(model)?.marker).some((name) => !isAbsent(data[name])) ||
      Object.keys(data).some((key) => model.relations.has(key)))

  return {
    observes: ({ model, operation, args, scope }: Call) =>
      operation.startsWith('up') &&
      !scope.deletedEverywhere &&
      mayWriteMarker(model as Model, args.update ?? args.data),
    observe(probe) {
      const [deletes, restores]: [Site[], Site[]] = [[], []]
      for (const site of sitesOf(probe.model, probe)) {
        const [{ model, action, among }, marker, data] = [site, layout.columns(site.model)?.marker, site.data[0]]
        if (action !== 'update' || !marker || !data) continue
        if (holdsDeleted(marker, data) && hasDependents(layout, model) && !toldOfOrphans.has(model)) deletes.push(site)
        if (among && clearsMarker(marker, data) && !toldOfMiss.has(model)) restores.push(site)
      }
      if (deletes.length + restores.length === 0) return undefined
      return async (run) => {
        for (const site of restores) await tellOfMiss(layout, probe, site).catch(ignore)
        const marking: [Site, Row[]][] = []
        for (const site of deletes) marking.push([site, (await liveRows(layout, probe, site).catch(ignore)) ?? []])
        const result = await run()
        for (const [{ model }, rows] of marking) await tellOfOrphans(layout, probe, model, rows).catch(ignore)
        return result
      }
    },
  }
}

function liveRows(layout: Layout, probe: Probe, site: Site): Promise<Row[]> {
  return readerOf(probe)(site.model, and(rowsOf(site), layout.live(site.model)), keyFields(layout, site.model), FEW)
}

async function tellOfMiss(layout: Layout, probe: Probe, site: Site): Promise<void> {
  const { model, dead, marker } = layout.columns(site.model) as Columns
  if (!(await has(probe, model, and(rowsOf(site), dead)))) return
  const [, visible] = probe.writeFilters(site.where, site.via, 'linked', site.data[0] as Data)
  if (await has(probe, model, and(visible, dead))) return
  const text = `An update that clears ${model.name}.${marker.field.name} did not reach a deleted row, which is hidden.`
  warnOnce(toldOfMiss, model, `${text} Use restore or restoreMany, or ${FOLLOW}.`)
}

async function tellOfOrphans(layout: Layout, probe: Probe, model: Model, candidates: readonly Row[]): Promise<void> {
  const { dead } = layout.columns(model) as Columns
  if (candidates.length === 0) return
  const where = and(whereRows(model, candidates), dead)
  const link = await findBelow(layout, probe, { model, where, hops: 0 }, layout.effect, (child) => layout.live(child))
  if (!link) return
  const text = `An update marked a ${model.name} as deleted, and left a live ${link.model.name} under it.`
  warnOnce(toldOfOrphans, model, `${text} Use delete, or ${FOLLOW}. $checkDeleted() finds such rows.`)
}
