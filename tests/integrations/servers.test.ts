// Hono, Fastify and t3-env read text through the coercing schema. tRPC is in ../schemas/consumers.test.ts.
import type { Server } from 'node:net'
import { serve } from '@hono/node-server'
import { expect, test } from 'vitest'
import { addressOf } from '../support/server.ts'
import { application, recipes } from './support.ts'

const answerOf = async (response: Promise<Response>): Promise<unknown> => [(await response).status, await (await response).json()]
const posting = (data: unknown): RequestInit => ({ method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(data) })

const ROUTES = `
  import { sValidator } from '@hono/standard-validator'
  import { hc } from 'hono/client'
  import { app } from './hono'
  import type { Same } from './same'
  import { PlaceCoerceSchema, TraceCoerceSchema, VisitCoerceSchema } from './validators'

  export interface Place { /** @integer */ id: number }
  export interface Trace { /** @rename X-Retry-Count */ retries: number }
  export interface Visit { place: { city: string }; guests: { name: string; child: boolean }[]; tags: string[]; photo?: File }

  export const routes = app.post(
    '/visits/:id',
    sValidator('param', PlaceCoerceSchema),
    sValidator('header', TraceCoerceSchema),
    sValidator('form', VisitCoerceSchema),
    (c) => {
      const [param, header, form] = [c.req.valid('param'), c.req.valid('header'), c.req.valid('form')]
      true satisfies Same<[typeof param, typeof header, typeof form], [Place, Trace, Visit]>
      return c.json({ ...param, ...header, ...form, photo: form.photo?.name ?? 'none' })
    },
  )
  export async function byClient(url: string): Promise<unknown> {
    return (await hc<typeof routes>(url).notes.$get({ query: { page: '3', tag: ['a', 'b'] } })).json()
  }`

test('Hono and Fastify accept and refuse requests', async () => {
  const files = { ...recipes('src/hono.ts', 'src/fastify.ts'), 'src/routes.ts': ROUTES }
  const project = application(files, ['hono', '@hono/standard-validator', 'fastify', '@standard-schema/spec'])
  const { routes, byClient, server } = project.load<{
    routes: { fetch: (request: Request) => Response }
    byClient: (url: string) => Promise<unknown>
    server: { listen: (options: object) => Promise<unknown>; server: Server }
  }>('src/routes.ts', 'src/fastify.ts')

  const hono = await addressOf(serve({ fetch: routes.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }))
  expect(await answerOf(fetch(`${hono}/notes?page=2&tag=rice`))).toEqual([200, { page: 2, tag: ['rice'] }])
  expect(await answerOf(fetch(`${hono}/notes`))).toEqual([200, { page: 1, tag: [] }])
  expect(await answerOf(fetch(`${hono}/notes?page=0`))).toMatchObject([400, { error: [{ path: ['page'], code: 'minimum' }] }])
  expect(await answerOf(fetch(`${hono}/notes`, posting({ text: 'Sow' })))).toEqual([201, { text: 'Sow' }])
  expect(await byClient(hono)).toEqual({ page: 3, tag: ['a', 'b'] })

  const text = 'place.city=Cebu&guests[0].name=Ana&guests[1][name]=Ben&guests[1].child=on&tags[]=a&tags[]=b'
  const visit = (id: string, body: FormData | URLSearchParams): Promise<unknown> =>
    answerOf(fetch(`${hono}/visits/${id}`, { method: 'POST', headers: { 'X-Retry-Count': '3' }, body }))
  const withPhoto = (photo: File): FormData => {
    const form = new FormData()
    for (const [key, value] of [...new URLSearchParams(text), ['photo', photo] as const]) form.append(key, value)
    return form
  }
  const guests = [{ name: 'Ana', child: false }, { name: 'Ben', child: true }]
  const read = { id: 7, retries: 3, place: { city: 'Cebu' }, guests, tags: ['a', 'b'], photo: 'none' }
  expect(await visit('7', new URLSearchParams(text))).toEqual([200, read])
  expect(await visit('7', withPhoto(new File(['x'], 'a.png')))).toEqual([200, { ...read, photo: 'a.png' }])
  expect(await visit('7.5', new URLSearchParams(text))).toMatchObject([400, { error: [{ path: ['id'], code: 'integer' }] }])
  expect(await visit('7', new URLSearchParams('place.city=Cebu&guests[0].child=on'))).toMatchObject([400, { error: [{ path: ['guests', 0, 'name'] }] }])

  await server.listen({ host: '127.0.0.1', port: 0 })
  const fastify = await addressOf(server.server)
  expect(await answerOf(fetch(`${fastify}/notes?page=2`, posting({ text: 'Sow' })))).toEqual([200, { next: 3, text: 'Sow' }])
  const message = 'page: Must be a whole number'
  expect(await answerOf(fetch(`${fastify}/notes?page=2.5`, posting({ text: 'Sow' })))).toMatchObject([400, { message }])
})

test('t3-env reads the environment, as one type or a type for each variable', () => {
  const files = {
    ...recipes('src/env.ts'),
    'src/each.ts': `
      import { createEnv } from '@t3-oss/env-core'
      import { readEnv } from './env'
      import type { Same } from './same'
      import { DebugCoerceSchema, PortCoerceSchema } from './validators'
      /** @integer */ export type Port = number
      export type Debug = boolean | undefined

      export function readEach(runtimeEnv: Record<string, string>) {
        const server = { PORT: PortCoerceSchema, DEBUG: DebugCoerceSchema }
        const env = createEnv({ server, runtimeEnv, onValidationError: (issues) => { throw issues } })
        true satisfies Same<[typeof env.PORT, typeof env.DEBUG], [number, boolean | undefined]>
        true satisfies Same<ReturnType<typeof readEnv>['PORT'], number>
        return env
      }`,
  }
  const { readEnv, readEach } = application(files, ['@t3-oss/env-core']).load<Record<string, (env: object) => object>>('src/env.ts', 'src/each.ts')
  const DATABASE_URL = 'postgres://db/app'
  expect({ ...readEnv({ PORT: '80', DATABASE_URL, DEBUG: '1', HOME: '/' }) }).toEqual({ PORT: 80, DATABASE_URL, DEBUG: true })
  expect({ ...readEnv({ PORT: '', DATABASE_URL }) }).toEqual({ PORT: 3000, DATABASE_URL })
  expect({ ...readEach({ PORT: '80' }) }).toEqual({ PORT: 80, DEBUG: undefined })
  expect(() => readEach({ PORT: '8.5' })).toThrow(expect.arrayContaining([expect.objectContaining({ path: ['PORT'], code: 'integer' })]))
})
