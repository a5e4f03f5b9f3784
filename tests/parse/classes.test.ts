// Classes are revived on their prototypes.
import { expect, test } from 'vitest'
import { generate, projectOf, throughJson } from './support.ts'

type Classes = Record<string, new (...args: unknown[]) => object>

test.each(['', 'classes = "instanceof"', 'unknownKeys = "reject"'])('no constructor runs, with settings %j', (settings) => {
  const { types, module } = generate<Classes>(
    `class Base { at = new Date(); year(): number { return this.at.getUTCFullYear() } }
    export class Entry extends Base {
      static kind = 'entry'
      private secret = 'initial'
      constructor(readonly title: string, public next?: Entry) { super() }
      get shout(): string { return this.title.toUpperCase() }
      reveal(): string { return this.secret }
    }`,
    settings,
  )
  const { parse, serialize, validate } = types.Entry
  const data = { at: '1970-01-01T00:00:00.000Z', title: 'a', next: { at: '1971-01-01T00:00:00.000Z', title: 'b' } }
  const entry = parse.read({ ...data, year: 1, shout: 1, secret: 'data' }) as { shout: string; next: { year(): number } }
  expect(entry).toBeInstanceOf(module.Entry)
  expect([Object.keys(entry), entry.shout, entry.next.year(), validate(entry)]).toEqual([['at', 'title', 'next'], 'A', 1971, true])
  expect(serialize(entry)).toStrictEqual(data)

  const made = new module.Entry('a')
  expect(parse.read(made)).toHaveProperty('secret', 'initial')
  expect(parse.read(made)).not.toBe(made)
  expect(serialize(made)).not.toHaveProperty('secret')
})

test('one that only a constructor can make must be an instance already', () => {
  const { types, module } = generate<Classes>(`
    export class Vault { #pin = 1; name = ''; pin(): number { return this.#pin } }
    export abstract class Figure { name = ''; abstract area(): number }
    export class Square extends Figure { side = 2; area(): number { return this.side ** 2 } }
    export abstract class Row { at = new Date() }
    export class Failure extends Error { code = 1 }
    export class Tags extends Set<string> { first(): string | undefined { return [...this][0] } }
    export class Stack extends Array<number> { top(): number | undefined { return this.at(-1) } }
    export class Stamp extends Date { private zone = 'UTC' }
    export interface Holder { figure: Figure; row: Row }`)
  for (const name of ['Vault', 'Failure', 'Tags', 'Stack', 'Stamp']) {
    const { parse, validate, serialize } = types[name]
    expect(validate(parse.read(new module[name]())), name).toBe(true)
    expect(parse.read(new module[name]()), name).toBeInstanceOf(module[name])
    expect(parse.result(throughJson(serialize(new module[name]()))).success, name).toBe(false)
  }
  const [figure, row] = [new module.Square(), { at: '1970-01-01' }]
  expect(types.Holder.parse.read({ figure, row })).toEqual({ figure, row: { at: new Date(0) } })
  expect(types.Holder.parse.faults({ figure: { name: 'a' }, row })).toEqual(['missing:figure.area'])
  expect(types.Square.parse.read({ name: 'a', side: 3 })).toBeInstanceOf(module.Square)
})

test('data never shadows a method, even through an index signature, and a setter is called', () => {
  const { types } = generate(`
    export class Open { [key: string]: unknown; size(): number { return 1 } }
    export class Warm { private kelvin = 0; get celsius(): number { return this.kelvin - 273 } set celsius(it) { this.kelvin = it + 273 } }`)
  const open = types.Open.parse.read(JSON.parse('{"size":2,"toString":3,"constructor":4,"__proto__":{},"a":5}'))
  expect(Object.entries(open as object)).toEqual([['a', 5]])
  expect({ ...(types.Warm.parse.read({ celsius: 1 }) as object) }).toEqual({ kelvin: 274 })
})

test('in a union, an instance stays of its own class, and data goes by its keys', () => {
  const { types, module } = generate<Classes>(`
    export class Cat { name = ''; purr(): void {} }
    export class Dog { name = ''; tricks?: Set<string>; bark(): void {} }
    export type Pet = Cat | Dog`)
  const { parse, serialize } = types.Pet
  expect(parse.read(new module.Dog())).toBeInstanceOf(module.Dog)
  expect(parse.read({ name: 'a' })).toBeInstanceOf(module.Cat)
  const dog = Object.assign(new module.Dog(), { tricks: new Set(['sit']) })
  expect(parse.read(throughJson(serialize(dog)))).toStrictEqual(dog)
})

test('a class with methods must be importable', () => {
  const project = projectOf('class Hidden { a = 1; b(): void {} }\nexport type Box = { inner: Hidden }', ['Box'])
  expect(project.diagnostics(1)[0]).toMatchObject({ code: 'not-importable', line: 1 })
})
