import { asConverted } from '../copy/converted.js'

export function urlFromText(text: string): URL | undefined {
  try {
    return asConverted(new URL(text))
  } catch {
    return undefined
  }
}
