//! Tries candidates, likeliest first, until the rest are too unlikely or the budget is spent.

use super::Budget;
use super::catalogue::{Candidate, Family, propose};
use super::change::Change;
use super::checked::Checked;
use super::edits::Edits;
use super::effect::Effect;
use super::sites;
use super::symptom::{Cause, Gravity, Symptom};
use crate::syntax::{Bytes, NodeId, Tree};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A fix that costs this much more than the best is not worth offering beside it.
pub const WIDEST_GAP: u32 = 18;

/// Nothing that costs more is offered at all.
const HIGHEST_COST: u32 = 52;

/// The least that a second edit adds to the cost of the first.
pub const SECOND_EDIT: u32 = 10;

/// The habits nearest to a problem whose repairs are tried for it.
const MOST_HABITS: usize = 4;

/// A candidate that has proved to be a fix.
struct Proved {
    candidate: Candidate,
    effect: Effect,
}

/// A fix, with what its title needs from the text that it was found in.
pub struct Found {
    pub candidate: Candidate,
    /// The term that it shows, or the nearest around it that holds every edit, once edited.
    pub result: String,
    /// Whether it starts on another line than the problem.
    pub is_elsewhere: bool,
}

impl Found {
    fn new(tree: &Tree, subject: NodeId, candidate: Candidate) -> Found {
        let (extent, problem) = (candidate.edits.extent(), tree.bytes(subject).start);
        let is_grouped_tuple = |&parens: &NodeId| {
            tree.tuple(tree.without_parens(parens)).is_some_and(|it| it.node == candidate.shown)
        };
        let shown = tree.parent(candidate.shown).filter(is_grouped_tuple).unwrap_or(candidate.shown);
        let around = tree.ancestors(shown).map(|node| tree.bytes(node)).find(|it| it.contains(extent));
        let between = Bytes { start: problem.min(extent.start), end: problem.max(extent.start) };
        Found {
            result: candidate.edits.apply_within(tree.source.text(), around.unwrap_or(extent)),
            is_elsewhere: tree.source.slice(between).contains('\n'),
            candidate,
        }
    }
}

enum Task {
    Try(Candidate),
    /// A second edit, with the first, and by itself if it can stand alone.
    TryPair(Candidate, Option<Edits>),
    /// Look for second edits after one that was not enough.
    Follow(Candidate),
}

struct Search<'a> {
    checked: &'a Checked,
    target: usize,
    budget: &'a Budget,
    /// By cost, and then by order of arrival.
    tasks: BTreeMap<(u32, usize), Task>,
    arrivals: usize,
    /// Whether each text that has been tried was a fix.
    tried: FxHashMap<String, bool>,
    proved: Vec<Proved>,
}

/// The fixes for the symptom at `target`, best first. It stops early once `wanted` of them leave nothing wrong.
pub fn search(checked: &Checked, target: usize, wanted: usize, budget: &Budget) -> Vec<Found> {
    let tried = FxHashMap::from_iter([(checked.text().to_owned(), false)]);
    let mut search =
        Search { checked, target, budget, tasks: BTreeMap::new(), arrivals: 0, tried, proved: Vec::new() };
    let (subject, sites) = sites::of_symptom(checked, &checked.symptoms[target]);
    let repairs = repairs_near(checked, &checked.symptoms[target]);
    for candidate in repairs.into_iter().chain(propose(checked, subject, &sites, None, budget)) {
        search.plan(candidate.cost, Task::Try(candidate));
    }
    while let Some(((cost, _), task)) = search.tasks.pop_first()
        && !budget.is_spent()
        && !search.is_settled(cost, wanted)
    {
        match task {
            Task::Try(candidate) => search.try_candidate(candidate),
            Task::TryPair(..) | Task::Follow(_) if search.has_much_simpler(cost) => {}
            Task::TryPair(pair, second) => search.try_pair(pair, second),
            Task::Follow(first) => search.follow(&first),
        }
    }
    search.proved.sort_by_key(|proved| (proved.effect.left, proved.candidate.cost));
    search.proved.into_iter().map(|proved| Found::new(checked.tree(), subject, proved.candidate)).collect()
}

/// A problem's own repairs, and those of the habits that might be its cause.
fn repairs_near(checked: &Checked, symptom: &Symptom) -> Vec<Candidate> {
    let mut candidates = repairs(checked, symptom);
    if let Gravity::Type | Gravity::Conflict | Gravity::Coverage = symptom.gravity {
        let mut habits: Vec<&Symptom> =
            checked.symptoms.iter().filter(|it| it.gravity == Gravity::Habit).collect();
        habits.sort_by_key(|habit| habit.bytes.start.abs_diff(symptom.bytes.start));
        candidates.extend(habits.into_iter().take(MOST_HABITS).flat_map(|habit| repairs(checked, habit)));
    }
    candidates
}

