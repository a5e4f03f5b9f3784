// The coercing and the tool schema, on random types.
import { inspect } from 'node:util'
import { Ajv } from 'ajv'
import formats from 'ajv-formats'
import { expect, test } from 'vitest'
import { Random } from '../differential/random.ts'
import { createModels, declarationsOf } from '../parse/models.ts'
import { type JsonSchema, type Schema, throughJson } from '../parse/support.ts'
import { createProject, VALIDATORS } from '../support/index.ts'

const ajv = formats.default(new Ajv({ strict: true, code: { optimize: false } }))

/** The ways to give data with every key, as a model in strict mode does. */
function answersOf(data: unknown, schema: JsonSchema, root: JsonSchema): unknown[] {
  const { $ref, anyOf, items, properties } = schema as { $ref?: string; anyOf?: JsonSchema[]; items?: JsonSchema; properties?: Record<string, JsonSchema> }
  if ($ref) return answersOf(data, (root.$defs as Record<string, JsonSchema>)[$ref.slice('#/$defs/'.length)], root)
  const fitting = (part: unknown, inner: JsonSchema): unknown => answersOf(part, inner, root).find((it) => ajv.validate({ ...inner, $defs: root.$defs }, it))
  if (anyOf) return anyOf.flatMap((it) => answersOf(data, it, root))
  if (Array.isArray(data)) return items ? [data.map((it) => fitting(it, items))] : []
  if (typeof data !== 'object' || data === null) return [data]
  if (!properties || Object.keys(data).some((key) => !(key in properties))) return []
  return [Object.fromEntries(Object.entries(properties).map(([key, it]) => [key, fitting(Reflect.get(data, key) ?? null, it)]))]
}

test.each([1, 2])('each reads what the schema reads, or else the type is refused (seed %d)', (seed) => {
  const { source, models, classes } = createModels(new Random(seed), 30, { conversions: true, overlaps: false })
  const wrappers = models.map(({ text }) => `export interface In${text} { it: ${text} }`)
  const project = createProject({ 'src/types.ts': [source, ...wrappers].join('\n'), 'bagsakan.toml': '[warnings]\nunfit-for-tool = "off"' })
  const request = (names: string[]): void => project.write('src/requests.ts', `export { ${names} } from './validators'`)
  request(models.map(({ text }) => `In${text}ToolSchema`))
  const refused = project.run().output
  const tools = models.filter(({ text }) => !refused.includes(`\`In${text}.`))
  request([...tools.map(({ text }) => `In${text}ToolSchema`), ...models.map(({ text }) => `In${text}CoerceSchema`)])
  project.exits(0)
  const module = project.load<Record<string, Schema>>(VALIDATORS, 'src/types.ts')
  Object.assign(classes, module)
  expect(tools.length).toBeGreaterThan(5)

  for (const model of models) {
    for (const [value, data] of Array.from({ length: 4 }, model.sample)) {
      const place = `${declarationsOf(source, model.text)}\n${inspect(data, { depth: 9 })}`
      const { validate } = module[`In${model.text}CoerceSchema`]['~standard']
      expect.soft([validate({ it: data }).issues, validate({ it: value }).issues], place).toEqual([undefined, undefined])
      if (!tools.includes(model)) continue
      const tool = module[`In${model.text}ToolSchema`]['~standard']
      const schema = tool.jsonSchema.input()
      const [answer] = answersOf(throughJson({ it: data }), schema, schema)
      expect.soft([ajv.validate(schema, answer), tool.validate(answer).issues], `tool: ${place}`).toEqual([true, undefined])
    }
  }
})
