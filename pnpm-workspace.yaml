packages:
  - apps/*
  - packages/*
  - tools/*

# Lets `pnpm test` and `pnpm demo` work in a fresh clone.
verifyDepsBeforeRun: install

# Prisma's install scripts download the schema engine, which nothing here uses.
ignoredBuiltDependencies:
  - "@prisma/engines"
  - better-sqlite3
  - esbuild
  - msgpackr-extract
  - prisma

catalog:
  "@libsql/client": ^0.17.0
  "@prisma/adapter-better-sqlite3": ^7.10.0
  "@prisma/adapter-libsql": ^7.10.0
  "@prisma/adapter-mariadb": ^7.10.1
  "@prisma/adapter-pg": ^7.10.1
  "@prisma/client": ^7.10.1
  "@types/pg": ^8.15.0
  fast-check: ^4.11.0
  mysql2: ^3.24.0
  pg: ^8.23.1
  prisma: ^7.10.1
