use super::*;

const MODULE: &str = "\
// Header

import type { Order, Unused, User } from './types.js'
import { Coin, isEven as even, Purse } from './coin.js'

/** Wire form. */
type Wire = { coin: Coin; kind: Kinds.Kind }
type Untrusted = any

declare namespace Kinds {
  enum Kind {
    A = 1,
  }
}

/** Stays with its function. */
export function serializeUser(value: User): Wire
export function serializeUser(value: Untrusted): unknown {
  // Why.
  return (value as Order).id! satisfies number
}

export const UserSchema: { vendor: string } = {
  vendor: helper<string>('as const' as const),
}

// About the helpers.

function helper<T>(value: T, extra?: Purse): T {
  return even(extra) ? value : value
}

export class Failure extends TypeError implements Error {
  declare readonly cause: unknown

  readonly issues: string[] = []

  constructor(name: string = 'value') {
    super(name)
  }
}
";

#[test]
fn javascript_keeps_comments_and_layout() {
    let expected = "\
// Header

import { Coin, isEven as even, Purse } from './coin.js'

export function serializeUser(value) {
  // Why.
  return value.id
}

export const UserSchema = {
  vendor: helper('as const'),
}

// About the helpers.

function helper(value, extra) {
  return even(extra) ? value : value
}

export class Failure extends TypeError {
  issues = []

  constructor(name = 'value') {
    super(name)
  }
}
";
    assert_eq!(to_javascript(MODULE).unwrap(), expected);
}

#[test]
fn declarations_keep_only_what_the_exports_need() {
    let expected = "\
// Header

import type { User } from './types.js'
import { Coin } from './coin.js'

/** Wire form. */
type Wire = { coin: Coin; kind: Kinds.Kind }

declare namespace Kinds {
  enum Kind {
    A = 1,
  }
}

/** Stays with its function. */
export declare function serializeUser(value: User): Wire

export declare const UserSchema: { vendor: string }

export declare class Failure extends TypeError implements Error {
  readonly cause: unknown

  readonly issues: string[]

  constructor(name?: string)
}

export {}
";
    assert_eq!(to_declarations(MODULE).unwrap(), expected);
}

#[test]
fn erasing_keeps_the_meaning() {
    for (typescript, javascript) in [
        ("f(a as B)\nx = y as Z[]\n++n", "f(a)\nx = y\n;++n"),
        ("a = b\ntype T = 1\n;(c as D)()", "a = b\n;c()"),
        ("x = ((a ?? b) as C).d", "x = ((a ?? b)).d"),
        ("x = (a as unknown as B)[0]", "x = a[0]"),
        ("x = <T,>(a: T): a is T => a", "x = (a) => a"),
        ("function f(this: A, ...b: C[]) {}", "function f(...b) {}"),
        ("let a!: B\ntry {} catch (e: unknown) {}", "let a\ntry {} catch (e) {}"),
        ("x = `a\n\n${b as C}\n\n`", "x = `a\n\n${b}\n\n`"),
        ("x = new Map<A, B>()", "x = new Map()"),
    ] {
        assert_eq!(to_javascript(typescript).unwrap(), format!("{javascript}\n\nexport {{}}\n"));
    }
}

#[test]
fn refuses_what_erasing_cannot_do() {
    for text in ["enum A { B }", "namespace A { export const b = 1 }", "class A { constructor(private b: 1) {} }"] {
        assert!(to_javascript(text).is_err(), "{text}");
    }
    for text in ["export const a = f()", "export function a() {}"] {
        assert!(to_declarations(text).is_err(), "{text}");
    }
}

#[test]
fn a_function_body_takes_the_imports_and_returns_the_exports() {
    let body = to_function_body("import { a as b } from './a'\nexport const c: B = b\nexport type D = 1\n").unwrap();
    assert_eq!(body.text, "'use strict';\nconst c = b\n\nreturn { c }\n");
    assert_eq!(body.imports, [ValueImport { local: "b".into(), from: "./a".into(), name: Some("a".into()) }]);
}
