/** A BSON ObjectId in hexadecimal. */
export function hasObjectIdFormat(text: string): boolean {
  return /^[\da-f]{24}$/i.test(text)
}
