//! What an edit does to a program's problems, and whether that makes it a fix.

use super::catalogue::Candidate;
use super::change::Change;
use super::checked::Checked;
use super::edits::Edits;
use super::symptom::{Cause, Gravity, Symptom};
use crate::check::Fault;
use crate::syntax::Tok;
use std::mem::discriminant;

#[derive(Clone, Debug)]
pub struct Effect {
    /// The serious problems that are left, and then all that are left.
    pub left: (usize, usize),
    /// Positions among the symptoms before the edit, in order.
    pub cleared: Vec<usize>,
    /// Positions among the symptoms after it.
    pub caused: Vec<usize>,
}

impl Effect {
    /// A problem is the same one as before if it is of the same kind, on the same code.
    pub fn of(before: &Checked, edits: &Edits, after: &Checked) -> Effect {
        let place = |position: usize| after.symptoms[position].bytes;
        let mut later: Vec<usize> = (0..after.symptoms.len()).collect();
        later.sort_by_key(|&position| place(position));
        let mut is_old = vec![false; later.len()];
        let mut persists = |symptom: &Symptom| {
            let (starts, ends) = (edits.follow(symptom.bytes.start), edits.follow(symptom.bytes.end));
            let first = later.partition_point(|&position| place(position).start < starts.start);
            let mut near = later[first..].iter().take_while(|&&position| place(position).start <= starts.end);
            let same = near.find(|&&position| {
                !is_old[position]
                    && kind(after, &after.symptoms[position]) == kind(before, symptom)
                    && (ends.start..=ends.end).contains(&place(position).end)
            });
            same.map(|&position| is_old[position] = true).is_some()
        };
        let cleared = (0..before.symptoms.len()).filter(|&at| !persists(&before.symptoms[at])).collect();
        let caused = (0..is_old.len()).filter(|&position| !is_old[position]).collect();
        Effect { left: (after.serious_count(), after.symptoms.len()), cleared, caused }
    }

    /// Whether the problem at `target` is gone, and the program is better off.
    pub fn mends(&self, target: usize, before: &Checked, candidate: &Candidate, after: &Checked) -> bool {
        let gravity = before.symptoms[target].gravity;
        let has_fewer = self.left.1 < before.symptoms.len()
            && self.left.0 + usize::from(gravity.is_serious()) <= before.serious_count();
        // Nothing is known of text that does not parse, or of a name that is not defined, so mending it may
        // bring other problems to light. Otherwise a new error could be just what silences the old ones.
        let reveals =
            gravity == Gravity::Syntax || before.is_unbound(before.symptoms[target].subject(before.tree()));
        let makes_error = self.caused.iter().any(|&new| match after.symptoms[new].gravity {
            Gravity::Syntax => true,
            Gravity::Type => !reveals,
            Gravity::Conflict => !reveals && gravity != Gravity::Conflict,
            Gravity::Habit | Gravity::Coverage => false,
        }) || !reveals && unreported(after) > unreported(before);
        let adds_hole = holes(after) > holes(before) && !candidate.changes.iter().any(Change::leaves_hole);
        self.cleared.contains(&target) && has_fewer && !makes_error && !adds_hole
    }
}

/// What has to stay the same for a problem to be the same: its fault, and the outermost types that clash.
fn kind(checked: &Checked, symptom: &Symptom) -> impl PartialEq + use<> {
    let fault = if let Cause::Checker(problem) = &symptom.cause { Some(&problem.fault) } else { None };
    let heads = match fault {
        Some(Fault::Mismatch { own, expected }) => {
            Some([own, expected].map(|ty| discriminant(&checked.parts(ty.shape).0)))
        }
        _ => None,
    };
    (symptom.gravity, fault.map(discriminant), heads)
}

/// The checker's problems that only echo another.
fn unreported(checked: &Checked) -> usize {
    let reported = checked.symptoms.iter().filter(|symptom| matches!(symptom.cause, Cause::Checker(_)));
    checked.program.statics.problems.len() - reported.count()
}

/// Those that the parser supplies count too, such as the one after a last `in`.
fn holes(checked: &Checked) -> usize {
    checked.tree().tokens.iter().filter(|token| token.kind == Tok::Hole).count()
}
