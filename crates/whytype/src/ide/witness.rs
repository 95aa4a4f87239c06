//! Starts a search for a failing input, and gives its answer.

use super::{Finding, RunInspector, Solved};
use crate::eval::Machine;
use crate::messages::witness::{self as words, Topic};
use crate::model::{Error, TextEdit, Witness, WitnessReason, WitnessStatus};
use crate::program::Program;
use crate::types::Types;
use crate::witness::{ConflictGoal, Ending, Found, Goal, Searcher};
use crate::{check, syntax};

/// The failure that goes with the diagnostic at this position of the report, if there is one.
pub fn finding_goal(findings: &[Finding], position: u32) -> Option<Goal> {
    Some(findings.get(position as usize)?.problem.as_ref().map_or(Goal::Unchecked, Goal::of))
}

/// Likewise for a position past the report's `findings`, where the conflicts are numbered.
pub fn conflict_goal(
    program: &Program,
    types: &mut Types,
    solved: &Solved,
    findings: &[Finding],
    position: u32,
) -> Result<Goal, Error> {
    let count = findings.len() + solved.conflicts(program, types).len();
    let absent = || words::no_diagnostic(position, count);
    let conflict = solved.conflict(program, types, position as usize - findings.len()).ok_or_else(absent)?;
    Ok(Goal::Conflict(ConflictGoal::new(program, types, conflict, count == 1)))
}

/// A search that has not finished has given up.
pub fn witness(program: &Program, searcher: &Searcher) -> Witness {
    let topic = match searcher.goal {
        Goal::Any => Topic::Program,
        Goal::Mismatch(_) | Goal::Branches(_) | Goal::Unchecked => Topic::Error,
        Goal::Conflict(_) => Topic::Conflict,
    };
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
