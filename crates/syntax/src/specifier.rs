//! How an import names its module.

use crate::{Name, Span};

/// Each key with its value.
pub type Attributes = Box<[(Name, Name)]>;

#[derive(Clone, Debug)]
pub struct Specifier {
    pub text: Name,
    pub span: Span,
    /// Set where the syntax decides it; otherwise the importing file's format does.
    pub mode: Option<ImportMode>,
    /// Those of an import or export declaration, or of an ambient module. A survey leaves them out.
    pub attributes: Attributes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ImportMode {
    Import,
    Require,
}
