//! What the command line may say.

use std::path::PathBuf;

use bagsakan::Kind;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand, ValueHint};
use clap_complete::Shell;

use super::values::Format;
pub(super) use super::values::one_of;
use super::{schema, validate};

/// Writes each validateX, parseX and the like that your TypeScript uses, into one file that you commit.
#[derive(Parser)]
#[command(name = "bagsakan", version, disable_help_subcommand = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Write nothing; fail with a diff if the validator file is stale or missing
    #[arg(long, conflicts_with_all = ["stage", "watch", "add_imports"])]
    pub check: bool,

    /// Write nothing; work out each type again with the project's TypeScript, and fail where the two disagree
    #[arg(long, conflicts_with_all = ["stage", "watch", "add_imports"])]
    pub verify: bool,

    /// Regenerate, then `git add` the validator file
    #[arg(long, conflicts_with = "watch")]
    pub stage: bool,

    /// Generate again whenever an input changes
    #[arg(short, long)]
    pub watch: bool,

    /// Also add the import to each source that uses an undeclared validator
    #[arg(long)]
    pub add_imports: bool,

    /// File names that a hook runner appends; --check and --stage ignore them
    #[arg(hide = true)]
    pub files: Vec<PathBuf>,

    /// Replace a file at the output path even if bagsakan did not write it
    #[arg(long, global = true)]
    pub force: bool,

    /// The settings file, whose folder becomes the root
    #[arg(short, long, global = true, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub config: Option<PathBuf>,

    /// Treat every warning as an error
    #[arg(long, global = true)]
    pub deny_warnings: bool,

    /// Print errors only
    #[arg(short, long, global = true, conflicts_with = "verbose")]
    pub quiet: bool,

    /// Trace module resolution, as BAGSAKAN_DEBUG=1 does
    #[arg(short, long, global = true)]
    pub verbose: bool,

    /// How to report
    #[arg(long, global = true, value_enum, default_value_t = Format::Human)]
    pub format: Format,
}

#[derive(Subcommand)]
pub enum Command {
    /// Pin functions for these types in bagsakan.toml, and regenerate
    Add {
        /// A name, or a type such as Stripe.Event or `Page<User>`
        #[arg(required = true, value_name = "TYPE")]
        types: Vec<String>,

        /// Which functions to pin
        #[arg(long, value_delimiter = ',', default_value = "validate", value_parser = one_of(Kind::ALL, Kind::name))]
        kind: Vec<Kind>,

        /// The package or file that exports the types
        #[arg(long, value_name = "MODULE")]
        from: Option<String>,
    },
    /// Unpin these types, and regenerate
    Remove {
        #[arg(required = true, value_name = "TYPE")]
        types: Vec<String>,
    },
    /// Write a commented bagsakan.toml
    Init,
    /// Show each function, its type's declaration and where it is requested
    List,
    /// Check JSON, YAML or TOML files against a type
    Validate(validate::Arguments),
    /// Print the JSON Schema of the data that a type is parsed from
    Schema(schema::Arguments),
    /// Print a script that completes this command line in a shell
    Completions { shell: Shell },
}

pub fn parse() -> Result<Arguments, clap::Error> {
    let arguments = Arguments::try_parse()?;
    let refuse = |kind: ErrorKind, message: String| Err(Arguments::command().error(kind, message));
    let Arguments { check, verify, stage, watch, add_imports, .. } = arguments;
    let flags = [
        ("--check", check),
        ("--verify", verify),
        ("--stage", stage),
        ("--watch", watch),
        ("--add-imports", add_imports),
    ];
    match (&arguments.command, flags.iter().find(|(_, is_set)| *is_set), arguments.files.first()) {
        (Some(_), Some((flag, _)), _) => {
            refuse(ErrorKind::ArgumentConflict, format!("{flag} cannot be used with a command"))
        }
        (_, _, Some(word)) if !check && !stage => {
            let command = Arguments::command();
            let names: Vec<&str> = command.get_subcommands().map(|it| it.get_name()).collect();
            let message = format!("unknown command '{}'; the commands are {}", word.display(), names.join(", "));
            refuse(ErrorKind::InvalidSubcommand, message)
        }
        _ => Ok(arguments),
    }
}
