//! The fixes of one program: searched for, confirmed, ranked, and used to tell which problems are one mistake.

use super::Budget;
use super::change::Change;
use super::checked::Checked;
use super::effect::Effect;
use super::extract::Outline;
use super::search::{Found, SECOND_EDIT, WIDEST_GAP, search};
use super::symptom::Symptom;
use crate::model::TestCount;
use crate::syntax::TextEdit;
use std::cmp::Reverse;

const MOST_FIXES: usize = 3;

/// Costs that differ by no more than this are as good as equal.
const NARROW_GAP: u32 = 4;

/// Where there are tests, this many fixes compete on them.
const MOST_TESTED: usize = 8;

/// Steps for trying the candidates of one problem, and for confirming the best of them.
const SEARCH_STEPS: usize = 75_000;
const CONFIRM_STEPS: usize = 300_000;

/// Once this many steps have gone on a program's problems, the rest are listed without their fixes.
const SHORT_PROGRAM_STEPS: usize = 150_000;
const LONG_PROGRAM_STEPS: usize = 1_000_000;

/// A program of more tokens than this is searched in an extract.
const LONG_PROGRAM: usize = 1_000;

/// A fix, before it is put into words.
#[derive(Debug)]
pub struct Remedy {
    pub changes: Vec<Change>,
    pub edits: Vec<TextEdit>,
    /// The smallest term that shows the change, as it will read.
    pub result: String,
    /// Whether it starts on another line than the problem.
    pub is_elsewhere: bool,
    /// The numbers of problems.
    pub clears: Vec<usize>,
    pub tests: Option<TestCount>,
    left: (usize, usize),
    causes_nothing: bool,
    cost: u32,
}

/// The number of a problem, with those of the others that its best fix clears.
#[derive(Debug)]
pub struct Diagnosis {
    pub problem: usize,
    pub related: Vec<usize>,
    /// `None` if they were not looked for.
    pub remedies: Option<Vec<Remedy>>,
}

pub struct Finder {
    whole: Checked,
    /// By the number of each problem, its positions among the symptoms. Only a conflict can have several.
    problems: Vec<Vec<usize>>,
    /// How many fixes to find before they are ranked.
    wanted: usize,
    /// `None` for a short program.
    outline: Option<Outline>,
    total: Budget,
}

