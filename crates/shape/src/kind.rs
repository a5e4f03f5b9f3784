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
    CoerceSchema,
    ToolSchema,
    Stringify,
    Mock,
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
    /// In order of precedence, for a name that fits several patterns. A new kind goes last, so that `AskToolSchema`
    /// stays the schema of `AskTool` where that type exists.
    pub const ALL: [Self; 13] = [
        Self::Validate,
        Self::Assert,
        Self::Check,
        Self::Parse,
        Self::SafeParse,
        Self::Coerce,
        Self::SafeCoerce,
        Self::Serialize,
        Self::Schema,
        Self::CoerceSchema,
        Self::ToolSchema,
        Self::Stringify,
        Self::Mock,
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
            Self::CoerceSchema => "coerceSchema",
            Self::ToolSchema => "toolSchema",
            Self::Stringify => "stringify",
            Self::Mock => "mock",
        }
    }

    /// Whether it is a Standard Schema, and not a function.
    pub fn is_schema(self) -> bool {
        matches!(self, Self::Schema | Self::CoerceSchema | Self::ToolSchema)
    }

    /// Whether it makes a new value, and so needs to know how a value differs from its data.
    pub fn copies(self) -> bool {
        !matches!(self, Self::Validate | Self::Assert | Self::Check)
    }

    /// How it reads data, if it does.
    pub fn mode(self) -> Option<Mode> {
        match self {
            Self::Parse | Self::SafeParse | Self::Schema | Self::ToolSchema => Some(Mode::Parse),
            Self::Coerce | Self::SafeCoerce | Self::CoerceSchema => Some(Mode::Coerce),
            Self::Validate | Self::Assert | Self::Check | Self::Serialize | Self::Stringify | Self::Mock => None,
        }
    }
}
