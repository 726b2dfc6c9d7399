// Rows held by their keys, with who points at whom, for the work that no filter can do.

import type { Model, Row, Where } from '@prisma-traits/core'
import { rowId, whereLinked } from '@prisma-traits/core'
import { keyFields, maySpellKeyOtherwise, pointingInto } from './cascade-walk.ts'
import type { Layout, Link } from './layout.ts'
import { groupBy, pairUp } from './pairing.ts'

export interface Node {
  readonly model: Model
  readonly row: Row
  readonly parents: Map<Link, Node>
  readonly children: Set<Node>
}

type ReadLinked = (link: Link, where: Where, select: readonly string[]) => Promise<Row[]>

/** Picks, of the rows that were found under some parents, those that join the graph. */
type Accept = (link: Link, found: [Node, Row][], parents: readonly Node[]) => Promise<[Node, Row][]>

export class RowGraph {
  readonly #layout: Layout
  readonly #byId = new Map<string, Node>()

  constructor(layout: Layout) {
    this.#layout = layout
  }

  /** In the order in which they were found. */
  get nodes(): Iterable<Node> {
    return this.#byId.values()
  }

  get size(): number {
    return this.#byId.size
  }

  add(model: Model, row: Row): Node {
    const id = model.name + rowId(model, row)
    const node = this.#byId.get(id) ?? { model, row, parents: new Map(), children: new Set() }
    this.#byId.set(id, node)
    Object.assign(node.row, row)
    return node
  }

  addAll(model: Model, rows: readonly Row[]): Node[] {
    return rows.map((row) => this.add(model, row))
  }

  /** Adds the rows that point at those in the graph, level by level, through the relations that `follows` accepts. */
  async growDown(follows: (link: Link) => boolean, read: ReadLinked, accept?: Accept): Promise<void> {
    await this.#grow(async (model, nodes) => {
      for (const link of this.#layout.children(model).filter(follows)) {
        const found = await childrenOf(this.#layout, link, nodes, (where) =>
          read(link, where, [...new Set([...keyFields(this.#layout, link.model), ...link.foreignKey.fields])]),
        )
        for (const [parent, row] of (await accept?.(link, found, nodes)) ?? found)
          connect(link, this.add(link.model, row), parent)
      }
    })
  }

  /** Adds the rows that those in the graph point at, through the relations that `linksOf` gives. */
  async growUp(linksOf: (node: Node) => readonly Link[], read: ReadLinked): Promise<void> {
    await this.#grow(async (_, nodes) => {
      const open = nodes.flatMap((node) => linksOf(node).map((link) => ({ node, link })))
      for (const [link, all] of groupBy(open.filter(isUnlinked), (one) => one.link)) {
        const { fields, references } = link.foreignKey
        const found = await pairUp(all, {
          read: (some) =>
            read(
              link,
              whereLinked(
                link,
                some.map(({ node }) => node.row),
              ),
              keyFields(this.#layout, link.target),
            ),
          idOfItem: ({ node }) => rowId(link.model, node.row, fields),
          idOfRow: (row) => rowId(link.target, row, references),
        })
        for (const [{ node }, row] of found) connect(link, node, this.add(link.target, row))
      }
    })
  }

  async #grow(visit: (model: Model, nodes: Node[]) => Promise<void>): Promise<void> {
    // A map's iterator also gives what is added later.
    const unvisited = this.#byId.values()
    for (let done = 0; done < this.size; ) {
      const level = Array.from({ length: this.size - done }, () => unvisited.next().value as Node)
      done = this.size
      for (const [model, nodes] of groupBy(level, (node) => node.model)) await visit(model, nodes)
    }
  }
}

function isUnlinked({ node, link }: { node: Node; link: Link }): boolean {
  return !node.parents.has(link) && link.foreignKey.fields.every((name) => node.row[name] !== null)
}

function connect(link: Link, child: Node, parent: Node): void {
  child.parents.set(link, parent)
  parent.children.add(child)
}

/** Pairs rows with those that point at them, which `read` must give with their foreign key. */
function childrenOf(
  layout: Layout,
  link: Link,
  parents: readonly Node[],
  read: (where: Where) => Promise<Row[]>,
): Promise<[Node, Row][]> {
  const { model, target, foreignKey } = link
  const byJoin = maySpellKeyOtherwise(layout, link)
  return pairUp(parents, {
    read: (some) => read(pointingInto(link, { model: target, rows: some.map(({ row }) => row) }, byJoin)),
    idOfItem: ({ row }) => rowId(target, row, foreignKey.references),
    idOfRow: (row) => rowId(model, row, foreignKey.fields),
  })
}

/** All that can be reached from `start`, which is among them. */
export function closure(start: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const reached = new Set(start)
  for (const node of reached) for (const other of next(node)) reached.add(other)
  return reached
}

/** Rows by model, children before their parents. Those in a ring come last, for the database's own cascade to settle. */
export function deletionOrder(nodes: readonly Node[]): { model: Model; rows: Row[] }[] {
  const waiting = new Map(nodes.map((node) => [node, 0]))
  const parentsOf = (node: Node): Node[] => [...node.parents.values()].filter((one) => one !== node && waiting.has(one))
  for (const node of nodes)
    for (const parent of parentsOf(node)) waiting.set(parent, (waiting.get(parent) as number) + 1)
  const levels: Node[][] = []
  for (let level = nodes.filter((node) => waiting.get(node) === 0); level.length > 0; ) {
    levels.push(level)
    level = level
      .flatMap(parentsOf)
      .filter((parent) => waiting.set(parent, (waiting.get(parent) as number) - 1).get(parent) === 0)
  }
  return [...levels, nodes.filter((node) => waiting.get(node) !== 0)].flatMap((level) =>
    [...groupBy(level, (node) => node.model)].map(([model, some]) => ({ model, rows: some.map(({ row }) => row) })),
  )
}
