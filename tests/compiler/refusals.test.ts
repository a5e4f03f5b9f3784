// What is refused although the compiler was asked, and what happens when it cannot be.
import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { createProject, type Files, typesPackage, VALIDATORS } from '../support/index.ts'
import { eventually } from '../workflow/support.ts'
import { made, projectOn, QUICKEST, type Version, WITHOUT_NODE } from './support.ts'

/** Each is a file of its own, whose type `T` must be refused with this message. */
const BROKEN: [source: string, message: RegExp][] = [
  [
    "import { gone } from 'not-installed'\nconst f = () => ({ a: gone(1) })\ntype T = ReturnType<typeof f>",
    /TS2307.*not-installed.*T\.a/,
  ],
  ["import { gone } from './barrel'\nconst f = () => [gone]\ntype T = ReturnType<typeof f>", /TS2307.*nowhere/],
  ['const f = () => ({ a: "".size })\ntype T = ReturnType<typeof f>', /TS2339.*size/],
  ['const f = (a) => ({ a })\ntype T = ReturnType<typeof f>', /TS7006/],
  ['const id = <V,>(v: () => V) => ({ v: v() })\nconst loop = id(() => loop)\ntype T = typeof loop', /TS7022/],
  ['const id = <V,>(a: V, b: number) => ({ a })\nconst few = id()\ntype T = typeof few', /TS2554/],
  [
    'const f = () => ({ a: 1 })\ntype A = ReturnType<typeof f>\ninterface B extends A, Gone {}\ntype T = Omit<B, "a">',
    /TS2304.*Gone/,
  ],
  ['const f = () => 1\ninterface T { a: ReturnType<typeof f>; b: Gone }', /cannot find the type `Gone`.*T\.b/],
  ["// @ts-ignore\nimport type { Peer } from 'optional'\ninterface T { peer: Peer }", /module `optional`.*T\.peer/],
  [
    "// @ts-ignore\nimport type { Peer } from 'optional'\ninterface B extends Peer { a: 1 }\nconst f = (b: B) => b\ntype T = ReturnType<typeof f>",
    /no type for `Peer`/,
  ],
  [
    "// @ts-expect-error\nimport { rest } from 'gone'\nconst f = () => ({ ...rest, b: 1 })\ntype T = ReturnType<typeof f>",
    /no type for `rest`/,
  ],
  [
    "import type { Keys } from './gone'\nconst f = (a: Record<Keys, 1>) => ({ a })\ntype T = ReturnType<typeof f>",
    /gone/,
  ],
  ["import type { Based } from 'kit'\ntype T = Based", /its-peer/],
  [
    "import { get } from 'kit'\nconst f = () => ({ ...get(), a: 1 })\ntype T = ReturnType<typeof f>",
    /no type for `get/,
  ],
  ['type T = U\ntype U = T', /defined by itself/],
  ["import { part } from 'kit'\nconst f = () => part\ntype T = ReturnType<typeof f>", /TS2307.*its-peer|its-peer/],
  [
    'interface Grow<V> { a: Grow<V[]>; b: Grow<[V]> }\nconst f = () => ({} as Grow<1>)\ntype T = ReturnType<typeof f>',
    /expands without end/,
  ],
  ['const f = () => new (class { #a = 1 })()\ntype T = ReturnType<typeof f>', /instanceof/],
  ['const f = () => "\\ud800" as const\ntype T = ReturnType<typeof f>', /surrogate/],
]

describe.each<Version>(['5.0', '5.9', '7.0', '7.1'])('TypeScript %s', (version) => {
  test('an error never passes for `any`, nor for a smaller type', () => {
    const files = BROKEN.map(([source], at) => [
      `src/case${at}.ts`,
      `${source.replace(/\bT\b/g, `T${at}`)}\nexport { validateT${at} } from './validators'`,
    ])
    const project = projectOn(version, {
      ...Object.fromEntries(files),
      ...typesPackage(
        'kit',
        `import type { Peer } from 'its-peer'
        export declare const part: { peer: Peer }
        export interface Based extends Peer { a: 1 }
        export declare function get(): Peer`,
      ),
      'src/barrel.ts': "export { gone } from './nowhere'",
    })
    const errors = project.diagnostics(1)
    for (const [at, [source, message]] of BROKEN.entries()) {
      const own = errors.filter((it) => it.message.includes(`\`validateT${at}\``))
      expect.soft(own.map((it) => it.message.replaceAll(`T${at}`, 'T')).join('\n'), source).toMatch(message)
      expect
        .soft(
          own.map(({ file }) => file),
          source,
        )
        .not.toContain(null)
    }
    expect(project.exists(VALIDATORS)).toBe(false)
  })

  test('errors that leave a type alone do not matter, nor those under `@unchecked`', () => {
    const project = projectOn(version, {
      'src/types.ts': `
        import { gone } from 'not-installed'
        const unrelated = () => gone()
        function make(extra: any) {
          const wrong: number = 'text'
          return { id: 1, extra, /** @unchecked */ other: gone() }
        }
        export type Made = ReturnType<typeof make>
        export { validateMade } from './validators'`,
    })
    const { validateMade } = project.generate()
    expect([1, '1'].map((id) => validateMade({ id, extra: null, other: null }))).toEqual([true, false])
  })
})

