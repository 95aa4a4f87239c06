//! Finds the history of a cast by running the program again, so that an ordinary run records nothing.
//!
//! In a replay each cast on a value has a second cell, with its trail. A value that moves gets a longer trail
//! and its other copies keep theirs, so a trail holds only the way that this one came.

use super::casts::{CastId, Origin};
use super::code::Instruction;
use super::definitions::library_entry;
use super::history::ancestry;
use super::machine::{Machine, Running};
use super::print::{Printed, print};
use super::trail::{self, Change, Event, Move, Trail};
use super::value::{Cells, Value};
use crate::model::Pause;
use crate::program::Program;
use crate::syntax::{Kind, NodeId};
use crate::types::Types;

/// The most steps that are taken again.
const MOST_STEPS: u64 = 25_000_000;

/// When the clock of a replay passes this, it ends. One step can move many casts.
const LATEST: u32 = 40_000_000;

/// How many characters of a result are searched for a cast.
const ROOM: usize = 200_000;

#[derive(Debug)]
pub struct Tracer {
    wanted: CastId,
    /// The trail of its first occurrence, as far as that has moved.
    found: Trail,
    /// The trail of the cast that is about to be applied.
    current: Trail,
    /// One for each cast that waits for a call to return.
    results: Vec<Trail>,
    clock: u32,
}

/// A second run, which follows one cast and goes a given number of steps at a time.
#[derive(Debug)]
pub struct Replay {
    wanted: CastId,
    nth: Option<u32>,
    /// How far the original run had got.
    original_steps: u64,
    last_step: u64,
    follows_failure: bool,
    /// Its own, since the original run may be asked other questions meanwhile.
    types: Types,
    machine: Machine,
}

impl Replay {
    /// Follows the `nth` occurrence of a cast in the result. Without one, it follows the first to fail, or else
    /// the first in the result, or else the first to arise.
    pub fn new(types: &Types, original: &Machine, wanted: CastId, nth: Option<u32>) -> Replay {
        let failure = original.failure(wanted).filter(|_| nth.is_none());
        let last_step = match failure {
            Some(failure) if failure.step > MOST_STEPS => 0,
            Some(failure) => failure.step,
            None => original.steps.min(MOST_STEPS),
        };
        let mut machine = original.restarted();
        let (found, current, results) = (Trail::new(), Trail::new(), Vec::new());
        machine.tracer = Some(Box::new(Tracer { wanted, found, current, results, clock: 0 }));
        let (original_steps, follows_failure) = (original.steps, failure.is_some());
        Replay { wanted, nth, original_steps, last_step, follows_failure, types: types.clone(), machine }
    }

    pub fn is_of(&self, original: &Machine, wanted: CastId, nth: Option<u32>) -> bool {
        (self.original_steps, self.wanted, self.nth) == (original.steps, wanted, nth)
    }

    /// Takes about this many more steps, and says whether it has ended.
    pub fn advance(&mut self, program: &Program, steps: u64) -> bool {
        let steps = steps.min(self.last_step.saturating_sub(self.machine.steps));
        self.machine.run(program, &mut self.types, steps) != Pause::Steps
            || self.machine.steps >= self.last_step
            || self.machine.tracer.as_ref().is_some_and(|tracer| tracer.clock > LATEST)
    }

    /// Runs to the end, and gives the steps behind the cast. If it never came, they are only its origins.
    pub fn finish(mut self, program: &Program) -> Trail {
        self.advance(program, u64::MAX);
        let machine = &self.machine;
        let result = machine.result.as_ref().filter(|_| !self.follows_failure);
        let printed = result.map(|result| print(program, machine, result, ROOM)).unwrap_or_default();
        let mut trails = printed.iter().filter_map(|piece| match piece {
            Printed::Cast(cast, carrier) if *cast == self.wanted => Some(trail_of(carrier)),
            _ => None,
        });
        let first = machine.tracer.as_ref().map(|tracer| &*tracer.found);
        match trails.nth(self.nth.unwrap_or(0) as usize).or(first) {
            Some(trail @ [_, ..]) => trail.to_vec(),
            _ => ancestry(&machine.casts, self.wanted),
        }
    }
}

fn trail_of(value: &Value) -> &[Event] {
    match value {
        Value::Cast(_, cells) | Value::Failed(_, cells) => match &**cells {
            [_, Value::Trail(trail)] => trail,
            _ => &[],
        },
        _ => &[],
    }
}

impl Tracer {
    fn record(&mut self, change: Change, site: NodeId, cast: CastId) {
        let last = |trail: &Trail| trail.last().map(|event| event.time);
        let is_followed = cast == self.wanted
            && (self.found.is_empty()
                || matches!(change, Change::Moved(_)) && last(&self.found) == last(&self.current));
        self.clock += 2;
        // A binding takes no step, so it is noticed when the variable is read, and is dated back.
        let bound = last(&self.current).filter(|_| change == Change::Moved(Move::Bound));
        let time = bound.map_or(self.clock, |before| before + 1);
        trail::extend(&mut self.current, Event { time, change, site, cast, skipped: 0 });
        if is_followed {
            self.found.clone_from(&self.current);
        }
    }

    /// The cells of a cast on `inner` that has the current trail.
    fn cells(&mut self, inner: Value) -> Cells {
        Cells::from([inner, Value::trail(std::mem::take(&mut self.current))])
    }