/// What a syntax error or a habit proposes for itself, in its own order.
fn repairs(checked: &Checked, symptom: &Symptom) -> Vec<Candidate> {
    let tree = checked.tree();
    let repairs = match &symptom.cause {
        Cause::Syntax(error) => tree.repairs(error),
        &Cause::Habit(habit) => super::habits::repairs(tree, habit, &checked.symptoms),
        Cause::Checker(_) | Cause::Conflict(_) => Vec::new(),
    };
    let candidates = repairs.into_iter().zip(0..).filter_map(|(repair, position): (_, u32)| {
        let (edits, change) = (Edits::new(repair.edits.clone())?, Change::Repair(repair));
        let cost = change.rarity() + position.min(WIDEST_GAP);
        Some(Candidate { changes: vec![change], edits, shown: symptom.subject(tree), cost, family: None })
    });
    candidates.collect()
}

impl Search<'_> {
    fn plan(&mut self, cost: u32, task: Task) {
        if cost <= HIGHEST_COST {
            self.arrivals += 1;
            self.tasks.insert((cost, self.arrivals), task);
        }
    }

    /// Whether nothing of this cost could still be offered.
    fn is_settled(&self, cost: u32, wanted: usize) -> bool {
        let complete = || self.proved.iter().filter(|proved| proved.effect.left == (0, 0));
        complete().count() >= wanted || complete().any(|proved| cost > proved.candidate.cost + WIDEST_GAP)
    }

    /// Whether a fix that leaves nothing serious is so much likelier that two edits would only look contrived.
    fn has_much_simpler(&self, cost: u32) -> bool {
        self.proved
            .iter()
            .any(|proved| proved.effect.left.0 == 0 && proved.candidate.cost + SECOND_EDIT <= cost)
    }

    fn try_candidate(&mut self, candidate: Candidate) {
        let text = candidate.edits.apply(self.checked.text());
        if self.tried.contains_key(&text) {
            return;
        }
        let is_first = candidate.family.is_some() && candidate.changes.len() == 1;
        let serious = self.checked.serious_count();
        let mut is_fix = false;
        if let Some(after) = Checked::with_at_most(serious + usize::from(is_first), &text, self.budget) {
            let effect = Effect::of(self.checked, &candidate.edits, &after);
            is_fix = effect.mends(self.target, self.checked, &candidate, &after);
            let parses = effect.caused.iter().all(|&new| after.symptoms[new].gravity != Gravity::Syntax);
            // A second edit has to be for the same mistake: for what the first one moved, or to regroup further.
            let may_go_on = match candidate.family {
                Some(Family::Grouping) => effect.left.0 > 0,
                _ if matches!(candidate.changes[0], Change::Wrap(..)) => false,
                _ => !is_fix && effect.cleared.contains(&self.target),
            };
            if is_first && parses && may_go_on {
                let doubt = 2 * u32::from(effect.left.0 > serious) + 4 * u32::from(effect.cleared.is_empty());
                self.plan(candidate.cost + SECOND_EDIT + doubt, Task::Follow(candidate.clone()));
            }
            self.proved.extend(is_fix.then_some(Proved { candidate, effect }));
        }
        self.tried.insert(text, is_fix);
    }

    /// A pair is no fix of its own if its second edit would do alone.
    fn try_pair(&mut self, pair: Candidate, second: Option<Edits>) {
        let alone = second.and_then(|second| self.tried.get(&second.apply(self.checked.text())));
        if alone != Some(&true) {
            self.try_candidate(pair);
        }
    }

    fn follow(&mut self, first: &Candidate) {
        let text = self.checked.text();
        let Some(middle) = Checked::new(&first.edits.apply(text), self.budget) else { return };
        let caused = Effect::of(self.checked, &first.edits, &middle).caused;
        let old_place = first.edits.follow_range(self.checked.symptoms[self.target].bytes);
        let problems = caused.iter().map(|&new| middle.symptoms[new].bytes).chain([old_place]);
        let sites =
            sites::after_edit(middle.tree(), first.edits.follow_range(first.edits.extent()), problems);
        for second in propose(&middle, sites[0].node, &sites, first.family, self.budget) {
            if first.family != Some(Family::Grouping) && first.edits.is_overwritten_by(&second.edits) {
                continue;
            }
            let Some(edits) = first.edits.then(&second.edits, text) else { continue };
            let changes = [first.changes.clone(), second.changes].concat();
            let pair = Candidate { changes, edits, cost: first.cost + second.cost, ..*first };
            self.plan(pair.cost, Task::TryPair(pair, first.edits.without_these(&second.edits, text)));
        }
    }
}
