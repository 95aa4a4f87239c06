//! Everything that is reported about a program, as data. One mistake may have several symptoms.

use super::echoes::{Echo, Echoes};
use super::left_out;
use crate::check::{self, Fault, Habit, Problem};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{Bytes, NodeId, SyntaxError, Tree};
use crate::types::Types;

#[derive(Clone, Debug)]
pub struct Symptom {
    /// What is underlined.
    pub bytes: Bytes,
    pub cause: Cause,
    pub(super) gravity: Gravity,
}

#[derive(Clone, Debug)]
pub enum Cause {
    Syntax(SyntaxError),
    Checker(Problem),
    Habit(Habit),
    /// A position among the clashes that inference found.
    Conflict(usize),
}

/// The order in which problems are best looked at, since each kind can cause those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gravity {
    Syntax,
    Type,
    Conflict,
    Habit,
    Coverage,
}

impl Gravity {
    /// Whether the program fails to parse, or its types to agree.
    pub fn is_serious(self) -> bool {
        self <= Gravity::Conflict
    }
}

impl Symptom {
    pub fn is_warning(&self) -> bool {
        matches!(self.gravity, Gravity::Conflict | Gravity::Habit)
            || matches!(&self.cause, Cause::Checker(problem) if problem.is_warning())
    }

    /// The term that it is reported on.
    pub(super) fn subject(&self, tree: &Tree) -> NodeId {
        match &self.cause {
            Cause::Checker(problem) => problem.node,
            Cause::Habit(habit) => habit.node,
            Cause::Syntax(_) | Cause::Conflict(_) => covering(tree, self.bytes),
        }
    }
}

/// The smallest node that covers `bytes`.
pub(super) fn covering(tree: &Tree, bytes: Bytes) -> NodeId {
    let token = tree.tokens.partition_point(|token| token.bytes.end <= bytes.start);
    let owner = tree.owner(token.min(tree.tokens.len() - 1));
    tree.ancestors(owner).find(|&node| tree.bytes(node).contains(bytes)).unwrap_or(tree.root())
}

/// All but the conflicts, in the order of their numbers. That is source order, except that what version 0.1
/// did not report comes last, so that a link which it made still names the same problem.
pub fn symptoms(program: &Program, types: &mut Types) -> Vec<Symptom> {
    let syntax = left_out::syntax_errors(program).map(|error| {
        let gravity = if error.is_warning() { Gravity::Habit } else { Gravity::Syntax };
        (false, Symptom { bytes: error.bytes, cause: Cause::Syntax(error.clone()), gravity })
    });
    let habits = check::habits(&program.tree, &program.statics, &mut types.shapes).into_iter().map(|habit| {
        let bytes = habit.bytes(&program.tree);
        (true, Symptom { bytes, cause: Cause::Habit(habit), gravity: Gravity::Habit })
    });
    let echoes = Echoes::new(program);
    let mut problems: Vec<&Problem> = program.statics.problems.iter().collect();
    problems.sort_by_key(|problem| underlined(&program.tree, problem));
    left_out::keep_first_uses(&program.tree, &mut problems);
    let checked = problems.into_iter().filter_map(|problem| {
        let gravity = match problem.fault {
            Fault::Inexhaustive(_) | Fault::Redundant => Gravity::Coverage,
            _ => Gravity::Type,
        };
        let symptom = Symptom {
            bytes: underlined(&program.tree, problem),
            cause: Cause::Checker(problem.clone()),
            gravity,
        };
        let echo = echoes.judge(types, problem);
        (echo != Echo::Surely).then_some((echo == Echo::Perhaps, symptom))
    });
    let mut all: Vec<(bool, Symptom)> = syntax.chain(checked).chain(habits).collect();
    all.sort_by_key(|(comes_last, symptom)| (*comes_last, symptom.bytes.start));
    all.into_iter().map(|(_, symptom)| symptom).collect()
}

/// A match that misses a value is underlined only at its head, since nothing inside it is wrong.
fn underlined(tree: &Tree, &Problem { node, ref fault }: &Problem) -> Bytes {
    match (fault, tree.parent(node)) {
        (Fault::Inexhaustive(_), _) => {
            let head = match tree.expression(node) {
                Expression::Case(case) => case.scrutinee,
                Expression::Let(definition) => definition.pattern,
                Expression::Fun(function) | Expression::Fix(function) => function.binder,
                _ => node,
            };
            tree.bytes(node).to(tree.bytes(head))
        }
        (_, Some(call)) if tree.is_empty_argument(node) => tree.bytes(call),
        _ => tree.bytes(node),
    }
}
