//! Runs instructions, a given number at a time.

use super::casts::{CastId, Casts, Origin, Part};
use super::code::{Address, Code, Instruction, Open, Place};
use super::compile::compile;
use super::definitions::library_entry;
use super::elaborate::elaborate;
use super::labels::LabelTable;
use super::matching::Matching;
use super::observer::Observer;
use super::replay::Tracer;
use super::trail::Change;
use super::value::{self, Cells, Obstacle, Value};
use crate::model::{Pause, Verdict};
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::{Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The bytes that a run may hold at first, and at most.
const MEMORY: usize = 256 << 20;
const MOST_MEMORY: usize = 1 << 30;

/// Steps between two looks at the memory that is held.
const STRIDE: u64 = 4_096;

#[derive(Debug)]
pub struct Failure {
    pub cast: CastId,
    /// The first value that it failed on.
    pub value: Value,
    pub step: u64,
}

/// Where a call returns to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Frame {
    pub next: Address,
    pub base: u32,
    /// How many of [`Machine::result_casts`] belong to the callers.
    pub result_casts: u32,
}

#[derive(Debug)]
pub struct Machine {
    pub casts: Casts,
    /// First to last, one for each cast.
    pub failures: Vec<Failure>,
    pub tests: FxHashMap<NodeId, Verdict>,
    pub steps: u64,
    pub memory_budget: usize,
    pub result: Option<Value>,
    pub(super) code: Rc<Code>,
    /// Those of the code, and then those that extending has made.
    pub(super) labels: LabelTable,
    pub(super) stack: Vec<Value>,
    pub(super) failed: FxHashSet<CastId>,
    /// The pairs that an unfinished `==` has still to compare.
    pub(super) comparing: Vec<(Value, Value)>,
    /// Only a replay has one.
    pub(super) tracer: Option<Box<Tracer>>,
    pub(super) frame: Frame,
    pub(super) callers: Vec<Frame>,
    /// Casts that wait for calls in progress to return, innermost last.
    pub(super) result_casts: Vec<CastId>,
    value_bytes: isize,
}

/// A machine while it runs.
pub(super) struct Running<'a> {
    pub machine: &'a mut Machine,
    pub program: &'a Program,
    pub types: &'a mut Types,
    pub code: &'a Code,
    pub observer: Option<&'a mut dyn Observer>,
    /// The step at which to stop and look at the budgets.
    pub until: u64,
    pub is_interrupted: bool,
}

impl Machine {
    pub fn new(program: &Program, types: &mut Types) -> Machine {
        let mut casts = Casts::default();
        let elaboration = elaborate(program, types, &mut casts);
        casts.finish_inserting();
        let code = Rc::new(compile(program, types, &casts, &elaboration));
        Machine::at_start(code, casts)
    }

    /// The same run before its first step. Its casts keep their numbers.
    pub(super) fn restarted(&self) -> Machine {
        Machine::at_start(Rc::clone(&self.code), self.casts.clone())
    }

    fn at_start(code: Rc<Code>, casts: Casts) -> Machine {
        Machine {
            labels: code.labels.clone(),
            code,
            casts,
            failures: Vec::new(),
            tests: FxHashMap::default(),
            steps: 0,
            memory_budget: MEMORY,
            result: None,
            stack: Vec::new(),
            failed: FxHashSet::default(),
            comparing: Vec::new(),
            tracer: None,
            frame: Frame::default(),
            callers: Vec::new(),
            result_casts: Vec::new(),
            value_bytes: 0,
        }
    }

    /// Takes about this many more steps. Work on a large number, string or list counts as many.
    pub fn run(&mut self, program: &Program, types: &mut Types, steps: u64) -> Pause {
        self.advance(program, types, steps, None)
    }

    pub fn run_observed(
        &mut self,
        program: &Program,
        types: &mut Types,
        steps: u64,
        observer: &mut dyn Observer,
    ) -> Pause {
        self.advance(program, types, steps, Some(observer))
    }

    /// Doubles the memory that the run may hold, unless that is at its limit.
    pub fn allow_more_memory(&mut self) -> bool {
        let before = self.memory_budget;
        self.memory_budget = (2 * before).min(MOST_MEMORY);
        self.memory_budget > before
    }

    pub fn failure(&self, cast: CastId) -> Option<&Failure> {
        self.failures.iter().find(|failure| failure.cast == cast)
    }

