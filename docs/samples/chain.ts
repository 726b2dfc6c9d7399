import { archive } from '@prisma-traits/archive'
import { dirty } from '@prisma-traits/dirty'
import { dispatcher } from '@prisma-traits/dispatcher'
import { history } from '@prisma-traits/dispatcher/history'
import { softDelete } from '@prisma-traits/soft-delete'
import { status } from '@prisma-traits/status'
import { timestamps } from '@prisma-traits/timestamps'

export const chain = base
  .$extends(timestamps())
  .$extends(softDelete())
  .$extends(status({ models: { post: { field: 'stage' } } }))
  .$extends(dirty())
  .$extends(dispatcher({}))
  .$extends(history({ from: 'auditLog' }))
  .$extends(archive({ source: process.env.DATABASE_URL, target: process.env.ARCHIVE_URL }))
