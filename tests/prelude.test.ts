// Holds the prelude, which stands in for TypeScript's standard library, to the real one.
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'

const PRELUDE = fileURLToPath(new URL('../crates/project/src/prelude.d.ts', import.meta.url))
const OPTIONS = { strict: true, noEmit: true, target: ts.ScriptTarget.ES2022, types: [] }

function library(...names: string[]): ts.TypeChecker {
  const files = names.map((name) => ts.getDefaultLibFilePath({}).replace(/lib\.d\.ts$/, `lib.${name}.d.ts`))
  return ts.createProgram(files, { ...OPTIONS, lib: [] }).getTypeChecker()
}

const program = ts.createProgram([PRELUDE], { ...OPTIONS, noLib: true })
const prelude = program.getTypeChecker()
const standard = library('es2023', 'dom')
const { statements } = program.getSourceFile(PRELUDE)!
const interfaces = statements.filter(ts.isInterfaceDeclaration)
const aliases = statements.filter(ts.isTypeAliasDeclaration)

function globalType(checker: ts.TypeChecker, name: string): ts.Symbol {
  const symbol = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false)
  if (!symbol) throw new Error(`${name} is not a global type`)
  return symbol
}

// The prelude names type parameters its own way, so they are compared by position.
function byPosition(text: string, parameters: readonly ts.Type[]): string {
  const names = parameters.map(({ symbol }) => symbol.name)
  return text.replace(/\w+/g, (word) => (names.includes(word) ? `$${names.indexOf(word)}` : word))
}

// Everything that `keyof`, a mapped type, an indexed access or `ReturnType` can learn about an interface.
function outline(checker: ts.TypeChecker, name: string) {
  const type = checker.getDeclaredTypeOfSymbol(globalType(checker, name)) as ts.InterfaceType
  const parameters = type.typeParameters ?? []
  const print = (part: ts.Type | undefined, inner: readonly ts.Type[] = []) => {
    const members = part?.isUnion() ? part.types : part ? [part] : []
    const texts = members.map((member) => checker.typeToString(member, undefined, ts.TypeFormatFlags.NoTruncation))
    return texts
      .map((text) => byPosition(text, [...parameters, ...inner]))
      .toSorted()
      .join(' | ')
  }
  const keys: Record<string, string> = {}
  const types: Record<string, string> = {}
  for (const property of checker.getPropertiesOfType(type)) {
    const key = `.${checker.symbolToString(property)}`
    const readonly = ts.getCombinedModifierFlags(property.valueDeclaration!) & ts.ModifierFlags.Readonly
    keys[key] = `${readonly ? 'readonly' : 'mutable'} ${property.flags & ts.SymbolFlags.Optional ? 'optional' : 'required'}`
    const member = checker.getTypeOfSymbol(property)
    const last = member.getNonNullableType().getCallSignatures().at(-1)
    types[key] = last ? `returns ${print(last.getReturnType(), last.typeParameters)}` : print(member)
  }
  return {
    keys,
    types,
    parameters: parameters.map((parameter) => [print(parameter.getConstraint()), print(parameter.getDefault())]),
    indexes: checker.getIndexInfosOfType(type).map((index) => [print(index.keyType), print(index.type), index.isReadonly]),
  }
}

// Members whose type is spelled differently: a stand-in, or a shared base's wording.
function withoutStandIns(name: string, { types, ...rest }: ReturnType<typeof outline>) {
  const differs = (key: string) =>
    key === '.stream' ||
    key === '.[Symbol.unscopables]' ||
    (key === '.bind' && name.endsWith('ableFunction')) ||
    (key === '.valueOf' && /^Big.*Array$/.test(name))
  return { ...rest, types: Object.fromEntries(Object.entries(types).filter(([key]) => !differs(key))) }
}

test('compiles alone', () => {
  const messages = ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))
  expect(messages).toEqual([])
})

test('stays small, since every run parses it', () => {
  expect(fs.statSync(PRELUDE).size).toBeLessThan(36_000)
})

test('declares each name once, and only names that the standard library has', () => {
  const names = [...interfaces, ...aliases].map(({ name }) => name.text)
  expect(names).toEqual([...new Set(names)])
  for (const { name } of aliases) expect(globalType(standard, name.text).flags & ts.SymbolFlags.TypeAlias).toBeTruthy()
})

test('tags a class with its own name', () => {
  for (const declaration of interfaces) {
    const name = declaration.name.text
    const known = `^((instance|host) ${name}|boxed ${name.toLowerCase()}|date|map|set|array|array readonly|function|present|view)$`
    for (const { tagName, comment } of ts.getJSDocTags(declaration)) {
      expect(tagName.text).toBe('runtime')
      expect(ts.getTextOfJSDocComment(comment)?.trim()).toMatch(new RegExp(known))
    }
  }
})

describe('has the members of the standard library', () => {
  test.each(interfaces.map(({ name }) => name.text))('%s', (name) => {
    const real = name === 'Float16Array' ? library('es2023', 'esnext.float16') : standard
    expect(withoutStandIns(name, outline(prelude, name))).toEqual(withoutStandIns(name, outline(real, name)))
  })
})