    fn advance(
        &mut self,
        program: &Program,
        types: &mut Types,
        steps: u64,
        observer: Option<&mut dyn Observer>,
    ) -> Pause {
        let (end, code) = (self.steps.saturating_add(steps), Rc::clone(&self.code));
        let observer = observer.map(|observer| observer as &mut dyn Observer);
        let mut running =
            Running { machine: self, program, types, code: &code, observer, until: 0, is_interrupted: false };
        while running.machine.pause() == Pause::Steps
            && running.machine.steps < end
            && !running.is_interrupted
        {
            running.until = end.min(running.machine.steps + STRIDE);
            let before = value::bytes_held();
            if running.is_traced() {
                running.execute_traced()
            } else {
                running.execute()
            }
            running.machine.value_bytes += value::bytes_held() - before;
        }
        self.pause()
    }

    /// The `fun` or `typfun` that a closure was made from.
    pub fn source_of(&self, closure: &Value) -> Option<NodeId> {
        let Value::Closure(function, _) = *closure.bare() else { return None };
        Some(self.code.functions[function as usize].node)
    }

    pub fn pause(&self) -> Pause {
        let stacks =
            size_of_val(&*self.stack) + size_of_val(&*self.callers) + size_of_val(&*self.result_casts);
        let held = stacks + self.value_bytes.max(0) as usize + self.casts.bytes() + self.labels.bytes;
        match self.result {
            Some(_) => Pause::Finished,
            None if held > self.memory_budget => Pause::Memory,
            None => Pause::Steps,
        }
    }
}

