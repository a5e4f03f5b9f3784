// The SDKs of language models take the tool schema. Each talks to a stand-in for its API that the test starts.
import { serve } from '@hono/node-server'
import { expect, test } from 'vitest'
import { addressOf } from '../support/server.ts'
import { application, mockApi, recipes } from './support.ts'

const ANSWER = { to: 'Cebu', on: '2031-05-01', stops: null }
const WRONG = { to: 'C', on: '2031-05-01', stops: ['a', 'a'] }
const TRIP = { to: 'Cebu', on: new Date('2031-05-01') }
const STRICT = { type: 'object', required: ['to', 'on', 'stops'], additionalProperties: false }

type Calls = Record<string, (url: string) => Promise<unknown>>

function completion(message: object): object {
  return { id: '1', object: 'chat.completion', created: 0, model: 'mock', choices: [{ index: 0, finish_reason: 'stop', message: { role: 'assistant', ...message } }] }
}
const callOf = (input: object): object => completion({ tool_calls: [{ id: '1', type: 'function', function: { name: 'book', arguments: JSON.stringify(input) } }] })

test("OpenAI's SDK and the AI SDK send the schema, and read the answer with it", async () => {
  const use = `
    import { createOpenAI } from '@ai-sdk/openai'
    import { generateText, Output } from 'ai'
    import OpenAI from 'openai'
    import { standardFunction, standardResponseFormat } from 'openai/helpers/standard-schema'
    import { ask } from './ai'
    import type { Same } from './same'
    import { type Trip, TripToolSchema } from './trip'
    import { EverythingToolSchema } from './validators'

    interface Place { city: string; /** The place that it is in. */ within?: Place }
    export interface Everything {
      /** Where it starts. */ from: Place
      by: { kind: 'bus' } | { kind: 'boat'; cabin?: true }
      at: [number, number]
      labels: Set<'a' | 'b'>
      /** @format base64 @maxLength 9 */ note: string | null
      count?: bigint
    }

    const request = { model: 'mock', messages: [{ role: 'user' as const, content: 'Book it' }] }
    const clientOf = (baseURL: string) => new OpenAI({ baseURL, apiKey: 'test', maxRetries: 0 })
    const modelOf = (baseURL: string) => createOpenAI({ baseURL, apiKey: 'test' }).chat('mock')

    export async function formatted(url: string) {
      const response_format = standardResponseFormat(TripToolSchema, 'trip')
      const { choices } = await clientOf(url).chat.completions.parse({ ...request, response_format })
      const trip = choices[0]?.message.parsed
      true satisfies Same<typeof trip, Trip | null | undefined>
      return trip
    }
    export async function called(url: string) {
      const tools = [standardFunction({ name: 'book', parameters: TripToolSchema }), standardFunction({ name: 'all', parameters: EverythingToolSchema })]
      const { choices } = await clientOf(url).chat.completions.parse({ ...request, tools })
      return choices[0]?.message.tool_calls?.[0]?.function.parsed_arguments
    }
    export const executed = async (url: string) => (await ask(modelOf(url), 'Book it')).toolResults.map((it) => it.output)
    export async function generated(url: string) {
      const { output } = await generateText({ model: modelOf(url), prompt: 'Book it', output: Output.object({ schema: TripToolSchema }) })
      true satisfies Same<typeof output, Trip>
      return output
    }`
  const files = { ...recipes('src/trip.ts', 'src/ai.ts'), 'src/use.ts': use, 'bagsakan.toml': '[warnings]\nunfit-for-tool = "off"' }
  const { formatted, called, executed, generated } = application(files, ['openai', 'ai', '@ai-sdk/openai']).load<Calls>('src/use.ts')
  const [right, wrong] = [ANSWER, WRONG].map((it) => completion({ content: JSON.stringify(it) }))
  const { url, requests } = await mockApi(right, wrong, callOf(ANSWER), callOf(ANSWER), callOf(WRONG), right)

  expect(await formatted(url)).toStrictEqual(TRIP)
  await expect(formatted(url)).rejects.toThrow(/Too short/)
  expect(await called(url)).toStrictEqual(TRIP)
  expect([await executed(url), await executed(url)]).toEqual([['Booked for 2031'], []])
  expect(await generated(url)).toStrictEqual(TRIP)
  const asFormat = { response_format: { json_schema: { strict: true, schema: STRICT } } }
  const book = { function: { parameters: STRICT } }
  const all = { function: { strict: true, parameters: { $defs: { Place: { required: ['city', 'within'] } } } } }
  expect(requests).toMatchObject([asFormat, asFormat, { tools: [book, all] }, { tools: [book] }, { tools: [book] }, asFormat])
})

