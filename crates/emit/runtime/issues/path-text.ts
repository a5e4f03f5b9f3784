/** As it would be written in code: `lines[2].sku`. */
export function textOfPath(path: readonly (string | number)[]): string {
  return path.reduce<string>((start, step) => {
    if (!/^[a-z_$][\w$]*?$/i.test(`${step}`)) return `${start}[${JSON.stringify(step)}]`
    return (start && `${start}.`) + step
  }, '')
}
