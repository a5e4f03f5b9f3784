//! One file's text → [`Module`]: its scopes, declarations, JSDoc tags and uses of validator names.
//!
//! This is the only crate that sees oxc's AST. What it hands out is owned, so arenas can be reused.

mod attributes;
mod compare;
mod component;
mod convert;
mod dialect;
mod dotted_names;
mod ids;
mod imports;
mod jsdoc;
mod lower;
mod module;
mod nodes;
mod parse;
mod parser;
mod path_comments;
mod scanner;
mod specifier;
mod survey;
mod tags;
mod token;
mod type_text;
mod written_types;

pub use compare::differs_only_by_formatting;
pub use component::{Component, Framework};
pub use convert::{FunctionBody, ValueImport, to_declarations, to_function_body, to_javascript};
pub use dialect::Dialect;
pub use dotted_names::dotted_names;
pub use ids::{DeclarationId, ScopeId};
pub use imports::add_import;
pub use jsdoc::{JsDocType, jsdoc_types};
pub use module::*;
pub use nodes::*;
pub use oxc_span::Span;
pub use parse::parse;
pub use parser::{MAX_NESTING, SyntaxError, is_safe_to_parse, set_spare_stack};
pub use path_comments::{PathComment, path_comments};
pub use specifier::{Attributes, ImportMode, Specifier};
pub use survey::{NameHash, Survey, replacement_in_code, skim, survey};
pub use tags::{Misplacement, Tag, Tags, pattern_error};
pub use type_text::{FreeName, free_names};

pub type Name = compact_str::CompactString;
