export function readsAsNumberKey(key: string): boolean {
  return String(Number(key)) === key
}
