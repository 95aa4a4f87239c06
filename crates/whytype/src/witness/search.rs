//! The queue of calls to try, smallest first.

use super::call::{Call, Form};
use super::choices::{Cover, Samples, ambiguous_constructors};
use super::goal::Goal;
use super::opening::{is_function, openings};
use super::suspects::{Proof, Suspects};
use super::target::{Placement, Target, targets};
use super::trial::{Need, Trial};
use crate::eval::{CastId, Machine};
use crate::model::{Pause, SearchProgress};
use crate::program::Program;
use crate::syntax::{Bytes, Kind};
use crate::types::Types;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// The steps of one search, which come to about a second.
const BUDGET: u32 = 40_000_000;

/// What it costs to check and compile a candidate, in steps.
const STEPS_PER_TRIAL: u32 = 500;
const STEPS_PER_BYTE: u32 = 6;

/// A run that does not finish goes to the back of the queue with more fuel, so a loop starves nothing.
const FIRST_FUEL: u32 = 4_000;
const FUEL_GROWTH: u32 = 8;
const MOST_FUEL: u32 = BUDGET / 2;
const DELAY_FOR_FUEL: u32 = 3;

/// An input of the other type in a conflict fails at once, so it waits for those on which the program itself does.
const DELAY_FOR_OTHER_SIDE: u32 = 6;

/// No one type passes for both, so a type variable that is used as any fixed type fails at one of them.
const TYPE_ARGUMENTS: [&str; 2] = ["Int", "String"];

/// How deep the values go that stand in for holes that the run did not need.
const FILLING_DEPTH: usize = 6;

#[derive(Clone, Debug)]
pub struct Found {
    pub program: String,
    pub call: Option<String>,
    pub edits: Vec<(Bytes, String)>,
    pub cast: CastId,
    /// The steps within which a run of `program` fails.
    pub steps: u64,
}

#[derive(Clone, Debug)]
pub enum Ending {
    Found(Found),
    Proved(Proof),
    Exhausted,
    GaveUp,
}

#[derive(Clone, Debug)]
struct Candidate {
    target: usize,
    call: Call,
    fuel: u32,
}

/// A candidate that is being run.
#[derive(Debug)]
struct Attempt {
    rank: u32,
    candidate: Candidate,
    trial: Trial,
}

#[derive(Debug)]
pub struct Searcher {
    steps: u32,
    pub tried: u32,
    pub ending: Option<Ending>,
    pub goal: Goal,
    attempt: Option<Attempt>,
    targets: Vec<Target>,
    samples: Samples,
    ambiguous: FxHashSet<String>,
    /// The candidates of each rank, in order of arrival.
    queues: Vec<VecDeque<Candidate>>,
    reached: FxHashSet<u32>,
    values_matter: bool,
    /// Whether the calls tried and queued stand for every call.
    is_complete: bool,
}

impl Searcher {
    pub fn new(program: &Program, types: &mut Types, goal: Goal) -> Searcher {
        let tree = &program.tree;
        let mut searcher = Searcher {
            steps: 0,
            tried: 0,
            ending: None,
            goal,
            attempt: None,
            targets: targets(program),
            samples: Samples::new(tree),
            ambiguous: ambiguous_constructors(program),
            queues: Vec::new(),
            reached: FxHashSet::default(),
            values_matter: true,
            is_complete: true,
        };
        let casts = Machine::new(program, types).casts;
        match Suspects::find(program, types, &casts, &searcher.targets, &searcher.goal) {
            Err(proof) => searcher.ending = Some(Ending::Proved(proof)),
            Ok(suspects) => {
                searcher.values_matter = suspects.values_matter;
                searcher.targets.retain(|target| suspects.include(target));
                for target in 0..searcher.targets.len() {
                    searcher.offer(0, Candidate { target, call: Call::default(), fuel: FIRST_FUEL });
                }
            }
        }
        searcher
    }

    /// Tries calls until about this many more steps are spent. The slices do not change the answer.
    pub fn advance(&mut self, program: &Program, steps: u32) -> SearchProgress {
        let until = self.steps.saturating_add(steps);
        while self.ending.is_none() && self.steps < until {
            match self.attempt.take() {
                Some(attempt) => self.go_on(program, attempt, until - self.steps),
                None => self.start_next(program),
            }
        }
        SearchProgress {
            finished: self.ending.is_some(),
            steps: self.steps.min(BUDGET),
            budget: BUDGET,
            tried: self.tried,
        }
    }

