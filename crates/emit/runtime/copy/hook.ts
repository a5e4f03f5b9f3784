export function runHook(hook: (value: never) => unknown, value: unknown): unknown {
  return hook(value as never)
}
