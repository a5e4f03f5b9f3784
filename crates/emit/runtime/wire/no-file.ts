/** A browser sends an empty file without a name for a file input that was left empty. */
export function meansNoFile(item: unknown): boolean {
  if (typeof item !== 'object' || item === null || !('lastModified' in item)) return false
  return 'name' in item && item.name === '' && 'size' in item && item.size === 0
}
