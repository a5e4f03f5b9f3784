import type { Untrusted } from './untrusted.js'

export function hasMethods(value: Untrusted, names: string[]): boolean {
  return names.every((name) => typeof value?.[name] === 'function')
}
