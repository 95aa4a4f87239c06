//! The `whytype` command: the playground's questions, from a terminal.

mod arguments;
mod derivation;
mod explain;
mod human;
mod infer;
mod input;
mod run;
mod statics;
mod witness;

use arguments::{Arguments, Command};
use clap::Parser;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// Room for the deepest nesting that the library accepts, on platforms whose main thread has little.
const STACK_BYTES: usize = 64 << 20;

/// What a command prints, and whether it found an error in the program.
struct Answer {
    text: String,
    found_error: bool,
}

/// A bad call, an unreadable file, a query that does not fit, or a limit.
type Failure = Box<dyn std::error::Error + Send + Sync>;

impl Answer {
    fn plain(text: String) -> Answer {
        Answer { text, found_error: false }
    }

    fn json(value: &impl serde::Serialize) -> Result<Answer, Failure> {
        Ok(Answer::plain(serde_json::to_string(value)?))
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| answer(command));
    let answer = match worker {
        Ok(worker) => worker.join().unwrap_or_else(|_| Err("this is a fault in whytype itself".into())),
        Err(cause) => Err(cause.into()),
    };
    match answer.and_then(print) {
        Ok(found_error) => ExitCode::from(u8::from(found_error)),
        Err(cause) => {
            // If standard error cannot be written either, the status still tells of the failure.
            writeln!(std::io::stderr(), "whytype: {cause}").ok();
            ExitCode::from(2)
        }
    }
}

fn answer(command: Command) -> Result<Answer, Failure> {
    match command {
        Command::Check(input) => statics::check(&input),
        Command::Slice(question) => statics::slice(&question),
        Command::Witness(question) => witness::witness(&question),
        Command::Explain(question) => explain::explain(&question),
        Command::Infer(input) => infer::infer(&input),
        Command::Run(request) => run::run(&request),
    }
}

fn print(answer: Answer) -> Result<bool, Failure> {
    match writeln!(anstream::stdout().lock(), "{}", answer.text) {
        // A reader such as `head` has seen all that it wants.
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(cause.into()),
        _ => Ok(answer.found_error),
    }
}
