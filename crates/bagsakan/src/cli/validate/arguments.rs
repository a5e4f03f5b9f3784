//! What the command line of `validate` may say.

use std::path::{Path, PathBuf};

use bagsakan_data::Format;
use clap::ValueEnum;

use super::data_path::DataPath;

#[derive(clap::Args)]
pub struct Arguments {
    /// JSON, JSONC, JSON Lines, YAML or TOML files; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    pub data: Vec<PathBuf>,

    /// The type to check against; without it, every type under a `// @TG:path` comment
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    pub type_name: Option<String>,

    /// The package or file that exports the type
    #[arg(long, value_name = "MODULE", requires = "type_name")]
    pub from: Option<String>,

    /// Check the values at this path, such as '.users[].address'; may be repeated
    #[arg(long, value_name = "PATH", requires = "type_name", value_parser = DataPath::parse)]
    pub at: Vec<DataPath>,

    /// The format of standard input; or, if that is not read, of every file
    #[arg(long, value_enum, value_name = "FORMAT")]
    pub input_format: Option<InputFormat>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum InputFormat {
    Json,
    Jsonc,
    #[value(alias = "ndjson")]
    Jsonl,
    #[value(alias = "yml")]
    Yaml,
    Toml,
}

impl From<InputFormat> for Format {
    fn from(format: InputFormat) -> Self {
        match format {
            InputFormat::Json => Self::Json,
            InputFormat::Jsonc => Self::Jsonc,
            InputFormat::Jsonl => Self::JsonLines,
            InputFormat::Yaml => Self::Yaml,
            InputFormat::Toml => Self::Toml,
        }
    }
}

impl InputFormat {
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?.to_ascii_lowercase();
        // Such as `.geojson`.
        Self::from_str(&extension, false).ok().or(extension.ends_with("json").then_some(Self::Json))
    }
}
