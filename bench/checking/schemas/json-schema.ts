// Writes a model as JSON Schema: for Ajv, with its `discriminator`, and for TypeBox, whose types are JSON Schema.
import { type Definitions, discriminate, flatten, type Model, ROOT } from './model.ts'

interface Options {
  isExact: boolean
  hasDiscriminator: boolean
}

export function jsonSchema(definitions: Definitions, { isExact, hasDiscriminator }: Options): string {
  const anyOf = (schemas: object[]): object => (schemas.length === 1 && schemas[0] ? schemas[0] : { anyOf: schemas })

  function writeUnion(members: Model[]): object {
    const split = hasDiscriminator ? discriminate(definitions, members) : undefined
    if (!split) return anyOf(members.map(write))
    const { key, groups, others } = split
    const oneOf = [...groups].map(([value, group]) => {
      const schema = anyOf(group.map(write))
      return '$ref' in schema || 'anyOf' in schema ? { properties: { [key]: { const: value } }, allOf: [schema] } : schema
    })
    return anyOf([{ type: 'object', required: [key], discriminator: { propertyName: key }, oneOf }, ...others.map(write)])
  }

  function write(model: Model): object {
    switch (model.kind) {
      case 'unknown':
        return {}
      case 'boolean':
        return { type: 'boolean' }
      case 'string':
        return { type: 'string', minLength: model.minLength, pattern: model.pattern, format: model.format }
      case 'number':
        return { type: 'number', minimum: model.minimum, maximum: model.maximum }
      case 'literals':
        return model.values.length === 1 ? { const: model.values[0] } : { enum: model.values }
      case 'array':
        return {
          type: 'array',
          items: write(model.item),
          minItems: model.minItems,
          maxItems: model.maxItems,
          uniqueItems: model.isUnique || undefined,
        }
      case 'object':
        return {
          type: 'object',
          ...(model.properties.length > 0 && {
            required: model.properties.filter(({ isOptional }) => !isOptional).map(({ key }) => key),
            properties: Object.fromEntries(model.properties.map(({ key, type }) => [key, write(type)])),
          }),
          additionalProperties: model.rest ? write(model.rest) : isExact ? false : undefined,
        }
      case 'union': {
        const members = flatten(definitions, model)
        // Where a union only adds `null` to a named one, that one is not spelt out again.
        return writeUnion(model.members.length > 2 ? members : model.members)
      }
      case 'reference':
        return { $ref: `#/$defs/${model.name}` }
    }
  }

  const $defs = Object.fromEntries([...definitions].map(([name, model]) => [name, write(model)]))
  return JSON.stringify({ ...$defs[ROOT], $defs })
}