test("Anthropic's SDK takes the schema as it is, and a refused answer goes back with its issues", async () => {
  const use = `
    import Anthropic from '@anthropic-ai/sdk'
    import { betaStandardSchemaOutputFormat, betaStandardSchemaTool } from '@anthropic-ai/sdk/helpers/beta/standard-schema'
    import { askClaude } from './anthropic'
    import { type Trip, TripToolSchema } from './trip'
    import { TripSchema } from './validators'

    const clientOf = (baseURL: string) => new Anthropic({ baseURL, apiKey: 'test', authToken: null, maxRetries: 0 })
    export const asked = (url: string) => askClaude(clientOf(url), 'mock', 'Book it')
    export async function ran(url: string) {
      const trips: Trip[] = []
      const book = betaStandardSchemaTool({ name: 'book', description: '', inputSchema: TripToolSchema, run: (it) => String(trips.push(it)) })
      await clientOf(url).beta.messages.toolRunner({ model: 'mock', max_tokens: 9, messages: [{ role: 'user', content: 'Book it' }], tools: [book] })
      return trips
    }
    export const lenient: Anthropic.Tool = { name: 'book', input_schema: TripSchema['~standard'].jsonSchema.input({ target: 'draft-07' }) }
    export const schemas = [betaStandardSchemaOutputFormat(TripToolSchema).schema, TripToolSchema['~standard'].jsonSchema.input()]`
  const project = application({ ...recipes('src/trip.ts', 'src/anthropic.ts'), 'src/use.ts': use }, ['@anthropic-ai/sdk'])
  const { asked, ran, schemas } = project.load<Calls & { schemas: object[] }>('src/use.ts')
  const message = (stop_reason: string, block: object): object => ({ id: '1', type: 'message', role: 'assistant', model: 'mock', stop_reason, content: [block], usage: {} })
  const [wrong, right] = [WRONG, ANSWER].map((input) => message('tool_use', { type: 'tool_use', id: 'call', name: 'book', input }))
  const { url, requests } = await mockApi(wrong, right, right, message('end_turn', { type: 'text', text: 'Done' }))

  expect(await asked(url)).toStrictEqual(TRIP)
  const content = 'to: Too short: the minimum length is 2\nstops[1]: Repeats an earlier item'
  expect(requests[1]).toMatchObject({ tools: [{ input_schema: STRICT }], messages: [{}, {}, { content: [{ is_error: true, content }] }] })
  expect(await ran(url)).toStrictEqual([TRIP])
  // The SDK moves into descriptions whatever its API would refuse, and finds nothing to move.
  expect(schemas[0]).toEqual(schemas[1])
})

test('an MCP client lists a tool and calls it', async () => {
  const use = `
    import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client'
    import { createMcpHandler, McpServer } from '@modelcontextprotocol/server'
    import { TripToolSchema } from './trip'

    export const handler = createMcpHandler(() => {
      const server = new McpServer({ name: 'trips', version: '1.0.0' })
      server.registerTool('book', { inputSchema: TripToolSchema }, (trip) => {
        return { content: [{ type: 'text', text: \`\${trip.on.getUTCFullYear()}, \${'stops' in trip}\` }] }
      })
      return server
    })
    export async function session(url: string, ...calls: Record<string, unknown>[]) {
      const client = new Client({ name: 'test', version: '1.0.0' })
      await client.connect(new StreamableHTTPClientTransport(new URL(url)))
      const results = await Promise.all([client.listTools(), ...calls.map((it) => client.callTool({ name: 'book', arguments: it }))])
      await client.close()
      return results
    }`
  const project = application({ ...recipes('src/trip.ts'), 'src/use.ts': use }, ['@modelcontextprotocol/client', '@modelcontextprotocol/server'])
  type Exports = { handler: { fetch: (request: Request) => Promise<Response> }; session: (url: string, ...calls: object[]) => Promise<unknown> }
  const { handler, session } = project.load<Exports>('src/use.ts')
  const url = await addressOf(serve({ fetch: (it) => handler.fetch(it), hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }))
  const booked = { content: [{ text: '2031, false' }] }
  expect(await session(url, ANSWER, { to: 'Cebu', on: '2031-05-01' }, WRONG)).toMatchObject([
    { tools: [{ name: 'book', inputSchema: STRICT }] },
    booked,
    booked,
    { isError: true, content: [{ text: expect.stringMatching(/Too short/) }] },
  ])
})
