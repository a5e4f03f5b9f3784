import { hasIpv4Format } from './ipv4.js'
import { hasIpv6Format } from './ipv6.js'

/** An IPv4 or IPv6 address, and the length of its prefix. */
export function hasCidrFormat(text: string): boolean {
  const [, address = '', bits] = /^([^/]{2,45})\/(0|[1-9]\d{0,2})$/.exec(text) ?? []
  return hasIpv4Format(address) ? Number(bits) <= 32 : hasIpv6Format(address) && Number(bits) <= 128
}
