export function readsAsNumber(text: string): boolean {
  return text !== '' && Number.isFinite(Number(text))
}
