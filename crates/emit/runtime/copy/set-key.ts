/** Assigning to `__proto__` would change the prototype. */
export function setKey(target: object, key: string | symbol, value: unknown): void {
  if (key !== '__proto__') {
    const fields = target as { [key: string | symbol]: unknown }
    fields[key] = value
  } else {
    const field = { value, writable: true, enumerable: true, configurable: true }
    Object.defineProperty(target, key, field)
  }
}
