/** Parameters such as `;charset=utf-8` do not count, and `image/*` takes any image. */
export function fitsMimeType(type: string, allowed: string[]): boolean {
  const essence = (type.split(';')[0] ?? '').trim().toLowerCase()
  return allowed.some((it) =>
    it.endsWith('/*') ? essence.startsWith(it.slice(0, -1)) : essence === it,
  )
}
