export type RouteName =
  | 'list'
  | 'create'
  | 'deleteMany'
  | 'read'
  | 'update'
  | 'delete'
  | 'restoreMany'
  | 'restore'
  | 'listDeleted'
  | 'readDeleted'
  | 'listWithDeleted'
  | 'readWithDeleted'

/** What `authorize` is asked. A delete for good has names of its own, so that allowing `delete` does not allow it. */
export type Action = RouteName | 'hardDelete' | 'hardDeleteMany'

/** The rows that a route works on. */
export type View = 'live' | 'deleted' | 'all'

export type Kind = 'list' | 'read' | 'create' | 'update' | 'delete' | 'restore' | 'deleteMany' | 'restoreMany'

export interface Route {
  readonly name: RouteName
  readonly kind: Kind
  readonly methods: readonly string[]
  readonly segments: readonly string[]
  readonly view: View
}

export const ID = ':id'

/** Words that are never read as a key. */
export const RESERVED: readonly string[] = ['restore', 'deleted', 'with-deleted']

export const ROUTES: readonly Route[] = [
  { name: 'list', kind: 'list', methods: ['GET'], segments: [], view: 'live' },
  { name: 'create', kind: 'create', methods: ['POST'], segments: [], view: 'live' },
  { name: 'deleteMany', kind: 'deleteMany', methods: ['DELETE'], segments: [], view: 'live' },
  { name: 'read', kind: 'read', methods: ['GET'], segments: [ID], view: 'live' },
  { name: 'update', kind: 'update', methods: ['PUT', 'POST', 'PATCH'], segments: [ID], view: 'live' },
  { name: 'delete', kind: 'delete', methods: ['DELETE'], segments: [ID], view: 'live' },
  { name: 'restoreMany', kind: 'restoreMany', methods: ['PATCH'], segments: ['restore'], view: 'deleted' },
  { name: 'restore', kind: 'restore', methods: ['PATCH'], segments: [ID, 'restore'], view: 'deleted' },
  { name: 'listDeleted', kind: 'list', methods: ['GET'], segments: ['deleted'], view: 'deleted' },
  { name: 'readDeleted', kind: 'read', methods: ['GET'], segments: ['deleted', ID], view: 'deleted' },
  { name: 'listWithDeleted', kind: 'list', methods: ['GET'], segments: ['with-deleted'], view: 'all' },
  { name: 'readWithDeleted', kind: 'read', methods: ['GET'], segments: ['with-deleted', ID], view: 'all' },
]
