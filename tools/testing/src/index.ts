export * from './database.ts'
export { describeDatabases } from './describe-databases.ts'
