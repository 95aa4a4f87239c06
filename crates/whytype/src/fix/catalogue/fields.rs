//! Labels that are missing, extra or misspelt.

use super::Proposals;
use super::names::similar;
use crate::check::Fault;
use crate::fix::change::{Change, Likeness};
use crate::fix::edits::{delete, insert};
use crate::syntax::ast::Expression;
use crate::syntax::{NodeId, Sort};

/// Fields added at once, or tried in place of one.
const MOST_FIELDS: usize = 12;

/// `(x=1)` to `(x=1, y=?)`, each in its place among the expected labels.
pub fn missing(p: &mut Proposals, node: NodeId) {
    let Some(tuple) = p.tree.tuple(node).filter(|_| p.tree.sort(node) != Sort::Type) else { return };
    let expected = p.checked.labels(p.expected(node));
    let written = |label: &str| {
        tuple.items.iter().find(|&&item| p.tree.labelled(item).is_some() && p.tree.name(item) == label)
    };
    let gap = if p.tree.sort(node) == Sort::Pattern { "_" } else { "?" };
    if expected.len() > tuple.items.len() + MOST_FIELDS {
        return;
    }
    let (mut edits, mut labels, mut previous) = (Vec::new(), Vec::new(), None);
    for label in expected {
        match (written(label), previous) {
            (Some(&item), _) => {
                previous = Some(item);
                continue;
            }
            (None, Some(item)) => edits.push(insert(p.bytes(item).end, format!(", {label}={gap}"))),
            (None, None) => edits.push(insert(p.bytes(node).start, format!("{label}={gap}, "))),
        }
        labels.push(label.to_owned());
    }
    p.add(if gap == "_" { Change::AddWildcards } else { Change::AddFields(labels) }, node, edits);
}

/// `(x=1, y=2, z=3)` to `(x=1)`, where only `x` is expected.
pub fn extra(p: &mut Proposals, node: NodeId) {
    let Some((items, _)) = p.row(node) else { return };
    let expected = p.checked.labels(p.expected(node));
    let is_extra = |item| p.tree.labelled(item).is_some() && !expected.contains(&p.tree.name(item));
    let Some(last_kept) = items.iter().rposition(|&item| !is_extra(item)) else { return };
    let (mut edits, mut labels) = (Vec::new(), Vec::new());
    for (position, &item) in items.iter().enumerate().filter(|&(_, &item)| is_extra(item) && p.is_sound(item))
    {
        labels.push(p.tree.name(item).to_owned());
        edits.push(if position < last_kept {
            delete(p.bytes(item).start, p.bytes(items[position + 1]).start)
        } else {
            delete(p.bytes(items[position - 1]).end, p.bytes(item).end)
        });
    }
    p.add(Change::DropFields(labels), node, edits);
}

/// `p.sise` to `p.size`, and `(sise=1)` to `(size=1)`.
pub fn near_label(p: &mut Proposals, node: NodeId) {
    let facts = |node| p.checked.program.facts(node);
    let (token, shape) = match (p.tree.expression(node), p.tree.parent(node)) {
        (Expression::Projection(it), _) if matches!(p.checked.fault_at(node), Some(Fault::MissingLabel)) => {
            (p.last_token(node), facts(it.tuple).own.shape)
        }
        (_, Some(tuple)) if p.tree.labelled(node).is_some() => {
            (p.first_token(node), facts(tuple).expected.shape)
        }
        _ => return,
    };
    let labels = p.checked.labels(shape).into_iter();
    let mut labels: Vec<_> = labels.map(|label| (similar(p.tree.name(node), label), label)).collect();
    labels.sort_by_key(|(letters, _)| letters.unwrap_or(u32::MAX));
    for &(letters, label) in labels.iter().take(MOST_FIELDS) {
        p.add_replacement(node, token, label, letters.map_or(Likeness::Related, Likeness::Spelling));
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_missing_field_is_left_to_fill_in() {
        mends("let p : (a=Int, b=Int, c=Int) = (a=1«→, b=?», c=3) in p");
    }

    #[test]
    fn extra_fields_go() {
        mends("let p = (x=1, y=2«, z=3→») in let q : (x=Int, y=Int) = p in q");
        mends("type P = (x=Int, y=Int) in let p : P = («w=0, →»x=1, y=2«, z=3→») in p");
    }

    #[test]
    fn a_label_is_respelt() {
        mends("(size=1, n=2).«sise→size»");
        mends("let p : (size=Int, n=Int) = («width→size»=1, n=2) in p");
    }
}
