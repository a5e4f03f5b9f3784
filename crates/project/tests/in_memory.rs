//! Whole projects that lie in memory, which shows that nothing is read past `System`.

use std::path::PathBuf;
use std::sync::Arc;

use bagsakan_project::{Memory, Program, SettingsFile, display_path};

/// Each requested function with the file that declares its type, then the code of each diagnostic.
fn check(files: &[(&str, &str)], expected: &[&str]) -> Program {
    let root = PathBuf::from(if cfg!(windows) { r"C:\not-on-disk" } else { "/not-on-disk" });
    let mut memory = Memory::default();
    files.iter().for_each(|(name, text)| memory.write(&root.join(name), *text));
    let file = SettingsFile::open(Arc::new(memory), &root.join("src"), None, false).unwrap();
    let program = Program::load(file.settings(&["en"]).unwrap(), false, None).unwrap();
    let mut diagnostics = Vec::new();
    let requests = program.requests(&mut diagnostics).functions;
    let found = requests.iter().map(|request| {
        let declaration = program.place_of_type(request.symbol).unwrap();
        format!("{} {}", request.function, display_path(&declaration.path, &root))
    });
    let codes = diagnostics.iter().map(|it| it.code.name().to_owned());
    assert_eq!(found.chain(codes).collect::<Vec<_>>(), expected);
    program
}

#[test]
fn globs_select_the_sources() {
    let files = [
        ("bagsakan.toml", "sourceFiles = ['src/**/*.ts', '!src/old']"),
        ("src/deep/a.ts", "interface A {}\nvalidateA(1)\nvalidateGone(1)"),
        ("src/old/b.ts", "validateB(1)"),
        ("src/old-but-wanted.ts", "type C = 1\nvalidateC(1)"),
        ("src/.hidden/d.ts", "validateD(1)"),
    ];
    check(&files, &["validateA src/deep/a.ts", "validateC src/old-but-wanted.ts", "type-not-found"]);
}

#[test]
fn packages_and_a_tsconfig_from_one_resolve() {
    let files = [
        ("package.json", "{}"),
        ("tsconfig.json", r#"{ "extends": "base" }"#),
        ("node_modules/base/tsconfig.json", r#"{ "compilerOptions": { "module": "preserve" } }"#),
        ("node_modules/kit/package.json", r#"{ "exports": { "./*": { "types": "./dist/*.d.ts" } } }"#),
        ("node_modules/kit/dist/user.d.ts", "export interface User {}"),
        ("node_modules/@types/env/index.d.ts", "interface Env {}"),
        ("src/a.ts", "import type { User } from 'kit/user'\nvalidateUser(validateEnv)"),
    ];
    check(&files, &["validateEnv node_modules/@types/env/index.d.ts", "validateUser node_modules/kit/dist/user.d.ts"]);
}

#[test]
fn the_library_is_found_beside_the_compiler() {
    let files = [
        ("package.json", "{}"),
        ("node_modules/typescript/package.json", r#"{ "version": "7.0.0" }"#),
        ("node_modules/@typescript/typescript-any/lib/lib.esnext.full.d.ts", "interface Range {}"),
        ("src/a.ts", "validateRange(1)"),
    ];
    check(&files, &["validateRange node_modules/@typescript/typescript-any/lib/lib.esnext.full.d.ts"]);
}

#[test]
fn a_written_type_is_a_module_that_is_no_input() {
    let files = [
        ("bagsakan.toml", "include = [{ name = 'validateUsers', type = 'Page<User>' }]"),
        ("src/a.ts", "export interface Page<T> {}\nexport default interface User {}"),
    ];
    let program = check(&files, &["validateUsers src/bagsakan-PageUser.ts"]);
    let texts: Vec<&str> = program.files_in_memory().map(|file| &**file.text()).collect();
    let imports = "import type { Page as Page } from \"./a\"\nimport type { default as User } from \"./a\"\n";
    assert_eq!(texts, [format!("{imports}export type PageUser = Page<User>\n")]);
    assert_eq!(program.inputs().files.len(), files.len());
}
