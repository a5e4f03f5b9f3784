// Real frameworks take a generated schema: each server is started here, on the loopback address.
import type { Server } from 'node:net'
import path from 'node:path'
import { serve } from '@hono/node-server'
import { hc } from 'hono/client'
import { expect, expectTypeOf, test } from 'vitest'
import { app } from '../../examples/hono/app.ts'
import { createProject, REPOSITORY, tsconfig, VALIDATORS } from '../support/index.ts'
import { addressOf } from '../support/server.ts'
import { compileSchema } from './support.ts'

test("the Hono example's validator file is current", () => {
  createProject().exits(0, ['--check', '--config', path.join(REPOSITORY, 'examples/hono/bagsakan.toml')])
})

test('the Hono example accepts and refuses requests', async () => {
  const client = hc<typeof app>(await addressOf(serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 })))
  const json = { mail: 'ana@example.com', starts_at: '2031-05-01T19:30:00+08:00', admin: true }
  const stored = { mail: json.mail, starts_at: '2031-05-01T11:30:00.000Z', guests: 2 }

  const created = await client.bookings.$post({ json })
  if (created.status !== 201) expect.fail(await created.text())
  const answer = await created.json()
  expectTypeOf(answer).toEqualTypeOf<{ mail: string; starts_at: string; guests: number }>()
  expect(answer).toEqual(stored)

  // @ts-expect-error the client knows what the data looks like
  const refused = await client.bookings.$post({ json: { mail: 'ana', guests: '2' } })
  const error = [{ path: ['mail'], code: 'format' }, { path: ['starts_at'], code: 'missing' }, { path: ['guests'], code: 'type' }]
  expect([refused.status, await refused.json()]).toMatchObject([400, { error }])

  const search = async (query: string): Promise<unknown> => (await fetch(`${client.bookings.$url()}?${query}`)).json()
  expect([await search('from=2031-05-01&limit='), await search('from=2031-05-02')]).toEqual([[stored], []])
  expect(await search('limit=0')).toMatchObject({ error: [{ path: ['limit'], code: 'minimum' }] })

  const published = await client['booking.schema.json'].$get()
  const fits = compileSchema(JSON.parse(await published.text()), 'draft-2020-12')
  expect([fits(json), fits({ ...json, guests: 13 })]).toEqual([true, false])
})

const TASK = `
  export interface Task {
    /** @minLength 1 */ title: string
    due: Date
    /** @default [] */ labels: Set<string>
  }
  export type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false`

test('a tRPC router accepts and refuses calls, and infers both sides', async () => {
  const files = {
    'tsconfig.json': tsconfig({ types: ['node'] }),
    'src/task.ts': TASK,
    'src/api.ts': `
      import { createTRPCClient, httpLink } from '@trpc/client'
      import { initTRPC, StandardSchemaV1Error } from '@trpc/server'
      import { createHTTPServer } from '@trpc/server/adapters/standalone'
      import type { Same, Task } from './task'
      import { serializeTask, TaskSchema } from './validators'

      const t = initTRPC.create({
        errorFormatter: ({ shape, error: { cause } }) => ({
          ...shape,
          data: { ...shape.data, issues: cause instanceof StandardSchemaV1Error ? cause.issues : [] },
        }),
      })
      const router = t.router({
        postpone: t.procedure.input(TaskSchema).mutation(({ input }) => {
          true satisfies Same<typeof input, Task>
          return serializeTask({ ...input, due: new Date(input.due.getTime() + 86_400_000) })
        }),
      })
      export const server = createHTTPServer({ router })

      const clientOf = (url: string) => createTRPCClient<typeof router>({ links: [httpLink({ url })] })
      export function accepted(url: string): Promise<{ due: string; labels: string[] }> {
        return clientOf(url).postpone.mutate({ title: 'Sow', due: new Date(0) })
      }
      export function refused(url: string): Promise<unknown> {
        // @ts-expect-error a number is no date
        return clientOf(url).postpone.mutate({ title: '', due: 0 })
      }`,
  }
  const project = createProject(files, { packages: ['@trpc/client', '@trpc/server', '@types/node'] })
  project.exits(0)
  expect(project.typeErrors('src/api.ts')).toEqual([])
  const api = project.load<{ server: Server } & Record<'accepted' | 'refused', (url: string) => Promise<unknown>>>('src/api.ts')
  const url = await addressOf(api.server.listen(0, '127.0.0.1'))
  expect(await api.accepted(url)).toEqual({ title: 'Sow', due: '1970-01-02T00:00:00.000Z', labels: [] })
  const issues = [{ path: ['title'], code: 'minLength' }, { path: ['due'], code: 'type' }]
  await expect(api.refused(url)).rejects.toMatchObject({ data: { code: 'BAD_REQUEST', issues } })
})

test.each([VALIDATORS, 'src/validators.js'])('@standard-schema/spec accepts the type in %s', (file) => {
  const files = {
    'bagsakan.toml': `validatorFile = "${file}"`,
    'tsconfig.json': tsconfig({ exactOptionalPropertyTypes: true }),
    'src/task.ts': TASK,
    'src/use.ts': `
      import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
      import type { Same, Task } from './task'
      import { TaskSchema } from './validators'

      type Input = { title: string; due: string | Date; labels?: readonly string[] | ReadonlySet<string> }
      export const schema: StandardSchemaV1<Input, Task> & StandardJSONSchemaV1<Input, Task> = TaskSchema
      true satisfies Same<StandardSchemaV1.InferInput<typeof TaskSchema>, Input>
      true satisfies Same<StandardSchemaV1.InferOutput<typeof TaskSchema>, Task>
      export const described = TaskSchema['~standard'].jsonSchema.input({ target: 'draft-07', libraryOptions: {} })`,
  }
  const project = createProject(files, { packages: ['@standard-schema/spec'] })
  project.exits(0)
  expect(project.typeErrors('src/use.ts')).toEqual([])
})
