//! The edits that each habit proposes for itself.

use super::symptom::{Cause, Symptom};
use crate::check::{Habit, HabitKind};
use crate::syntax::ast::Expression;
use crate::syntax::{Repair, RepairKind, TextEdit, Tree};
use std::mem::discriminant;

/// The repairs of `habit`. If others among the `symptoms` are of its kind, the first mends them all.
pub fn repairs(tree: &Tree, habit: Habit, symptoms: &[Symptom]) -> Vec<Repair> {
    let alike = symptoms.iter().filter_map(|symptom| match symptom.cause {
        Cause::Habit(other) if discriminant(&other.kind) == discriminant(&habit.kind) => Some(other),
        _ => None,
    });
    let each: Vec<Repair> = alike.filter_map(|other| own_repairs(tree, other).into_iter().next()).collect();
    let everywhere = (each.len() > 1).then(|| {
        Repair::new(
            RepairKind::Throughout(habit.bytes(tree)),
            each.into_iter().flat_map(|repair| repair.edits),
        )
    });
    let own = own_repairs(tree, habit);
    everywhere.filter(|_| !own.is_empty()).into_iter().chain(own).collect()
}

fn own_repairs(tree: &Tree, Habit { node, kind }: Habit) -> Vec<Repair> {
    let respelt = |text: &str| Repair::plain([TextEdit::replace(tree.bytes(node), text)]);
    match kind {
        HabitKind::SmallConstructor(constructor) => vec![respelt(tree.spell(constructor))],
        HabitKind::HiddenVariable { constant } => {
            constant.iter().map(|&value| respelt(tree.text(value))).collect()
        }
        HabitKind::LabelForComparison => {
            let own = |node| tree.own_tokens(node).last().map(|position| tree.tokens[position].bytes);
            let comparison = own(node).map(|equals| Repair::plain([TextEdit::replace(equals, "==")]));
            // `n = n + 1; rest` was meant as an assignment.
            let sequence = tree.labelled(node).map(|item| item.value);
            let sequence =
                sequence.filter(|&value| matches!(tree.expression(value), Expression::Sequence(_)));
            let definition = sequence.and_then(own).map(|semicolon| {
                Repair::plain([
                    TextEdit::insert(tree.bytes(node).start, "let "),
                    TextEdit::replace(semicolon, " in"),
                ])
            });
            definition.into_iter().chain(comparison).collect()
        }
    }
}
