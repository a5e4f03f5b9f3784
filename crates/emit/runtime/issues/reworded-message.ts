import type { ValidationIssue } from './validation-issue.js'
import type { IssueWording } from './wordings.js'

/** An issue's message in other words, if it is just what `from` says of that issue. */
export function rewordedMessage(
  issue: ValidationIssue,
  from: IssueWording,
  to: IssueWording,
): string | undefined {
  const { code, expected, received, message } = issue
  const detail = detailOfIssue(issue, from)
  const fill = (text = '', inner: string): string => text.split('{}').join(inner)
  // A code may be worded in several ways, each under a key that starts with it.
  for (const key of Object.keys(from).filter((it) => `${it}_`.startsWith(`${code}_`))) {
    const say = (words: IssueWording): string => {
      const inner = expected.startsWith('@flags ') ? fill(words['flags'], detail) : detail
      const start = fill(words[key], inner)
      return code === 'type' || code === 'union' ? start + words['received'] + received : start
    }
    const said = say(from)
    // Under `reportValues`, the value follows in parentheses.
    const isOurs = message === said || ('value' in issue && message.startsWith(`${said} (`))
    if (isOurs) return say(to) + message.slice(said.length)
  }
  return undefined
}

/** What stands for the `{}` in an issue's message. */
function detailOfIssue({ code, expected, message }: ValidationIssue, words: IssueWording): string {
  const argument = expected.slice(expected.indexOf(' ') + 1)
  if (code === 'requires' || code === 'excludes') {
    // It is the key that the tag stands on, which only the message names.
    const [before = '', after = ''] = (words[code] ?? '').split('{}')
    const key = message.slice(before.length, after === '' ? undefined : message.indexOf(after))
    return key.split(' ')[0] ?? ''
  }
  if (code === 'atLeastOne') return argument.split(' ').join(', ')
  if (code === 'requiredIf') return argument.replace(' ', ' = ')
  if (code === 'refine' && !expected.startsWith('@')) return '@refine'
  if (expected.startsWith('@flags ')) return `0b${BigInt.asUintN(64, BigInt(argument)).toString(2)}`
  return code === 'length' || expected.startsWith('@') ? argument : expected
}
