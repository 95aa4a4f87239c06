//! Arms that are missing, or that come too late.

use super::Proposals;
use crate::check::Fault;
use crate::fix::change::Change;
use crate::fix::checked::Checked;
use crate::fix::edits::{Edits, delete, insert};
use crate::syntax::ast::{Case, Expression};
use crate::syntax::{Bytes, NodeId};

/// Past this many missing arms, only one for all the rest is offered.
const MOST_ARMS: usize = 12;

/// The space that stands before the arm at `start`: a new line with its indentation, or else a blank.
fn space_before(p: &Proposals, start: u32) -> String {
    let before = &p.checked.text()[..start as usize];
    let line = before.trim_end_matches([' ', '\t']);
    if line.ends_with('\n') { format!("\n{}", &before[line.len()..]) } else { " ".into() }
}

/// Where a new arm goes, which is after any comment on the line of the last, and the space before it.
fn place_for_arm(p: &Proposals, case: Case) -> (u32, String) {
    let last = p.bytes(case.arms().next_back().map_or(case.scrutinee, |arm| arm.node));
    let gap = p.tree.source.slice(Bytes { start: last.end, end: p.last_token(case.node).start });
    (last.end + gap.find('\n').unwrap_or(0) as u32, space_before(p, last.start))
}

/// Adds an arm for each value that a `case` misses, or one for them all.
pub fn missing(p: &mut Proposals, node: NodeId) {
    let (Expression::Case(case), Some(Fault::Inexhaustive(example))) =
        (p.tree.expression(node), p.checked.fault_at(node))
    else {
        return;
    };
    let (place, space) = place_for_arm(p, case);
    let arms = |patterns: &[String]| {
        [insert(place, patterns.iter().map(|pattern| format!("{space}| {pattern} => ?")).collect::<String>())]
    };
    p.add(Change::AddDefaultArm, node, arms(&["_".into()]));

    // The checker names one missing value at a time.
    let (start, mut patterns) = (p.bytes(node).start, vec![example.print(p.tree)]);
    while patterns.len() <= MOST_ARMS && !p.budget.is_spent() {
        let text = Edits::new(arms(&patterns)).map(|edits| edits.apply(p.checked.text()));
        let Some(fuller) = text.and_then(|text| Checked::new(&text, p.budget)) else { return };
        let next = fuller.program.statics.problems.iter().find_map(|problem| match &problem.fault {
            Fault::Inexhaustive(example) if fuller.tree().bytes(problem.node).start == start => Some(example),
            _ => None,
        });
        match next {
            Some(example) => patterns.push(example.print(fuller.tree())),
            None => return p.add(Change::AddArms(patterns.clone()), node, arms(&patterns)),
        }
    }
}

/// Moves an arm that is never used above the one that takes its values.
pub fn unreachable(p: &mut Proposals, node: NodeId) {
    let Expression::Case(case) = p.tree.expression(node) else { return };
    let arms: Vec<NodeId> = case.arms().map(|arm| arm.node).collect();
    let Some(position) = case.arms().position(|arm| p.tree.contains(arm.pattern, p.subject)) else { return };
    if position == 0 || !matches!(p.checked.fault_at(p.subject), Some(Fault::Redundant)) {
        return;
    }
    let moved = p.bytes(arms[position]);
    let text = format!("{}{}", p.text(arms[position]), space_before(p, moved.start));
    for (doubt, &earlier) in (0..).zip(arms[..position].iter().rev().take(MOST_ARMS)) {
        let edits =
            [insert(p.bytes(earlier).start, &text), delete(p.bytes(arms[position - 1]).end, moved.end)];
        p.add_unlikely(doubt, Change::MoveArm, node, edits);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn missing_arms_are_added_in_the_layout_of_the_others() {
        mends("type T = A + B + C(Int) in fun t : T -> case t | A => 0«→ | B => ? | C(_) => ?» end");
        mends("fun b : Bool ->\n  case b\n  | true => 0 # yes #«→\n  | false => ?»\n  end");
        mends("fun n : Int -> case n | 0 => 0«→ | _ => ?» end");
    }

    #[test]
    fn an_arm_moves_above_the_default() {
        mends("fun n : Int -> case n «| _ => 2 | 0 => 1→| 0 => 1 | _ => 2» end");
    }
}
