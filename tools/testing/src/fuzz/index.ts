export { describeTwins, twinClients } from './describe-twins.ts'
export { dump } from './dump.ts'
