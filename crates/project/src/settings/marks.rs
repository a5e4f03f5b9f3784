//! The tags by which a type asks for its own guard.

pub(crate) const AUTO_GUARD: &str = "ts-auto-guard:type-guard";
pub(crate) const CUSTOM_GUARD: &str = "ts-auto-guard:custom";

/// Texts of which a file must hold one, if any of its types is tagged.
pub(crate) const MARKS: [&str; 3] = ["@validate", AUTO_GUARD, CUSTOM_GUARD];
