//! The command line's grammar.

use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;
use whytype::Span;

/// Shows why a term of a Hazel program has its type.
#[derive(Parser)]
#[command(name = "whytype", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the program's type and its problems. Exits with 1 if there is an error
    Check(Input),
    /// Mark the code that explains the type of one term
    Slice(SliceQuestion),
    /// For each problem, mark the code behind both sides, and show its fixes
    Explain(ExplainQuestion),
    /// Print what each unannotated name would be, from its uses
    Infer(Input),
    /// Run the program, and mark the code behind both sides of each failed cast
    Run(RunRequest),
    /// Find a call that makes a cast fail
    Witness(WitnessQuestion),
}

#[derive(Args)]
pub struct ExplainQuestion {
    #[command(flatten)]
    pub input: Input,
    /// Explain only this problem, counting from 0 in the order of `check`
    #[arg(long, value_name = "N")]
    pub diagnostic: Option<u32>,
}

#[derive(Args)]
pub struct WitnessQuestion {
    #[command(flatten)]
    pub input: Input,
    /// Look only for the cast of this problem, counting from 0 in the order of `check`
    #[arg(long, value_name = "N")]
    pub diagnostic: Option<u32>,
}

#[derive(Args)]
pub struct Input {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// Print JSON instead of text for people
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct RunRequest {
    #[command(flatten)]
    pub input: Input,
    /// Give up after this many steps
    #[arg(long, value_name = "N", default_value_t = 200_000_000)]
    pub steps: u32,
    /// Cut the result short after about this many characters
    #[arg(long, value_name = "N", default_value_t = 4_000_000)]
    pub room: u32,
    /// For each failed cast, also give the steps that led to it and a minimal program that fails there
    #[arg(long, conflicts_with = "json")]
    pub trace: bool,
    /// Show the steps that this line of a failed cast's derivation stands for
    #[arg(long, value_name = "ID", conflicts_with = "json")]
    pub expand: Vec<String>,
}

#[derive(Args)]
pub struct SliceQuestion {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub place: Place,
    /// Which of the term's types to explain
    #[arg(long, value_enum, default_value = "synthesis")]
    pub of: Of,
    /// Explain the type that is inferred from its uses, and not the checker's
    #[arg(long)]
    pub inferred: bool,
    /// The part of the type to explain, with ? for the rest, such as "? -> Int"
    #[arg(long, value_name = "TYPE")]
    pub query: Option<String>,
    /// Mark everything that contributes, not just a minimal slice
    #[arg(long)]
    pub all: bool,
    /// Give another of the minimal slices, counting from 0
    #[arg(long, value_name = "N", conflicts_with = "all")]
    pub alternative: Option<u32>,
    /// Show the steps that this line of the derivation stands for
    #[arg(long, value_name = "ID")]
    pub expand: Vec<String>,
    /// Mark only the code behind one step. --json gives each step's id
    #[arg(long, value_name = "ID")]
    pub step: Option<String>,
    /// Show each step's typing rule
    #[arg(long)]
    pub rules: bool,
    /// Print the typing rules as LaTeX
    #[arg(long, conflicts_with = "rules")]
    pub latex: bool,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Place {
    /// The cursor. Both count from 1, and columns count UTF-16 code units
    #[arg(long, value_name = "LINE:COLUMN", value_parser = position)]
    pub at: Option<(u32, u32)>,
    /// A selection, in UTF-16 code units from 0
    #[arg(long, value_name = "START..END", value_parser = span)]
    pub span: Option<Span>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Of {
    /// The term's own type
    Synthesis,
    /// The type that its surroundings expect
    Analysis,
}

fn pair(text: &str, separator: &str) -> Option<(u32, u32)> {
    let (first, second) = text.split_once(separator)?;
    Some((first.parse().ok()?, second.parse().ok()?))
}

fn position(text: &str) -> Result<(u32, u32), &'static str> {
    pair(text, ":")
        .filter(|&(line, column)| line > 0 && column > 0)
        .ok_or("expected two numbers from 1, such as 3:14")
}

fn span(text: &str) -> Result<Span, &'static str> {
    let ordered = pair(text, "..").filter(|(start, end)| start <= end);
    ordered.map(|(start, end)| Span(start, end)).ok_or("expected two numbers in order, such as 4..9")
}
