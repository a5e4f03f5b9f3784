import { strayValue } from './stray.js'

/** A string as it stands between the quotes of JSON. */
export function escapedText(text: unknown): string {
  if (typeof text !== 'string') throw strayValue
  if (text.length > 12) return escapedCharacter.test(text) ? withEscapes(text) : text
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) return withEscapes(text)
  }
  return text
}

const escapedCharacter = /[^ !#-[\]-\ud7ff\ue000-\uffff]/

function withEscapes(text: string): string {
  const plain = text.length < 200 ? 0 : text.search(escapedCharacter)
  return text.slice(0, plain) + JSON.stringify(text.slice(plain)).slice(1, -1)
}
