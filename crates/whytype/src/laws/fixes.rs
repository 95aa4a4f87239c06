//! Law 8: a fix parses, leaves fewer problems than there were, and hides none. It is judged through the
//! facade alone, on generated programs with one slip put in.

use super::{generate, runner};
use crate::fix::testing::edited;
use crate::syntax::ast::{Expression, Literal};
use crate::syntax::{self, NodeId, Tree};
use crate::{Diagnostic, Document, Edit, Fix};
use proptest::prelude::*;
use std::cell::Cell;

/// The texts that a beginner might have written for the term at `node`.
fn slips(tree: &Tree, node: NodeId) -> Vec<String> {
    let (text, part) = (tree.text(node), |part| tree.text(part));
    let without_last = text[..text.char_indices().last().map_or(0, |(at, _)| at)].to_owned();
    match tree.expression(node) {
        Expression::Variable(_) => vec![format!("{text}x"), format!("[{text}]"), format!("{text}(1)")],
        Expression::Constructor(_) => vec![text.to_lowercase()],
        Expression::Literal(Literal::Int) => {
            vec![format!("{text}.0"), format!("\"{text}\""), format!("[{text}]")]
        }
        Expression::Literal(Literal::Bool) => vec![text.to_uppercase()],
        Expression::Binary(_, it) => {
            ["+.", "++", "="].map(|op| format!("{} {op} {}", part(it.left), part(it.right))).into()
        }
        Expression::Cons(it) => {
            vec![
                format!("{} @ {}", part(it.head), part(it.tail)),
                format!("{} :: {}", part(it.tail), part(it.head)),
            ]
        }
        Expression::Append(it) => vec![format!("{} :: {}", part(it.left), part(it.right))],
        Expression::Call(it) => vec![format!("{} {}", part(it.function), part(it.argument)), without_last],
        Expression::List(_) => vec![format!("({})", &without_last[1..]), without_last],
        Expression::Tuple(it) => {
            let items: Vec<&str> = it.items.iter().rev().map(|&item| part(item)).collect();
            vec![items.join(", "), items[1..].join(", "), format!("{text}, 1")]
        }
        Expression::Let(_) => vec![text.replacen(" = ", " == ", 1)],
        Expression::Fun(_) => vec![text.replacen("->", "=>", 1)],
        _ => Vec::new(),
    }
}

fn with_slip(text: &str, choice: prop::sample::Index) -> String {
    let tree = syntax::parse(text).unwrap();
    let all = tree
        .descendants(tree.root())
        .flat_map(|node| slips(&tree, node).into_iter().map(move |it| (node, it)));
    let all: Vec<(NodeId, String)> = all.collect();
    let mut text = text.to_owned();
    if !all.is_empty() {
        let (node, slip) = choice.get(&all);
        text.replace_range(tree.bytes(*node).start as usize..tree.bytes(*node).end as usize, slip);
    }
    text
}

fn problems(document: &Document) -> Vec<Diagnostic> {
    [document.report().diagnostics, document.conflicts()].concat()
}

fn judge(text: &str, before: &[Diagnostic], target: u32, fix: &Fix) -> Result<(), TestCaseError> {
    let fixed = edited(text, &fix.edits);
    let after = problems(&Document::new(&fixed).unwrap());
    let story = format!("{text}\n{}\n{fixed}", fix.title);
    let count = |problems: &[Diagnostic], code| problems.iter().filter(|it| it.code == code).count();
    prop_assert!(fix.edits.windows(2).all(|pair| pair[0].span.1 < pair[1].span.0), "edits overlap\n{story}");
    prop_assert!(after.len() < before.len() && fix.clears.contains(&target), "it does not help\n{story}");
    let mended = usize::from(before[target as usize].code == "syntax");
    prop_assert!(count(&after, "syntax") + mended <= count(before, "syntax"), "it does not parse\n{story}");
    let adds_hole = fixed.matches('?').count() > text.matches('?').count();
    prop_assert!(!adds_hole || fix.title.contains("fill in"), "it adds a hole and does not say so\n{story}");
    let deletes = |problem: &Diagnostic| {
        let covers = |edit: &Edit| edit.span.0 <= problem.span.0 && problem.span.1 <= edit.span.1;
        fix.edits.iter().any(|edit| edit.text.is_empty() && covers(edit))
    };
    let others = before.iter().zip(0..).filter(|&(it, number)| number != target && it.code == "unbound");
    prop_assert!(!others.map(|(it, _)| it).any(deletes), "it deletes another problem\n{story}");
    Ok(())
}

#[test]
fn fixes_help() {
    let (slipped, mended) = (Cell::new(0), Cell::new(0));
    let programs = (prop::collection::vec(any::<u8>(), 0..120), any::<prop::sample::Index>())
        .prop_map(|(tape, choice)| with_slip(&generate::program(&tape, false), choice));
    let outcome = runner(60).run(&programs, |text| {
        let document = Document::new(&text).unwrap();
        let (before, mistakes) = (problems(&document), document.mistakes());
        let mut listed: Vec<u32> =
            mistakes.iter().flat_map(|it| it.related.iter().copied().chain([it.diagnostic])).collect();
        listed.sort();
        prop_assert!(
            listed.into_iter().eq(0..before.len() as u32),
            "a problem is lost or listed twice\n{text}"
        );
        for mistake in &mistakes {
            for fix in mistake.fixes.iter().flatten() {
                judge(&text, &before, mistake.diagnostic, fix)?;
            }
        }
        slipped.set(slipped.get() + usize::from(!mistakes.is_empty()));
        mended
            .set(mended.get() + usize::from(mistakes.iter().any(|it| it.fixes.iter().flatten().count() > 0)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert!(2 * mended.get() > slipped.get(), "only {mended:?} of {slipped:?} programs got a fix");
}
