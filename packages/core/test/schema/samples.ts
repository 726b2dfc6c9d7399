export const header = (provider: string, settings = ''): string => `
generator client {
  provider        = "prisma-client"
  output          = "./client"
  previewFeatures = ["views", "partialIndexes"]
}

datasource store {
  provider = "${provider}"
  ${settings}
}
`

export const PEOPLE = String.raw`
/* model Ghost {
  id Int @id
} */
/// Says "hello" and { more
model Person { // }
  id       BigInt   @id(map: "person_pk") @default(9007199254740993)
  email    String   @unique(sort: Desc) @map(name: "e-mail") @store.VarChar(80) // @ignore
  site     String   @default("https://example.com/* \"}\" \\ \u00e9\n") /* @unique */
  model    Float    @default(-1.50)
  enum     Größe    @default(value: GROẞ)
  sizes    Größe[]  @default([klein, GROẞ])
  none     Int[]    @default([])
  token    String   @default(uuid(7))
  made     String   @default(dbgenerated("concat('(', 'a')"))
  changed  DateTime @updatedAt @store.Timestamptz(3)
  secret   String?  @ignore
  place    Unsupported("geometry(Point, 4326)")?
  bossId   BigInt?
  boss     Person?  @relation("line", fields: [bossId], references: [id], onUpdate: NoAction)
  staff    Person[] @relation(name: "line")
  likes    Person[] @relation("likes")
  likedBy  Person[] @relation("likes")
  seats    Seat[]   @relation("line")
  städte   城市[]
  logs     Log[]    @ignore

  @@index([email(sort: Desc), model], name: "by_email")
  @@index(fields: [sizes], type: Gin)
  @@map("people")
}

enum Größe {
  klein @map("small one")
  // HUGE
  GROẞ

  @@map("size")
}
`

export const PLACES = `
model 城市 {
  名前    String @id
  people Person[]
}

model Seat {
  row      Int
  number   Int
  code     String
  gone     DateTime?
  personId BigInt
  person   Person @relation("line", fields: personId, references: id, onDelete: Cascade, map: "seat_owner")
  tickets  Ticket[]

  @@unique([code], where: { gone: null, row: { not: 0 } })
  @@unique([personId, code], where: raw("gone IS NULL"))
  @@unique([number], name: "alone")
  @@unique(name: "place", fields: [code(sort: Desc), row], map: "seat_place")
  @@id([row, number])
}

model Ticket {
  id     Int   @id
  row    Int
  number Int?
  seat   Seat? @relation(fields: [row, number], references: [row, number])
}

model Log {
  personId BigInt
  person   Person @relation(fields: [personId], references: [id], onDelete: Cascade)

  @@ignore
}

view Summary {
  total Int
  name  String @unique
}
`

export const SAMPLE = header('postgresql') + PEOPLE + PLACES
