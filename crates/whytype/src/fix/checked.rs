//! A text that has been parsed, checked and inferred, with no word said about it.

use super::Budget;
use super::symptom::{Cause, Gravity, Symptom, symptoms};
use crate::check::{self, Fault};
use crate::eval::Machine;
use crate::infer::{self, Solution};
use crate::model::{TestCount, Verdict};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{self, NodeId, Tree};
use crate::types::{Con, Shape, Shapes, Ty, Types, describe_type};
use rustc_hash::FxHashMap;
use std::cell::RefCell;

/// What setting up a check costs, however short the text.
const FIXED_STEPS: usize = 20;

/// Steps of evaluation in which a program's tests have to pass, and how many of those cost as much as a token.
const TEST_STEPS: u64 = 100_000;
const RUN_STEPS_PER_STEP: u64 = 20;

/// Deeper parts of an inferred type count as unknown.
const DEEPEST_TYPE: u32 = 8;

pub struct Checked {
    pub program: Program,
    pub types: RefCell<Types>,
    pub solution: Solution,
    /// In the order of their numbers, and then each clash, placed where solving came upon it.
    pub symptoms: Vec<Symptom>,
    /// The position of each marked term's first problem.
    faults: FxHashMap<NodeId, usize>,
}

impl Checked {
    /// Gives `None` if the text passes a limit.
    pub fn new(text: &str, budget: &Budget) -> Option<Checked> {
        Checked::with_at_most(usize::MAX, text, budget)
    }

    /// Gives up as soon as it is plain that there are more serious problems than `most`.
    pub fn with_at_most(most: usize, text: &str, budget: &Budget) -> Option<Checked> {
        budget.spend(FIXED_STEPS);
        let tree = syntax::parse(text).ok()?;
        budget.spend(tree.tokens.len());
        if tree.errors.iter().filter(|error| !error.is_warning()).count() > most {
            return None;
        }
        let (statics, mut types) = check::check(&tree).ok()?;
        let program = Program { tree, statics };
        let mut symptoms = symptoms(&program, &mut types);
        if symptoms.iter().filter(|symptom| symptom.gravity.is_serious()).count() > most {
            return None;
        }
        let solution = infer::infer(&program, &mut types);
        symptoms.extend(solution.clashes().iter().enumerate().map(|(position, clash)| Symptom {
            bytes: program.tree.bytes(clash.node),
            cause: Cause::Conflict(position),
            gravity: Gravity::Conflict,
        }));
        let faults = program
            .statics
            .problems
            .iter()
            .enumerate()
            .rev()
            .map(|(at, problem)| (problem.node, at))
            .collect();
        Some(Checked { program, types: RefCell::new(types), solution, symptoms, faults })
    }

    pub fn tree(&self) -> &Tree {
        &self.program.tree
    }

    pub fn text(&self) -> &str {
        self.tree().source.text()
    }

    pub fn serious_count(&self) -> usize {
        self.symptoms.iter().filter(|symptom| symptom.gravity.is_serious()).count()
    }

    pub fn fault_at(&self, node: NodeId) -> Option<&Fault> {
        self.faults.get(&node).map(|&position| &self.program.statics.problems[position].fault)
    }

    pub fn is_unbound(&self, node: NodeId) -> bool {
        matches!(
            self.fault_at(node),
            Some(Fault::UnboundVariable | Fault::UnboundConstructor | Fault::UnboundType)
        )
    }

    /// The outermost constructor of a type, through any aliases, and the types directly inside it.
    pub fn parts(&self, shape: Shape) -> (Con, Vec<Shape>) {
        let shapes = &mut self.types.borrow_mut().shapes;
        let head = shapes.expose(shape);
        (shapes.con(head), shapes.children(head).to_vec())
    }

    /// The outermost constructor of the type that the checker gives `node`.
    pub fn own_head(&self, node: NodeId) -> Option<Con> {
        self.known_head(self.program.facts(node).own.shape)
    }

    /// The same, or else of the inferred type.
    pub fn head(&self, node: NodeId) -> Option<Con> {
        self.own_head(node).or_else(|| self.known_head(self.inferred(node).shape))
    }

    fn known_head(&self, shape: Shape) -> Option<Con> {
        Some(self.parts(shape).0).filter(|con| !matches!(con, Con::Unknown))
    }

    fn inferred(&self, node: NodeId) -> Ty {
        let (own, types) = (self.program.facts(node).own, &mut self.types.borrow_mut());
        let inferred = types.shapes.has_unknown(own.shape).then(|| self.solution.shape_of(types, node));
        let known = inferred.map(|shape| without_variables(&mut types.shapes, shape, DEEPEST_TYPE));
        known.filter(|&shape| shape != Shape::UNKNOWN).map_or(own, Ty::of)
    }

    /// The inferred type of `node` as it could be written there, if all of it is known and it is short.
    pub fn annotation(&self, node: NodeId) -> Option<String> {
        Some(self.partial_annotation(node)).filter(|ty| !ty.contains('?'))
    }

    /// The same, with `?` for what is not known.
    pub fn partial_annotation(&self, node: NodeId) -> String {
        let ty = self.inferred(node);
        describe_type(&self.program, &mut self.types.borrow_mut(), ty, node, &[]).replace('…', "?")
    }

    pub fn labels(&self, shape: Shape) -> Vec<&str> {
        self.names(shape, Con::Tuple)
    }

    pub fn variants(&self, shape: Shape) -> Vec<&str> {
        self.names(shape, Con::Sum)
    }

    fn names(&self, shape: Shape, of: Con) -> Vec<&str> {
        let (con, parts) = self.parts(shape);
        let shapes = &self.types.borrow().shapes;
        let names = parts.into_iter().filter(|_| con == of).filter_map(|part| shapes.name(part));
        names.map(|name| self.tree().spell(name)).collect()
    }

    pub fn test_count(&self) -> usize {
        let tree = self.tree();
        tree.descendants(tree.root())
            .filter(|&node| matches!(tree.expression(node), Expression::Test(_)))
            .count()
    }

    /// Runs the program for a while, if it has tests.
    pub fn run_tests(&self, budget: &Budget) -> Option<TestCount> {
        let total = Some(self.test_count()).filter(|&count| count > 0)?;
        let types = &mut self.types.borrow_mut();
        let mut machine = Machine::new(&self.program, types);
        machine.run(&self.program, types, TEST_STEPS);
        budget.spend(self.tree().tokens.len() + (machine.steps / RUN_STEPS_PER_STEP) as usize);
        let passed = machine.tests.values().filter(|&&verdict| verdict == Verdict::Pass).count();
        Some(TestCount { passed: passed as u32, total: total as u32 })
    }
}

/// An inferred type as it can be written, with `?` for each variable.
fn without_variables(shapes: &mut Shapes, shape: Shape, depth: u32) -> Shape {
    match shapes.con(shape) {
        _ if depth == 0 => Shape::UNKNOWN,
        Con::Variable(_) => Shape::UNKNOWN,
        con @ (Con::Arrow | Con::List | Con::Tuple | Con::Label(_) | Con::Instance(_)) => {
            let mut parts = shapes.children(shape).to_vec();
            parts.iter_mut().for_each(|part| *part = without_variables(shapes, *part, depth - 1));
            shapes.make(con, &parts)
        }
        _ => shape,
    }
}
