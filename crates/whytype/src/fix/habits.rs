//! The edits that each habit proposes for itself.

use crate::check::{Habit, HabitKind};
use crate::syntax::ast::Expression;
use crate::syntax::{Repair, TextEdit, Tree};

pub fn repairs(tree: &Tree, Habit { node, kind }: Habit) -> Vec<Repair> {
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