impl Running<'_> {
    /// The form that is running.
    pub fn site(&self) -> NodeId {
        self.code.sites[self.machine.frame.next as usize - 1]
    }

    pub fn is_in_library(&self) -> bool {
        library_entry(self.program, self.site()).is_some()
    }

    /// The running form, which cannot go on. Of a form in the library, only what the student's code gave it shows.
    pub fn stuck<const N: usize>(&self, obstacle: Obstacle, operands: [Value; N]) -> Value {
        let site = self.site();
        if !self.is_in_library() {
            return Value::stuck(obstacle, site, operands);
        }
        match operands.into_iter().find(Value::is_stuck) {
            Some(cause) if matches!(*cause.bare(), Value::Stuck(_, inner, _) if inner == site) => {
                cause.bare().clone()
            }
            cause => Value::Stuck(obstacle, site, cause.into_iter().collect()),
        }
    }

    pub fn is_traced(&self) -> bool {
        self.machine.tracer.is_some()
    }

    pub fn charge(&mut self, steps: usize) {
        self.machine.steps += steps as u64;
    }

    pub fn interrupt(&mut self) {
        (self.until, self.is_interrupted) = (0, true);
    }

    pub fn push(&mut self, value: Value) {
        self.machine.stack.push(value);
    }

    pub fn pop(&mut self) -> Value {
        self.machine.stack.pop().unwrap_or(Value::Unit)
    }

    fn pop_many(&mut self, count: usize) -> std::vec::Drain<'_, Value> {
        self.machine.stack.drain(self.machine.stack.len() - count..)
    }

    fn jump(&mut self, target: Address) {
        self.machine.frame.next = target;
    }

    /// Runs the current instruction once more.
    pub fn repeat(&mut self) {
        self.machine.frame.next -= 1;
    }

    fn load(&self, place: Place) -> Value {
        let frame = &self.machine.stack[self.machine.frame.base as usize..];
        match place {
            Place::Local(slot) => frame[slot as usize].clone(),
            Place::Captured(position) => {
                frame[0].cells().map_or(Value::Unit, |it| it[position as usize].clone())
            }
        }
    }

    pub fn execute(&mut self) {
        loop {
            self.machine.run_fast_path(self.code, self.until, self.observer.is_some());
            if self.machine.steps >= self.until {
                return;
            }
            self.step();
        }
    }

    /// Runs an instruction, in any case that [`Machine::run_fast_path`] leaves. Inlined, it would take that
    /// loop's registers.
    #[inline(never)]
    fn step(&mut self) {
        let code = self.code;
        let instruction = &code.instructions[self.machine.frame.next as usize];
        self.machine.frame.next += 1;
        self.machine.steps += 1;
        match *instruction {
            Instruction::Load(place) => self.push(self.load(place)),
            Instruction::Binary(op) => self.binary(op),
            Instruction::BinaryWith(op, right) => {
                self.push(Value::Int(right));
                self.binary(op);
            }
            Instruction::Cast(cast) => self.cast_top(cast),
            Instruction::Call => self.call(false),
            Instruction::TailCall => self.call(true),
            Instruction::Return => self.give_back(),
            Instruction::Branch { otherwise, exit } => match self.pop() {
                Value::Bool(condition) => {
                    if !condition {
                        self.jump(otherwise);
                    }
                    self.note_branch();
                }
                condition => self.leave_stuck(condition, exit),
            },
            Instruction::Match { pattern, otherwise, exit } => self.try_pattern(pattern, otherwise, exit),
            Instruction::Shortcut(settling, exit) => match self.pop() {
                Value::Bool(left) if left != settling => {}
                Value::Bool(left) => {
                    self.push(Value::Bool(left));
                    self.jump(exit);
                }
                left => self.leave_stuck(left, exit),
            },
            Instruction::OpenCast(cast) => {
                let cast = self.close_cast(&code.open_casts[cast as usize]);
                self.cast_top(cast);
            }
            Instruction::Swap => {
                let height = self.machine.stack.len();
                self.machine.stack.swap(height - 1, height - 2);
            }
            Instruction::Pop => drop(self.pop()),
            _ => {
                let value = self.build(instruction);
                self.push(value);
            }
        }
    }

    /// Runs an instruction that makes a value from its operands.
    fn build(&mut self, instruction: &Instruction) -> Value {
        let code = self.code;
        match *instruction {
            Instruction::Constant(constant) => code.constants[constant as usize].clone(),
            Instruction::Type(argument) => {
                Value::Type(self.close_type(&code.type_arguments[argument as usize]))
            }
            Instruction::Closure(number) => {
                let function = &code.functions[number as usize];
                self.jump(function.end);
                self.charge(function.captures.len());
                Value::Closure(number, function.captures.iter().map(|&place| self.load(place)).collect())
            }
            Instruction::Tuple(number) => {
                let layout = &code.layouts[number as usize];
                let written = self.pop_many(layout.width);
                let items = match &layout.order {
                    None => written.collect(),
                    Some(order) => {
                        order.iter().map(|&position| written.as_slice()[position].clone()).collect()
                    }
                };
                Value::Tuple(layout.labels, items)
            }
            Instruction::List(length) => Value::list(self.pop_many(length as usize), Value::Nil),
            Instruction::Hole(_) if self.is_in_library() => self.stuck(Obstacle::NoElement, []),
            Instruction::Hole(operands) => {
                Value::Stuck(Obstacle::Hole, self.site(), self.pop_many(operands as usize).collect())
            }
            _ => {
                let operand = self.pop();
                self.build_from(instruction, operand)
            }
        }
    }

    fn build_from(&mut self, instruction: &Instruction, last: Value) -> Value {
        match *instruction {
            Instruction::Cons => match self.pop() {
                head if last.is_stuck() => self.blocked([head, last], 1),
                head => Value::cons(head, last),
            },
            Instruction::Append => {
                let left = self.pop();
                self.append(left, last)
            }
            Instruction::Negate => self.negate(last),
            Instruction::Not => match last {
                Value::Bool(operand) => Value::Bool(!operand),
                _ => self.blocked([last], 0),
            },
            Instruction::Project(position) => self.project(last, position),
            Instruction::Column(position) => self.project_column(last, position),
            Instruction::Extend(labels) => {
                let left = self.pop();
                self.extend([left, last], labels)
            }
            Instruction::Pick(pattern) => self.pick(last, pattern),
            Instruction::Test => self.test(&last),
            _ if last.is_stuck() => self.blocked([last], 0),
            _ => self.stuck(Obstacle::NoMatch, [last]),
        }
    }

    fn test(&mut self, condition: &Value) -> Value {
        let verdict = match condition {
            Value::Bool(true) => Verdict::Pass,
            Value::Bool(false) => Verdict::Fail,
            _ => Verdict::Indeterminate,
        };
        self.demand(condition);
        let worst = self.machine.tests.entry(self.site()).or_insert(verdict);
        *worst = verdict.max(*worst);
        Value::Unit
    }

    #[cold]
    fn leave_stuck(&mut self, operand: Value, exit: Address) {
        let stuck = self.blocked([operand], 0);
        self.push(stuck);
        self.jump(exit);
    }

    fn try_pattern(&mut self, pattern: u32, otherwise: Option<Address>, exit: Address) {
        let height = self.machine.stack.len();
        let value = self.machine.stack[height - 1].clone();
        let matching = self.matches(&self.code.patterns[pattern as usize], value);
        if matching == Matching::Yes {
            if otherwise.is_some() {
                self.note_branch();
            }
            return;
        }
        self.machine.stack.truncate(height);
        match otherwise {
            Some(next) if matching == Matching::No => self.jump(next),
            _ => {
                let value = self.pop();
                let value = self.as_seen_by(&self.code.patterns[pattern as usize], value);
                let stuck = self.stuck(matching.obstacle(), [value]);
                self.push(stuck);
                self.jump(exit);
            }
        }
    }

    fn pick(&mut self, definition: Value, pattern: u32) -> Value {
        let Value::Int(number) = self.load(Place::Local(1)) else { return definition };
        let height = self.machine.stack.len();
        match self.matches(&self.code.patterns[pattern as usize], definition.clone()) {
            Matching::Yes => self.machine.stack.swap_remove(height + number as usize),
            matching => self.stuck(matching.obstacle(), [definition]),
        }
    }

    /// Calls the function under the top of the stack.
    fn call(&mut self, is_tail: bool) {
        let machine = &mut *self.machine;
        let callee = machine.stack.len() - 2;
        if is_tail {
            let base = machine.frame.base as usize;
            if callee != base {
                machine.stack.drain(base..callee);
            }
        } else {
            machine.callers.push(machine.frame);
            (machine.frame.base, machine.frame.result_casts) =
                (callee as u32, machine.result_casts.len() as u32);
        }
        match machine.stack[machine.frame.base as usize] {
            Value::Closure(function, _) => self.jump(self.code.functions[function as usize].entry),
            _ => self.call_other(),
        }
    }

    /// Calls anything but a bare closure, once its frame is set up.
    fn call_other(&mut self) {
        let (mut argument, mut function) = (self.pop(), self.pop());
        while let Some(inner) = self.waiting(&function) {
            let part = if let Value::Type(ty) = argument {
                Part::Body(ty)
            } else {
                argument = self.cast_part(&function, Some(Part::Argument), argument);
                Part::Result
            };
            if let Some(cast) = self.piece(&function, Some(part)) {
                self.machine.result_casts.push(cast);
                self.machine.tracer.as_deref_mut().map(Tracer::postpone);
            }
            function = inner.clone();
        }
        let result = match function {
            Value::Closure(number, _) => {
                self.machine.stack.extend([function, argument]);
                return self.jump(self.code.functions[number as usize].entry);
            }
            Value::Constructor(name) => Value::Variant(name, Cells::from([argument])),
            Value::Primitive(name, used_at) => self.primitive(name, used_at, argument),
            _ => {
                self.demand(&function);
                Value::stuck(Obstacle::Operand, self.site(), [function, argument])
            }
        };
        self.push(result);
        self.give_back();
    }

    fn give_back(&mut self) {
        let Frame { base, result_casts, .. } = self.machine.frame;
        let result = self.pop();
        self.machine.stack.truncate(base as usize);
        self.push(result);
        while self.machine.result_casts.len() > result_casts as usize {
            let Some(cast) = self.machine.result_casts.pop() else { break };
            self.machine.tracer.as_deref_mut().map(Tracer::resume);
            self.cast_top(cast);
        }
        match self.machine.callers.pop() {
            Some(caller) => self.machine.frame = caller,
            None => {
                self.machine.result = self.machine.stack.pop();
                self.interrupt();
            }
        }
    }

    fn type_at(&self, place: Place) -> Ty {
        if let Value::Type(ty) = self.load(place) { ty } else { Ty::FREE }
    }

    /// The cast with the types that its variables have in this frame.
    pub fn close_cast(&mut self, open: &Open<CastId>) -> CastId {
        open.variables.iter().fold(open.inner, |cast, &(binder, place)| {
            let origin = Origin::Substituted(cast, binder, self.type_at(place));
            let cast = self.derive(origin).unwrap_or(cast);
            if self.is_traced() {
                self.trace(Change::Made(origin), &Value::Unit, cast);
            }
            cast
        })
    }

    fn close_type(&mut self, open: &Open<Ty>) -> Ty {
        open.variables.iter().fold(open.inner, |ty, &(binder, place)| {
            let argument = self.type_at(place);
            self.machine.casts.substitute(self.types, ty, binder, argument)
        })
    }
}
