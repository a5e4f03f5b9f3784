import { hasUriFormat } from './uri.js'

/** An `http` or `https` URI with a host, and a port no higher than 65535. */
export function hasUrlFormat(text: string): boolean {
  const authority = /^https?:\/\/([^/?#]*?)(?:[/?#]|$)/i.exec(text)?.[1]
  if (authority === undefined || !hasUriFormat(text)) return false
  const address = authority.slice(authority.indexOf('@') + 1)
  const host = /^(?:\[[^\]]*?\]|[^:][^:]*?)(?::(\d*?))?$/.exec(address)
  return host !== null && Number(host[1] ?? 0) <= 65535
}
