// Generates the guard, assert and check of a type, and asks all three at once.
import { inspect } from 'node:util'
import { expect } from 'vitest'
import { createProject, type Files, type Project } from '../support/index.ts'

export type Path = (string | number)[]

export interface Issue {
  code: string
  path: Path
  message: string
  expected: string
  received: string
  value?: unknown
}

export type Result = { success: true; data: unknown } | { success: false; issues: Issue[] }

export type Validators = Record<`validate${string}`, (value: unknown) => boolean> &
  Record<`assert${string}`, (value: unknown) => void> &
  Record<`check${string}`, (value: unknown) => Result> & {
    ValidationError: abstract new (...args: never[]) => TypeError & { issues: Issue[] }
    formatIssues: (issues: Issue[], describe?: (issue: Issue) => string) => string
  }

export interface Judge {
  /** Fails the test unless the three kinds agree. */
  issues: (value: unknown) => Issue[]
  /** The issues, each as `code:path.to.key`. */
  faults: (value: unknown) => string[]
  /** Each row is a value, followed by its faults. */
  expectRows: (rows: [value: unknown, ...faults: string[]][]) => void
  /** Each row is a key, the one code that it should get (or none), and values to put there. */
  expectKeys: (rows: [key: string, code: string | null, ...values: unknown[]][]) => void
}

export const show = (value: unknown): string => inspect(value, { depth: 8, maxStringLength: 80, maxArrayLength: 20 })

export const faultsOf = (issues: Issue[]): string[] => issues.map(({ code, path }) => `${code}:${path.join('.')}`)

export function thrownBy(action: () => unknown): unknown {
  try {
    action()
  } catch (error) {
    return error
  }
  return undefined
}

/** A project whose src/types.ts is `source`, with every kind requested for `types`. */
export function projectFor(source: string, types: string[], files: Files = {}): Project {
  const functions = types.flatMap((type) => [`assert${type}`, `check${type}`, `validate${type}`])
  const requests = `export { ${functions.join(', ')}, formatIssues, ValidationError } from './validators'`
  return createProject({ 'src/types.ts': source, 'src/requests.ts': requests, ...files })
}

export function judgeOf(validators: Validators, type: string): Judge {
  function issues(value: unknown): Issue[] {
    const result = validators[`check${type}`](value)
    const error = thrownBy(() => validators[`assert${type}`](value))
    const label = `${type}: ${show(value)}`
    expect(validators[`validate${type}`](value), `guard and check on ${label}`).toBe(result.success)
    if (result.success) {
      expect(Object.is(result.data, value), label).toBe(true)
      expect(error, label).toBeUndefined()
      return []
    }
    expect(result.issues.length, label).toBeGreaterThan(0)
    expect(error, label).toBeInstanceOf(validators.ValidationError)
    expect(faultsOf((error as { issues: Issue[] }).issues), label).toEqual(faultsOf(result.issues))
    for (const { message, expected, received } of result.issues) {
      expect([message, expected, received].map((text) => typeof text)).toEqual(['string', 'string', 'string'])
      expect(message, label).not.toBe('')
    }
    return result.issues
  }
  const faults = (value: unknown): string[] => faultsOf(issues(value))
  const expectRows: Judge['expectRows'] = (rows) => {
    for (const [value, ...expected] of rows) expect.soft(faults(value), show(value)).toEqual(expected)
  }
  const expectKeys: Judge['expectKeys'] = (rows) => {
    for (const [key, code, ...values] of rows) {
      expectRows(values.map((value) => (code === null ? [{ [key]: value }] : [{ [key]: value }, `${code}:${key}`])))
    }
  }
  return { issues, faults, expectRows, expectKeys }
}

/** The judge of one type, under these settings. */
export function judge(type: string, source: string, settings = '', files: Files = {}): Judge {
  return judgeOf(projectFor(source, [type], { 'bagsakan.toml': settings, ...files }).generate<Validators>(), type)
}
