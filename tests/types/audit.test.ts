// The verdicts in fixtures/types are the compiler's, unless a star says otherwise. This needs no binary.
import { expect, test } from 'vitest'
import { complaintsAbout } from '../support/assignability.ts'
import { createProject } from '../support/index.ts'
import { readTypeCases } from '../support/type-cases.ts'

for (const { name, source, verdicts } of readTypeCases()) {
  test(`${name} agrees with the compiler`, () => {
    const audited = verdicts.filter(({ departs }) => !departs)
    expect(audited).not.toHaveLength(0)
    const complaints = complaintsAbout(createProject(), source, audited)
    for (const [index, { line, value, accepts }] of audited.entries()) {
      const place = `${name}:${line}: ${value}`
      if (accepts) expect.soft(complaints[index], place).toEqual([])
      else expect.soft(complaints[index], place).not.toEqual([])
    }
  })
}
