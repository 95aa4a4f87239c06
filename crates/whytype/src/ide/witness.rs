//! Starts a search for a failing input, and gives its answer.

use super::{Finding, RunInspector};
use crate::eval::Machine;
use crate::messages::witness::{self as words, Topic};
use crate::model::{Error, TextEdit, Witness, WitnessReason, WitnessStatus};
use crate::program::Program;
use crate::types::Types;
use crate::witness::{Ending, Found, Goal, Searcher};
use crate::{check, syntax};

/// A search for any failure, or for that of the diagnostic at this position.
pub fn start_search(
    program: &Program,
    types: &mut Types,
    findings: &[Finding],
    diagnostic: Option<u32>,
) -> Result<Searcher, Error> {
    let goal = match diagnostic {
        None => Goal::Any,
        Some(at) => {
            let finding =
                findings.get(at as usize).ok_or_else(|| words::no_diagnostic(at, findings.len()))?;
            finding.problem.as_ref().map_or(Goal::Unchecked, Goal::of)
        }
    };
    Ok(Searcher::new(program, types, goal))
}

/// A search that has not finished has given up.
pub fn witness(program: &Program, searcher: &Searcher) -> Witness {
    let topic = if searcher.goal == Goal::Any { Topic::Program } else { Topic::Error };
    let without = |status, reason, message| Witness {
        status,
        reason: Some(reason),
        message,
        program: None,
        call: None,
        edits: Vec::new(),
        cast: None,
        tried: searcher.tried,
    };
    let gave_up = || without(WitnessStatus::GaveUp, WitnessReason::Unfinished, words::unfinished(topic));
    match &searcher.ending {
        Some(Ending::Found(found)) => confirmed(program, found, searcher.tried).unwrap_or_else(gave_up),
        Some(Ending::Proved(proof)) => {
            without(WitnessStatus::None, WitnessReason::Unreachable, words::proved(topic, *proof))
        }
        Some(Ending::Exhausted) => {
            without(WitnessStatus::None, WitnessReason::Exhausted, words::exhausted(topic))
        }
        Some(Ending::GaveUp) | None => gave_up(),
    }
}

/// The failure as an ordinary run reports it.
fn confirmed(original: &Program, found: &Found, tried: u32) -> Option<Witness> {
    let tree = syntax::parse(&found.program).ok()?;
    let (statics, mut types) = check::check(&tree).ok()?;
    let (program, types) = (&Program { tree, statics }, &mut types);
    let mut machine = Machine::new(program, types);
    machine.run(program, types, found.steps);
    let cast =
        RunInspector { program, types, machine: &machine }.cast(machine.failure(found.cast)?.cast).ok()?;
    let edits = found
        .edits
        .iter()
        .map(|(bytes, text)| TextEdit { span: original.span_of(*bytes), text: text.clone() });
    Some(Witness {
        status: WitnessStatus::Found,
        reason: None,
        message: words::found(found.call.as_deref()),
        program: Some(found.program.clone()),
        call: found.call.clone(),
        edits: edits.collect(),
        cast: Some(cast),
        tried,
    })
}
