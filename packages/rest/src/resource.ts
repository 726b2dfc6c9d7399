import type { Context, Delegate } from '@prisma-traits/core'
import { makePlan } from './make-plan.ts'
import { describe, type OpenApiDocument, type OpenApiOptions } from './openapi/document.ts'
import type { ResourceOptions, Settings } from './options.ts'
import type { Plan } from './plan.ts'
import { isResponse, Problem } from './problem.ts'
import { serve } from './serve.ts'

export interface Resource {
  (request: Request): Promise<Response>
  /** The option of that name. */
  readonly path: string | undefined
  /** Describes the routes as an OpenAPI 3.1 document. */
  openapi(options?: OpenApiOptions): OpenApiDocument
}

/** Serves a model as REST routes. The model's client needs at least one trait. */
export function resource<Model extends { findMany: unknown }, Actor extends Context['actor'] = Context['actor']>(
  model: Model,
  options: ResourceOptions<NoInfer<Model>, Actor>,
): Resource {
  const plan = makePlan(model as unknown as Delegate, options as unknown as Settings)
  const handler = async (request: Request): Promise<Response> => {
    const response = await serve(plan, request).catch((error) => failure(plan, request, error))
    return request.method === 'HEAD' ? new Response(null, response) : response
  }
  return Object.assign(handler, { path: options.path, openapi: (about?: OpenApiOptions) => describe(plan, about) })
}

async function failure({ settings }: Plan, request: Request, error: unknown): Promise<Response> {
  if (error instanceof Problem) return error.toResponse()
  const answer = settings.onError ? await settings.onError(error, request) : console.error(error)
  return isResponse(answer) ? answer : new Problem(500, 'INTERNAL_ERROR', 'The server could not do this.').toResponse()
}