    fn follow(&mut self, value: &mut Value, how: Move, site: NodeId) {
        if let Value::Failed(cast, cells) = &*value {
            self.current = trail_of(value).to_vec();
            self.record(Change::Moved(how), site, *cast);
            *value = Value::Failed(*cast, self.cells(cells[0].clone()));
        }
        if !matches!(value, Value::Cast(..)) {
            return;
        }
        let mut moved = value.bare().clone();
        for layer in value.layers().collect::<Vec<_>>().into_iter().rev() {
            if let Value::Cast(cast, _) = *layer {
                self.current = trail_of(layer).to_vec();
                self.record(Change::Moved(how), site, cast);
                moved = Value::Cast(cast, self.cells(moved));
            }
        }
        *value = moved;
    }

    /// The current cast has to wait until a call returns.
    pub fn postpone(&mut self) {
        self.results.push(std::mem::take(&mut self.current));
    }

    pub fn resume(&mut self) {
        self.current = self.results.pop().unwrap_or_default();
    }
}

impl Running<'_> {
    /// Runs instructions one at a time, and notes what each one moves.
    #[cold]
    pub fn execute_traced(&mut self) {
        let until = self.until;
        while self.machine.steps < until && !self.is_interrupted {
            let at = self.machine.frame.next as usize;
            let (instruction, site) = (self.code.instructions[at], self.code.sites[at]);
            match instruction {
                Instruction::Call | Instruction::TailCall => self.follow(1, Move::Passed, site),
                Instruction::Return => {
                    if let Some(caller) = self.machine.callers.last() {
                        self.follow(1, Move::Returned, self.code.sites[caller.next as usize - 1]);
                    }
                }
                Instruction::Cons => self.follow(2, Move::Stored, site),
                Instruction::List(length) => self.follow(length as usize, Move::Stored, site),
                Instruction::Tuple(layout) => {
                    self.follow(self.code.layouts[layout as usize].width, Move::Stored, site)
                }
                _ => {}
            }
            self.until = self.machine.steps + 1;
            self.execute();
            match instruction {
                Instruction::Load(_) if self.program.tree.kind(site) == Kind::Name => {
                    if let Some(binder) = self.program.facts(site).binder {
                        self.follow(1, Move::Bound, binder);
                        self.follow(1, Move::Read, site);
                    }
                }
                Instruction::Project(_) => self.follow(1, Move::Projected, site),
                _ => {}
            }
            if self.machine.tracer.as_ref().is_some_and(|tracer| tracer.clock > LATEST) {
                self.interrupt();
            }
        }
    }

    /// Notes a move of this many values on top of the stack.
    fn follow(&mut self, count: usize, how: Move, site: NodeId) {
        // The library's own variables and calls mean nothing to a student.
        if library_entry(self.program, site).is_some() {
            return;
        }
        let Machine { tracer: Some(tracer), stack, .. } = self.machine else { return };
        stack.iter_mut().rev().take(count).for_each(|value| tracer.follow(value, how, site));
    }

    /// Starts the current trail at an inserted cast, unless it has begun.
    fn trace_start(&mut self, cast: CastId) {
        let site = self.machine.casts.get(cast).site;
        if let Some(tracer) = self.machine.tracer.as_mut().filter(|tracer| tracer.current.is_empty()) {
            tracer.record(Change::Made(Origin::Inserted), site, cast);
        }
    }

    /// Notes how `cast` came from the current cast, from the outermost one on `carrier`, or from both.
    #[cold]
    pub fn trace(&mut self, change: Change, carrier: &Value, cast: CastId) {
        if let Change::Made(Origin::Substituted(general, ..)) = change {
            self.trace_start(general);
        }
        let site = self.site();
        let Some(tracer) = &mut self.machine.tracer else { return };
        // Two casts meet where the second arose, even if that had to wait for a call to return.
        let site = match change {
            Change::Made(Origin::Met(..)) => tracer.current.last().map_or(site, |event| event.site),
            _ => site,
        };
        tracer.current = trail::merge(trail_of(carrier), &tracer.current);
        tracer.record(change, site, cast);
    }

    #[cold]
    pub fn cast_traced(&mut self, cast: CastId, value: Value) -> Value {
        self.trace_start(cast);
        let value = self.apply_cast(cast, value);
        let Some(tracer) = &mut self.machine.tracer else { return value };
        let value = match &value {
            Value::TaggedInt(tag, number) => Value::Cast(*tag, tracer.cells(Value::Int(*number))),
            Value::Cast(cast, cells) if cells.len() == 1 => {
                Value::Cast(*cast, tracer.cells(cells[0].clone()))
            }
            Value::Failed(cast, cells) if cells.len() == 1 => {
                Value::Failed(*cast, tracer.cells(cells[0].clone()))
            }
            _ => value,
        };
        tracer.current.clear();
        value
    }

    /// A cast that fails on a value which is stuck already is no failure, so the first failure can come later.
    #[cold]
    pub fn trace_failure(&mut self, cast: CastId) {
        if let Some(tracer) = self.machine.tracer.as_mut().filter(|tracer| tracer.wanted == cast) {
            tracer.found.clone_from(&tracer.current);
        }
    }
}
