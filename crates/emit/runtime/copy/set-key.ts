/** Assigning to `__proto__` would change the prototype. */
export function setKey(target: object, key: string | symbol, value: unknown): void {
  if (key !== '__proto__') (target as { [key: string | symbol]: unknown })[key] = value
  else Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true })
}