    fn start_next(&mut self, program: &Program) {
        match (0..).zip(&mut self.queues).find_map(|(rank, queue)| Some((rank, queue.pop_front()?))) {
            None if self.is_complete => self.ending = Some(Ending::Exhausted),
            Some((rank, candidate)) if self.steps < BUDGET => {
                self.tried += 1;
                let trial = self.prepare(program, candidate.target, &candidate.call);
                let trial = trial.filter(|_| candidate.call.has_even_lists());
                self.is_complete &= trial.is_some();
                self.attempt = trial.map(|trial| Attempt { rank, candidate, trial });
            }
            _ => self.ending = Some(Ending::GaveUp),
        }
    }

    /// Runs a candidate for about this many more steps, and judges it if it ends or its fuel does.
    fn go_on(&mut self, program: &Program, mut attempt: Attempt, steps: u32) {
        let (before, fuel) = (attempt.trial.machine.steps, attempt.candidate.fuel);
        let pause = attempt.trial.run(steps.min(fuel - before as u32));
        self.spend(attempt.trial.machine.steps - before);
        if pause == Pause::Steps && attempt.trial.machine.steps < fuel.into() {
            self.attempt = Some(attempt);
        } else {
            self.ending = self.judge(program, attempt).map(Ending::Found);
        }
    }

    fn offer(&mut self, rank: u32, candidate: Candidate) {
        let rank = rank as usize;
        self.queues.resize_with(self.queues.len().max(rank + 1), VecDeque::new);
        self.queues[rank].push_back(candidate);
    }

