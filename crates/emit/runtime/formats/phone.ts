/** E.164: a plus and up to 15 digits. */
export function hasPhoneFormat(text: string): boolean {
  return /^\+[1-9]\d{1,14}$/.test(text)
}
