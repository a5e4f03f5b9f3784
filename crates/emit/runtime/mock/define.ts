/** Sets an own key, whatever the prototype has under that name. */
export function defineKey(target: object, key: PropertyKey, value: unknown): void {
  const field = { value, writable: true, enumerable: true, configurable: true }
  if (!Reflect.defineProperty(target, key, field)) Reflect.set(target, key, value)
}