test('a type that rests on the wire form of a serializer is refused, as that is not known yet', () => {
  const before = "import { serializeUser } from './validators'\nexport interface User { at: Date }"
  projectOn(QUICKEST, { 'src/types.ts': made('{ data: serializeUser(null!) }', before) }).exits(
    1,
    [],
    [/generated function/],
  )
})

test('`followExternalImports = false` holds for inferred types too', () => {
  const project = projectOn(QUICKEST, {
    ...typesPackage('kit', 'export interface Part { id: 1 }\nexport declare const part: Part'),
    'bagsakan.toml': 'followExternalImports = false',
    'src/types.ts': made('{ part }', "import { part } from 'kit'"),
  })
  project.exits(1, [], [/external-type/])
})

describe('without a compiler to ask', () => {
  const FILES = { 'src/types.ts': made('{ id: 1 }') }

  test('the help says to install one', () => {
    createProject(FILES).exits(1, [], [/unknowable-type/, /src\/types\.ts:1:14/, /install `typescript`/])
    createProject({ 'src/a.ts': '/** @validate */\nexport type A = 1', 'bagsakan.toml': 'compiler = "always"' }).exits(
      1,
      [],
      [/install `typescript`/],
    )
  })

  test('`compiler = "never"` starts none, and ignores kept answers', () => {
    const project = projectOn(QUICKEST, FILES)
    project.exits(0)
    project.write('bagsakan.toml', 'compiler = "never"')
    project.exits(1, [], [/unknowable-type/, /compiler = "never"/], WITHOUT_NODE)
  })

  test('a variable that its value may narrow keeps its declared type, with a warning', () => {
    const source =
      "declare const given: string | undefined\nconst port: 1 | string = given ?? ''\n/** @validate */\nexport type Port = typeof port"
    const project = createProject({ 'src/types.ts': source })
    expect(project.diagnostics(0)).toMatchObject([{ severity: 'warning', code: 'unknowable-type', line: 2 }])
  })

  test('written types need no Node, and an inferred one says that it does', () => {
    const project = projectOn(QUICKEST, { 'src/types.ts': '/** @validate */\nexport interface User { id: number }' })
    project.exits(0, [], [], WITHOUT_NODE)
    expect(project.exists('node_modules/.cache')).toBe(false)
    project.write('src/types.ts', FILES['src/types.ts'])
    project.exits(1, [], [/compiler-failed/, /cannot start Node/], WITHOUT_NODE)
  })
})

describe('a compiler that fails is an error, and nothing is written', () => {
  function withCompiler(code: string, files: Files = {}) {
    return createProject({
      'node_modules/typescript/package.json': '{ "name": "typescript", "version": "5.9.3", "main": "main.js" }',
      'node_modules/typescript/main.js': `require('fs').writeFileSync('pid', String(process.pid))\n${code}`,
      'src/types.ts': made('{ id: 1 }'),
      ...files,
    })
  }

  test.each([
    ['throws', "throw new Error('Debug Failure')", /failed: Debug Failure/, {}],
    ['exits', 'process.exit(3)', /status 3/, {}],
    ['is killed', "process.kill(process.pid, 'SIGKILL')", /Node ended/, {}],
    [
      'runs out of memory',
      'for (const all = []; ; ) all.push({ all })',
      /out of memory[^]*max-old-space-size/,
      { NODE_OPTIONS: '--max-old-space-size=48' },
    ],
    [
      'hangs',
      'for (;;);',
      /Asking TypeScript 5\.9\.3 about 1 type[^]*no progress for 2 seconds/,
      { BAGSAKAN_COMPILER_TIMEOUT: '2' },
    ],
  ])('when it %s', async (_, code, message, env) => {
    const project = withCompiler(code)
    project.exits(1, [], [/compiler-failed/, message, /src\/types\.ts:2:13/], { env })
    expect(project.exists(VALIDATORS)).toBe(false)
    // On a very busy machine, it is stopped before it has begun.
    if (project.exists('pid')) await eventually(() => expect(isRunning(project.read('pid'))).toBe(false))
  })

  test('under `exportAll` too, where guards would otherwise come and go', () => {
    const source = 'const make = () => 1\nexport type Made = ReturnType<typeof make>\nexport type Plain = 1'
    withCompiler('process.exit(1)', { 'bagsakan.toml': 'exportAll = ["src/*.ts"]', 'src/types.ts': source }).exits(
      1,
      [],
      [/compiler-failed/],
    )
  })
})

/** One that has ended stays listed, as a zombie, where nothing collects orphans. */
function isRunning(pid: string): boolean {
  return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim())
}