    fn spend(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps.try_into().unwrap_or(u32::MAX));
    }

    fn prepare(&mut self, program: &Program, target: usize, call: &Call) -> Option<Trial> {
        let (original, target) = (program.tree.source.text(), &self.targets[target]);
        let mut trial = if call.is_empty() && target.variable().is_none() {
            Trial::new(original, Placement::default(), call, &call.print(""))
        } else {
            let printed = call.print(&target.name);
            Trial::new(original, target.for_trial(&program.tree, &printed.text), call, &printed)
        };
        let length = trial.as_ref().map_or(original.len(), |trial| trial.program.tree.source.text().len());
        self.spend(u64::from(STEPS_PER_TRIAL) + u64::from(STEPS_PER_BYTE) * length as u64);
        if let (Goal::Conflict(_), Some(trial)) = (&self.goal, &mut trial) {
            trial.infer_inputs();
            self.spend(u64::from(STEPS_PER_BYTE) * length as u64);
        }
        trial
    }

    fn judge(&mut self, program: &Program, attempt: Attempt) -> Option<Found> {
        let Attempt { mut rank, candidate, mut trial } = attempt;
        if trial.blames_a_guess() {
            self.is_complete = false;
            return None;
        }
        if trial.failure(&program.tree, &self.goal).is_some() {
            self.is_complete = false;
            return self.confirm(program, &candidate);
        }
        // At some other type, the call might have got past this failure to the one that is wanted.
        self.is_complete &= trial.machine.failures.is_empty() || !candidate.call.is_polymorphic();
        let known = self.reached.len();
        self.reached.extend(trial.reached());
        if self.reached.len() > known {
            rank /= 2;
        }
        if !self.refine(&mut trial, rank, &candidate) {
            let fuel = candidate.fuel.saturating_mul(FUEL_GROWTH);
            match trial.machine.pause() {
                Pause::Finished => self.extend(&trial, rank, &candidate),
                Pause::Steps if fuel <= MOST_FUEL => {
                    self.offer(rank + DELAY_FOR_FUEL, Candidate { fuel, ..candidate });
                }
                _ => self.is_complete = false,
            }
        }
        None
    }

    /// Fills the hole that the run needed, if it needed one.
    fn refine(&mut self, trial: &mut Trial, rank: u32, candidate: &Candidate) -> bool {
        let Some(need) = trial.demand() else { return false };
        let mut choices = self.samples.choices(&trial.program.tree, &mut trial.types.shapes, need.shape);
        match choices.cover {
            Cover::All => {}
            Cover::Samples if !self.values_matter => choices.forms.truncate(1),
            _ => self.is_complete = false,
        }
        self.is_complete &= !need.is_inferred && !need.is_in_conflict;
        let mut forms: Vec<(bool, Form, u32)> = (choices.forms.into_iter())
            .map(|(form, size)| (self.is_guess(need, &form, choices.cover), form, size))
            .collect();
        if let (Goal::Conflict(conflict), true) = (&self.goal, need.is_in_conflict) {
            forms.extend(conflict.inputs.iter().map(|form| (false, form.clone(), DELAY_FOR_OTHER_SIDE)));
        }
        for (guessed, form, size) in forms {
            let mut call = candidate.call.clone().unforced();
            call.fill(need.slot, form, guessed);
            self.offer(rank + size, Candidate { call, ..*candidate });
        }
        true
    }

    fn is_guess(&self, need: Need, form: &Form, cover: Cover) -> bool {
        let is_ambiguous = matches!(form, Form::Constructor(name) if self.ambiguous.contains(name));
        cover == Cover::Guesses || need.follows_guess || is_ambiguous && !need.is_annotated
    }

    /// Goes on with the result of a run that needed no more of its inputs.
    fn extend(&mut self, trial: &Trial, rank: u32, candidate: &Candidate) {
        let Some(result) = &trial.machine.result else { return };
        let (tree, call) = (&trial.program.tree, &candidate.call);
        let calls = if trial.machine.source_of(result).is_some_and(|node| tree.kind(node) == Kind::TypFun) {
            TYPE_ARGUMENTS.map(|ty| call.instantiated(ty)).to_vec()
        } else if is_function(result) {
            vec![call.applied()]
        } else {
            let (openings, is_whole) = openings(tree, &trial.machine.casts, result);
            self.is_complete &= is_whole;
            openings.into_iter().map(|opening| call.opened(opening)).collect()
        };
        for call in calls {
            self.offer(rank + 1, Candidate { call, ..*candidate });
        }
    }

    /// Runs the whole program as it will be shown, without holes in the call if that still fails.
    fn confirm(&mut self, program: &Program, candidate: &Candidate) -> Option<Found> {
        let original = program.tree.source.text();
        let filled = self.filled(program, candidate);
        let (target, goal) = (&self.targets[candidate.target], &self.goal);
        // The code after the definition runs too, and may come before the call.
        let fuel = candidate.fuel.max(FIRST_FUEL * FUEL_GROWTH * FUEL_GROWTH);
        let mut spent = 0;
        let mut confirmed = |call: &Call, placement: Placement, name: &str| {
            let printed = call.print(name);
            let mut trial = Trial::new(original, placement, call, &printed)?;
            trial.run(fuel);
            spent += trial.machine.steps;
            let (cast, step) = trial.failure(&program.tree, goal).filter(|_| !trial.blames_a_guess())?;
            let (program, call) = (trial.program.tree.source.text().into(), Some(printed.text));
            Some(Found {
                program,
                call: call.filter(|it| !it.is_empty()),
                edits: trial.placement.edits,
                cast,
                steps: step,
            })
        };
        let found = confirmed(&Call::default(), Placement::default(), "").or_else(|| {
            filled.iter().chain([&candidate.call]).find_map(|call| {
                let placements = target.for_showing(program, &call.print(&target.name).text);
                placements.into_iter().find_map(|placement| confirmed(call, placement, &target.name))
            })
        });
        self.spend(spent);
        found
    }

    /// The call with the smallest value for each hole.
    fn filled(&mut self, program: &Program, candidate: &Candidate) -> Option<Call> {
        let mut call = candidate.call.clone();
        for _ in 0..FILLING_DEPTH {
            let mut trial = self.prepare(program, candidate.target, &call)?;
            trial.run(candidate.fuel);
            self.spend(trial.machine.steps);
            let holes = trial.holes();
            if holes.is_empty() {
                return call.has_even_lists().then_some(call);
            }
            for need in holes {
                let choices = self.samples.choices(&trial.program.tree, &mut trial.types.shapes, need.shape);
                let (form, _) = choices.forms.into_iter().next()?;
                let guessed = self.is_guess(need, &form, choices.cover);
                call.fill(need.slot, form, guessed);
            }
        }
        None
    }
}
