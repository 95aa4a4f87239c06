//! Narrows one slice inside another, and steps through the other minimal slices.
//!
//! Any other minimal slice lacks some innermost node of this one. So banning each of those in turn, and
//! then those of each slice that this finds, reaches them all.

use super::circuit::{GateId, Switchboard};
use super::recheck::Recheck;
use super::select::{Bounds, Search};
use crate::model::Terms;
use crate::syntax::NodeId;
use std::collections::VecDeque;

/// Gates looked at in the search for alternatives. There can be exponentially many.
const BUDGET: usize = 20_000_000;

pub struct Found {
    pub terms: Terms,
    pub number: u32,
    pub more: bool,
}

/// Answers each goal, which is some roots and the number of an alternative, inside the answer before it.
pub fn narrow(search: &Search, recheck: Option<&Recheck>, goals: &[(Vec<GateId>, u32)]) -> Found {
    let mut found = Found { terms: search.frame.clone(), number: 0, more: false };
    for (goal, (roots, number)) in goals.iter().enumerate() {
        if goal == 0 || goals[goal - 1].0 != *roots {
            let wider = (goal > 0).then_some(&found.terms);
            let values = wider.map(|wider| search.circuit.evaluate(|node| wider.has(node)));
            let bounds =
                Bounds { possible: &search.possible, wider: values.as_ref().unwrap_or(&search.possible) };
            let mut terms = search.minimal(roots, bounds);
            if let Some(recheck) = recheck {
                terms = recheck.settle(goal, terms, wider);
            }
            found = Found { terms, number: 0, more: false };
        }
        let is_last = goal + 1 == goals.len();
        if *number > 0 || is_last && recheck.is_some() {
            found = nth(search, recheck.zip(Some(goal)), roots, found.terms, *number as usize);
        } else if is_last && found.number == 0 && search.circuit.has_choice {
            found.more = has_alternative(search, roots, &found.terms);
        }
    }
    found
}

/// The minimal slices for the last goal, as far as the budget goes.
pub fn every(search: &Search, recheck: &Recheck, goals: &[(Vec<GateId>, u32)]) -> Vec<Terms> {
    let (first, last) = (narrow(search, Some(recheck), goals).terms, goals.len() - 1);
    enumerate(search, Some((recheck, last)), &goals[last].0, first, usize::MAX)
}

fn has_alternative(search: &Search, roots: &[GateId], terms: &Terms) -> bool {
    let mut board = Switchboard::new(search.circuit, search.possible.clone(), roots);
    // The last node that is not forced can nearly always go, and one plain pass is the quickest way to tell.
    let spare = terms.beyond(&search.frame).filter(|&node| !board.is_forced(node));
    let Some(last) = spare.filter(|&node| !terms.has_child_of(search.tree, node)).last() else {
        return false;
    };
    let banned = search.tree.subtree(last);
    let values = search.circuit.evaluate(|node| !banned.contains(&node.0));
    roots.iter().all(|&root| values[root as usize] || !search.possible[root as usize])
        || innermost(search, terms).any(|node| can_ban(search, &mut board, node))
}

fn innermost<'a>(search: &'a Search, terms: &'a Terms) -> impl Iterator<Item = NodeId> + 'a {
    terms.beyond(&search.frame).filter(|&node| !terms.has_child_of(search.tree, node))
}

fn can_ban(search: &Search, board: &mut Switchboard, node: NodeId) -> bool {
    !board.is_forced(node) && board.switch_off(search.tree.descendants(node))
}

fn nth(
    search: &Search,
    recheck: Option<(&Recheck, usize)>,
    roots: &[GateId],
    first: Terms,
    number: usize,
) -> Found {
    let mut slices = enumerate(search, recheck, roots, first, number.saturating_add(2));
    let number = number % slices.len();
    Found { more: number + 1 < slices.len(), terms: slices.swap_remove(number), number: number as u32 }
}

/// At `most` this many minimal slices, from `first` on.
fn enumerate(
    search: &Search,
    recheck: Option<(&Recheck, usize)>,
    roots: &[GateId],
    first: Terms,
    most: usize,
) -> Vec<Terms> {
    let without = |bans: &[NodeId]| {
        search.circuit.evaluate(|node| !bans.iter().any(|&ban| search.tree.contains(ban, node)))
    };
    let mut budget = BUDGET;
    let mut slices = vec![first.clone()];
    let mut waiting = VecDeque::from([(Vec::new(), first)]);
    'search: while let Some((bans, terms)) = waiting.pop_front() {
        let fresh_board = || Switchboard::new(search.circuit, without(&bans), roots);
        let mut board = fresh_board();
        for node in innermost(search, &terms) {
            if !can_ban(search, &mut board, node) {
                continue;
            }
            board = fresh_board();
            let bans = [&bans[..], &[node]].concat();
            let possible = without(&bans);
            // Staying inside the last slice where it can makes each alternative differ in one place.
            let wider = search.circuit.evaluate(|kept| terms.has(kept) && kept != node);
            let other = search.minimal(roots, Bounds { possible: &possible, wider: &wider });
            let settled = match recheck {
                Some((recheck, goal)) => recheck.settle(goal, other.clone(), None),
                None => other.clone(),
            };
            if recheck.is_some_and(|(recheck, _)| recheck.is_spent()) {
                break 'search;
            }
            if !slices.contains(&settled) {
                slices.push(settled);
            }
            budget =
                budget.saturating_sub((possible.len() + search.tree.node_count()) * (bans.len() + 8) + 1_000);
            if slices.len() >= most || budget == 0 {
                break 'search;
            }
            waiting.push_back((bans, other));
        }
    }
    slices
}
