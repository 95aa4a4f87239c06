//! Narrows one slice inside another, and steps through the other minimal slices.
//!
//! Any other minimal slice lacks some innermost node of this one. So banning each of those in turn, and
//! then those of each slice that this finds, reaches them all.

use super::circuit::{Evaluated, GateId, Switchboard};
use super::recheck::Recheck;
use super::select::{Bounds, Search};
use crate::model::Terms;
use crate::syntax::NodeId;
use std::collections::VecDeque;

/// Gates looked at in the search for alternatives. There can be exponentially many.
const BUDGET: usize = 20_000_000;

pub struct Found {
    pub slice: Evaluated,
    pub number: u32,
    pub more: bool,
}

/// Answers each goal, which is some roots and the number of an alternative, inside the answer before it.
pub fn narrow(search: &Search, recheck: Option<&Recheck>, goals: &[(Vec<GateId>, u32)]) -> Found {
    let mut found: Option<Found> = None;
    for (goal, (roots, number)) in goals.iter().enumerate() {
        let mut answer = match found {
            Some(same) if goals[goal - 1].0 == *roots => same,
            wider => first(search, recheck.zip(Some(goal)), roots, wider.map(|wider| wider.slice)),
        };
        let is_last = goal + 1 == goals.len();
        if *number > 0 || is_last && recheck.is_some() {
            answer = nth(search, recheck.zip(Some(goal)), roots, answer.slice.terms, *number as usize);
        } else if is_last && answer.number == 0 && search.circuit.has_choice {
            answer.more = has_alternative(search, roots, &answer.slice.terms);
        }
        found = Some(answer);
    }
    found.unwrap_or_else(|| first(search, None, &[], None))
}

fn first(
    search: &Search,
    recheck: Option<(&Recheck, usize)>,
    roots: &[GateId],
    wider: Option<Evaluated>,
) -> Found {
    let (possible, wider) = (&search.possible, wider.as_ref());
    let mut slice =
        search.minimal(roots, Bounds { possible, wider: wider.map_or(possible, |it| &it.values) });
    if let Some((recheck, goal)) = recheck {
        slice = search.circuit.evaluated(recheck.settle(goal, slice.terms, wider.map(|it| &it.terms)));
    }
    Found { slice, number: 0, more: false }
}

/// The minimal slices for the last goal, as far as the budget goes.
pub fn every(search: &Search, recheck: &Recheck, goals: &[(Vec<GateId>, u32)]) -> Vec<Terms> {
    let (first, last) = (narrow(search, Some(recheck), goals).slice.terms, goals.len() - 1);
    enumerate(search, Some((recheck, last)), &goals[last].0, first, usize::MAX)
}

fn has_alternative(search: &Search, roots: &[GateId], terms: &Terms) -> bool {
    let mut board = Switchboard::new(search.circuit, search.possible.clone(), roots);
    // The last node that is not forced can nearly always go, and few gates come after it.
    let is_spare = |node| !board.is_forced(node) && !terms.has_child_of(search.tree, node);
    let Some(last) = terms.last_beyond(&search.frame, is_spare) else { return false };
    let (banned, mut values) = (search.tree.subtree(last), search.possible.clone());
    if let Some(first) = search.tree.descendants(last).filter_map(|node| search.circuit.input(node)).min() {
        search.circuit.evaluate_from(first, &mut values, |node| !banned.contains(&node.0));
    }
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
    let more = number + 1 < slices.len();
    Found { slice: search.circuit.evaluated(slices.swap_remove(number)), number: number as u32, more }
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
            let other = search.minimal(roots, Bounds { possible: &possible, wider: &wider }).terms;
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
