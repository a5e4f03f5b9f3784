//! What a shape's helper does. A back end calls another's helpers by their role, and so need not import it.

use bagsakan_shape::{Mode, Side};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Guard,
    /// A guard that passes over the constraints.
    LooseGuard,
    /// Checks the properties that the objects of a family share.
    Common,
    /// Checks an object whose kind and tag have been checked.
    Fields,
    Explain,
    Decode(Mode),
    /// Parses a language model's answer, in which `null` stands for a key that is left out.
    DecodeAnswer,
    Encode,
    /// Gives the JSON text of a value.
    Text,
    /// Makes up a value.
    Mock,
    /// Gives a table of the shape.
    Table(Job),
    /// Gives a table that hands the shape over to its function.
    Handover(Job),
    /// The same, with the keys by which a union chooses it.
    Member(Job),
    /// Gives a table for a shape with nothing inside it, which serves every job.
    Leaf,
    WireType(Side),
    JsonSchema(Side),
}

/// What a table is walked for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Job {
    Explain,
    Parse,
    Encode,
}

impl Job {
    /// The role of the functions that do the same.
    pub fn role(self) -> Role {
        match self {
            Self::Explain => Role::Explain,
            Self::Parse => Role::Decode(Mode::Parse),
            Self::Encode => Role::Encode,
        }
    }
}

impl Role {
    /// The roles of the helpers that a function with variables may call.
    pub fn callable() -> impl Iterator<Item = Self> {
        let of_jobs =
            [Job::Explain, Job::Parse, Job::Encode].map(|job| [job.role(), Self::Table(job), Self::Member(job)]);
        let others =
            [Self::Guard, Self::LooseGuard, Self::Common, Self::Fields, Self::Text, Self::Decode(Mode::Coerce)];
        others.into_iter().chain(of_jobs.into_iter().flatten())
    }

    /// `None` for a guard, whose prefix must suit the exported names.
    pub fn prefix(self) -> Option<&'static str> {
        Some(match self {
            Self::Guard => return None,
            Self::LooseGuard => "resembles",
            Self::Common => "sharesWith",
            Self::Fields => "completes",
            Self::Explain => "explain",
            Self::Decode(Mode::Parse) => "decode",
            Self::DecodeAnswer => "decodeAnswer",
            Self::Decode(Mode::Coerce) => "convert",
            Self::Encode => "encode",
            Self::Text => "textFor",
            Self::Mock => "make",
            Self::Table(Job::Explain) => "toExplain",
            Self::Table(Job::Parse) => "toDecode",
            Self::Table(Job::Encode) => "toEncode",
            Self::Handover(Job::Explain) => "viaExplain",
            Self::Handover(Job::Parse) => "viaDecode",
            Self::Handover(Job::Encode) => "viaEncode",
            Self::Member(Job::Explain) => "tryExplain",
            Self::Member(Job::Parse) => "tryDecode",
            Self::Member(Job::Encode) => "tryEncode",
            Self::Leaf => "leaf",
            Self::WireType(Side::Input) => "Parsable",
            Self::WireType(Side::Output) => "Serialized",
            Self::JsonSchema(Side::Input) => "json",
            Self::JsonSchema(Side::Output) => "jsonOutput",
        })
    }
}
