import { strayValue } from './stray.js'

/** For data of a type that JSON always has a text for. */
export function dataText(data: unknown): string {
  const text: string | undefined = JSON.stringify(data)
  if (text === undefined) throw strayValue
  return text
}
