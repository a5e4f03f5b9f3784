// Writes a model as the definitions of an ArkType scope. ArkType finds the discriminants of a union by itself.
import type { Definitions, Model } from './model.ts'

export function arkTypeScope(definitions: Definitions, undeclared: 'ignore' | 'reject' | 'delete'): string {
  const scope: Record<string, unknown> = {}
  let unnamed = 0

  /** An object cannot stand inside a string, so it gets a name there. */
  function writeText(model: Model): string {
    const definition = write(model)
    if (typeof definition === 'string') return definition
    const name = `U${unnamed++}`
    scope[name] = definition
    return name
  }

  function write(model: Model): string | object {
    switch (model.kind) {
      case 'unknown':
      case 'boolean':
        return model.kind
      case 'string': {
        const text = model.format === undefined ? 'string' : `string.${model.format}`
        const base = model.pattern === undefined ? text : `/${model.pattern}/`
        return model.minLength === undefined ? base : `${base} >= ${model.minLength}`
      }
      case 'number': {
        const atLeast = model.minimum === undefined ? 'number' : `number >= ${model.minimum}`
        return model.maximum === undefined ? atLeast : `(${atLeast}) <= ${model.maximum}`
      }
      case 'literals':
        return model.values.map((value) => JSON.stringify(value)).join(' | ')
      case 'array': {
        const array = `(${writeText(model.item)})[]`
        const atLeast = model.minItems === undefined ? array : `(${array} >= ${model.minItems})`
        return model.maxItems === undefined ? atLeast : `${atLeast} <= ${model.maxItems}`
      }
      case 'object':
        return {
          ...(undeclared !== 'ignore' && { '+': undeclared }),
          ...Object.fromEntries(model.properties.map((it) => [it.isOptional ? `${it.key}?` : it.key, write(it.type)])),
          ...(model.rest && { '[string]': write(model.rest) }),
        }
      case 'union':
        return model.members.map(writeText).join(' | ')
      case 'reference':
        return model.name
    }
  }

  for (const [name, model] of definitions) scope[name] = write(model)
  return JSON.stringify(scope)
}
