export function mismatchMessage(code: string, expected: string, received: string): string {
  if (code === 'value') return `{value:${expected}}`
  return (code === 'type' ? `{type:${expected}}` : `{union:${expected}}`) + `{received}` + received
}
