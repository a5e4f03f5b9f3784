/** Calls a `@before` function on a value that is present, unless it is the one to be spared. */
export function runBefore(hook: (raw: never) => unknown, value: unknown, spared?: null): unknown {
  return value === undefined || value === spared ? value : hook(value as never)
}