impl Finder {
    /// Each of the `conflicts` has the positions of its clashes. Gives `None` if the text passes a limit.
    pub fn new<'a>(text: &str, conflicts: impl Iterator<Item = &'a [usize]>) -> Option<Finder> {
        let whole = Checked::new(text, &Budget::new(0))?;
        let first_clash = whole.symptoms.len() - whole.solution.clashes().len();
        let conflicts = conflicts.map(|clashes| clashes.iter().map(|clash| first_clash + clash).collect());
        let is_long = whole.tree().tokens.len() > LONG_PROGRAM;
        Some(Finder {
            problems: (0..first_clash).map(|symptom| vec![symptom]).chain(conflicts).collect(),
            wanted: if whole.test_count() > 0 { MOST_TESTED } else { MOST_FIXES },
            outline: is_long.then(|| Outline::new(&whole)),
            total: Budget::new(if is_long { LONG_PROGRAM_STEPS } else { SHORT_PROGRAM_STEPS }),
            whole,
        })
    }

    /// The best few fixes for the problem of this number.
    pub fn remedies(&self, problem: usize) -> Vec<Remedy> {
        let Some(&[target, ..]) = self.problems.get(problem).map(Vec::as_slice) else { return Vec::new() };
        let (searching, confirming) = (Budget::new(SEARCH_STEPS), Budget::new(CONFIRM_STEPS));
        let proposed = self.search_extract(&self.whole.symptoms[target], &searching);
        let proposed = proposed.unwrap_or_else(|| search(&self.whole, target, self.wanted, &searching));
        let affordable = proposed.into_iter().take_while(|_| !confirming.is_spent());
        let confirmed = affordable.filter_map(|found| self.confirm(problem, found, &confirming));
        let remedies = rank(confirmed.take(self.wanted).collect());
        self.total.spend(searching.spent.get() + confirming.spent.get());
        remedies
    }

    /// Gives `None` if the program is short, or the extract does not have the problem.
    fn search_extract(&self, symptom: &Symptom, budget: &Budget) -> Option<Vec<Found>> {
        let extract = self.outline.as_ref()?.extract(&self.whole, symptom, &self.total);
        let (short, place) = (Checked::new(&extract.text, budget)?, extract.inward(symptom.bytes)?);
        // With a type written for what was left out, a conflict may have become an error.
        let overlaps = |other: &Symptom| other.bytes.start <= place.end && place.start <= other.bytes.end;
        let target = (short.symptoms.iter().position(|other| other.bytes == place))
            .or_else(|| short.symptoms.iter().position(overlaps))?;
        let found = search(&short, target, self.wanted, budget).into_iter().filter_map(|mut found| {
            found.candidate.edits = extract.outward(&found.candidate.edits)?;
            Some(found)
        });
        Some(found.collect())
    }

    fn confirm(&self, problem: usize, found: Found, budget: &Budget) -> Option<Remedy> {
        let Found { mut candidate, result, is_elsewhere } = found;
        // A repair is worded from its edits, which may have been made for an extract.
        if let [Change::Repair(repair)] = &mut candidate.changes[..] {
            repair.edits = candidate.edits.iter().cloned().collect();
        }
        let after = Checked::new(&candidate.edits.apply(self.whole.text()), budget)?;
        let effect = Effect::of(&self.whole, &candidate.edits, &after);
        let is_cleared = |&problem: &usize| {
            self.problems[problem].iter().all(|symptom| effect.cleared.binary_search(symptom).is_ok())
        };
        let clears: Vec<usize> = (0..self.problems.len()).filter(is_cleared).collect();
        // However many clashes a conflict has, clearing it makes up for only one new problem.
        let helps = clears.contains(&problem)
            && effect.caused.len() < clears.len()
            && effect.mends(self.problems[problem][0], &self.whole, &candidate, &after);
        helps.then(|| Remedy {
            changes: candidate.changes,
            edits: candidate.edits.iter().cloned().collect(),
            result,
            is_elsewhere,
            tests: after.run_tests(budget),
            left: effect.left,
            causes_nothing: effect.caused.is_empty(),
            clears,
            cost: candidate.cost,
        })
    }

    /// Every problem once, by itself or under another, in the order in which to mend them. A problem comes before
    /// one that it lies inside.
    pub fn diagnoses(&self) -> Vec<Diagnosis> {
        let symptoms: Vec<&Symptom> = self.problems.iter().map(|it| &self.whole.symptoms[it[0]]).collect();
        let mut order: Vec<usize> = (0..symptoms.len()).collect();
        order.sort_by_key(|&position| (symptoms[position].gravity, symptoms[position].bytes.end));
        let (mut diagnoses, mut is_listed) = (Vec::new(), vec![false; symptoms.len()]);
        for problem in order {
            if std::mem::replace(&mut is_listed[problem], true) {
                continue;
            }
            let remedies = (!self.total.is_spent()).then(|| self.remedies(problem));
            // After a fix that brings a new problem, there is no telling which of the old ones it cured.
            let best = remedies.iter().flatten().next().filter(|best| best.causes_nothing);
            let mut related = best.map_or(Vec::new(), |best| best.clears.clone());
            related.retain(|&other| {
                let would_hide_error = symptoms[problem].is_warning() && !symptoms[other].is_warning();
                !would_hide_error && !std::mem::replace(&mut is_listed[other], true)
            });
            diagnoses.push(Diagnosis { problem, related, remedies });
        }
        diagnoses
    }
}

/// Fewest problems left, then most tests passed, then the commonest slip. A fix is dropped if the best is
/// far likelier, or as likely and does more.
fn rank(mut remedies: Vec<Remedy>) -> Vec<Remedy> {
    remedies.sort_by_key(|it| (it.left, Reverse(it.tests.map(|tests| tests.passed)), it.cost));
    if let Some(&Remedy { left, cost, .. }) = remedies.first() {
        let gap = |it: &Remedy| if it.changes.len() > 1 { SECOND_EDIT } else { WIDEST_GAP };
        remedies.retain(|it| {
            if it.left == left { it.cost <= cost + gap(it) } else { it.cost + NARROW_GAP < cost }
        });
    }
    remedies.truncate(MOST_FIXES);
    remedies
}
