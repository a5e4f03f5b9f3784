// The examples in README.md and docs/ do what they say. support/doc-examples.ts has the convention.
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { readExamples, runExamples } from './support/doc-examples.ts'
import { createProject, REPOSITORY } from './support/index.ts'

function markdownIn(folder: string): string[] {
  const files = fs.existsSync(path.join(REPOSITORY, folder)) ? fs.readdirSync(path.join(REPOSITORY, folder)) : []
  return files.filter((file) => file.endsWith('.md')).map((file) => path.posix.join(folder, file))
}

const pages = [...markdownIn('.'), ...markdownIn('docs')]
  .map((page) => ({ page, examples: readExamples(fs.readFileSync(path.join(REPOSITORY, page), 'utf8')) }))
  // A page that has only files is set up by the tests of the tools that read them.
  .filter(({ examples }) => examples.some(({ kind }) => kind !== 'file'))

test('the README has examples to run', () => {
  expect(pages.map(({ page }) => page)).toContain('README.md')
})

for (const { page, examples } of pages) {
  test(`the examples of ${page}`, () => {
    expect.hasAssertions()
    const infers = examples.some(({ text }) => text.includes("from 'zod'"))
    const packages = ['@octokit/webhooks-types', ...(infers ? ['typescript', 'zod'] : [])]
    runExamples(createProject({}, { packages }), page, examples)
  })
}

describe('the runner of examples', () => {
  const block = (info: string, text: string): string => `\`\`\`${info}\n${text}\n\`\`\`\n`
  const setup = block('ts file=src/two.ts', 'export const two = 2')
  const run = (markdown: string): void => runExamples(createProject(), 'page.md', readExamples(setup + markdown))
  const code = (text: string): string => block('ts run=src/main.ts', `import { two } from './two'\n${text}`)

  test('passes what is true', () => {
    const markdown =
      code('two === 2 // true\nArray.isArray(two); // false: a number') + block('ts output=src/two.ts', 'two = 2')
    expect(() => run(markdown)).not.toThrow()
  })

  test.each([
    ['a wrong claim', code('two === 3 // true')],
    ['a claim that is never reached', code('if (two > 2) {\n  two === 2 // true\n}')],
    ['text that is not in the file', block('ts output=src/two.ts', 'two = 3')],
    ['output that is not printed', block('console', '$ npx bagsakan --version\nsomething else')],
  ])('fails on %s', (_, markdown) => {
    expect(() => run(markdown)).toThrow(/page\.md:4/)
  })
})
