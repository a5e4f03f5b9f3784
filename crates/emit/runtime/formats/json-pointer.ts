/** RFC 6901: empty, or keys that each follow a slash. */
export function hasJsonPointerFormat(text: string): boolean {
  return (text === '' || text.startsWith('/')) && !/~(?![01])/.test(text)
}
