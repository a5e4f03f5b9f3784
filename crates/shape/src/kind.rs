//! The kinds of generated function.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Validate,
    Assert,
    Check,
    Parse,
    SafeParse,
    Coerce,
    SafeCoerce,
    Serialize,
    Schema,
}

/// How data is read into a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    /// From JSON-like data.
    Parse,
    /// From text too.
    Coerce,
}

impl Kind {
    /// In order of precedence, for a name that fits several patterns.
    pub const ALL: [Self; 9] = [
        Self::Validate,
        Self::Assert,
        Self::Check,
        Self::Parse,
        Self::SafeParse,
        Self::Coerce,
        Self::SafeCoerce,
        Self::Serialize,
        Self::Schema,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Validate => "validate",
            Self::Assert => "assert",
            Self::Check => "check",
            Self::Parse => "parse",
            Self::SafeParse => "safeParse",
            Self::Coerce => "coerce",
            Self::SafeCoerce => "safeCoerce",
            Self::Serialize => "serialize",
            Self::Schema => "schema",
        }
    }

    /// Whether it makes a new value, and so needs to know how a value differs from its data.
    pub fn copies(self) -> bool {
        !matches!(self, Self::Validate | Self::Assert | Self::Check)
    }

    /// How it reads data, if it does.
    pub fn mode(self) -> Option<Mode> {
        match self {
            Self::Parse | Self::SafeParse | Self::Schema => Some(Mode::Parse),
            Self::Coerce | Self::SafeCoerce => Some(Mode::Coerce),
            Self::Validate | Self::Assert | Self::Check | Self::Serialize => None,
        }
    }
}
