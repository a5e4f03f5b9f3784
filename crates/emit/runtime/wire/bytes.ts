import { asConverted } from '../copy/converted.js'
import { hasBase64Format } from '../formats/base64.js'

export function bytesFromText(text: string): Uint8Array | undefined {
  if (!hasBase64Format(text)) return undefined
  // Reached this way, it compiles without the types of the DOM or of Node.
  const binary = (globalThis as unknown as { atob(text: string): string }).atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
  return asConverted(bytes)
}
