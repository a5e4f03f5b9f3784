export function textOfBytes(bytes: Uint8Array): string {
  let binary = ''
  // A call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 4096) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 4096))
  }
  return (globalThis as unknown as { btoa(binary: string): string }).btoa(binary)
}
