//! Turns the checker's problems into words, and finds the two sides of each disagreement.

mod clash;
mod faults;
mod hints;
mod suggest;

pub use clash::Disagreement;

use crate::check::{Fault, Problem};
use crate::model::{Diagnostic, Error, Query, Severity, Slice};
use crate::program::Program;
use crate::slice::{self, Request, Subject};
use crate::syntax::{Bytes, Kind, NodeId};
use crate::types::{Con, Types};
use rustc_hash::FxHashMap;

/// Past this many, problems get no hint: looking for a similar name reads the whole scope.
const MOST_HINTS: usize = 100;

/// A diagnostic with what it is about.
#[derive(Clone, Debug)]
pub struct Finding {
    pub diagnostic: Diagnostic,
    pub bytes: Bytes,
    /// `None` for a syntax error.
    pub problem: Option<Problem>,
}

/// In source order, and without the problems that only echo another.
pub fn findings(program: &Program, types: &mut Types) -> Vec<Finding> {
    let mut findings: Vec<Finding> = (program.tree.errors.iter())
        .map(|error| {
            let (severity, code) =
                if error.is_warning { (Severity::Warning, "habit") } else { (Severity::Error, "syntax") };
            let (message, hint) = (error.message.clone(), error.hint.clone());
            let diagnostic = Diagnostic { severity, code, message, span: program.span_of(error.bytes), hint };
            Finding { diagnostic, bytes: error.bytes, problem: None }
        })
        .collect();
    let by_node: FxHashMap<NodeId, &Fault> =
        program.statics.problems.iter().map(|problem| (problem.node, &problem.fault)).collect();
    let mut problems: Vec<&Problem> = program.statics.problems.iter().collect();
    problems.retain(|problem| !is_echo(program, types, &by_node, problem));
    problems.sort_by_key(|problem| underlined(program, problem));
    for (count, problem) in problems.into_iter().enumerate() {
        let bytes = underlined(program, problem);
        let diagnostic = types.scratch(|types| Diagnostic {
            severity: if matches!(problem.fault, Fault::Redundant) {
                Severity::Warning
            } else {
                Severity::Error
            },
            code: faults::code(&problem.fault),
            message: faults::message(program, types, problem),
            span: program.span_of(bytes),
            hint: (count < MOST_HINTS).then(|| hints::hint(program, types, problem)).flatten(),
        });
        findings.push(Finding { diagnostic, bytes, problem: Some(problem.clone()) });
    }
    findings.sort_by_key(|finding| finding.bytes.start);
    findings
}

/// A match that misses a value is underlined only at its head, since nothing inside it is wrong.
fn underlined(program: &Program, &Problem { node, ref fault }: &Problem) -> Bytes {
    let tree = &program.tree;
    match (fault, tree.parent(node)) {
        (Fault::Inexhaustive(_), _) => tree.bytes(node).to(tree.bytes(tree.child(node, 0))),
        (_, Some(call)) if tree.is_empty_argument(node) => tree.bytes(call),
        _ => tree.bytes(node),
    }
}

/// Whether `problem` follows from another, so that mending that one would mend it too.
fn is_echo(
    program: &Program,
    types: &mut Types,
    by_node: &FxHashMap<NodeId, &Fault>,
    problem: &Problem,
) -> bool {
    let (tree, node) = (&program.tree, problem.node);
    let mismatch_at = |node| match by_node.get(&tree.without_parens(node)) {
        Some(&&Fault::Mismatch { own, expected }) => Some((own.shape, expected.shape)),
        _ => None,
    };
    // Whether `node` is an operator that was given the very type which is wanted of its result.
    let is_wrong_operator = |node, wanted| {
        let given = Some((wanted, program.facts(node).own.shape));
        matches!(tree.kind(node), Kind::Binary(_) | Kind::Negate)
            && tree.children(node).iter().any(|&operand| mismatch_at(operand) == given)
    };
    match problem.fault {
        // In `1.5 + 2.5` there is one mistake: the operator.
        Fault::Mismatch { own, expected } => {
            let second_operand = tree.context(node).is_some_and(|(form, child)| {
                matches!(tree.kind(form), Kind::Binary(_) | Kind::Append)
                    && child == tree.child(form, 1)
                    && mismatch_at(tree.child(form, 0)) == Some((own.shape, expected.shape))
            });
            // `f(a, b)` for `f(a)(b)`, or the reverse, also gives the call an unexpected type.
            let mut is_tuple = |shape| {
                let head = types.shapes.expose(shape);
                types.shapes.con(head) == Con::Tuple
            };
            let wrong_grouping = tree.kind(node) == Kind::Apply
                && mismatch_at(tree.child(node, 1))
                    .is_some_and(|(own, expected)| is_tuple(own) != is_tuple(expected));
            second_operand || is_wrong_operator(node, expected.shape) || wrong_grouping
        }
        // A branch that has the wrong operator has that operator's type.
        Fault::Branches(first, second) => {
            [[first, second], [second, first]].into_iter().any(|[this, other]| {
                is_wrong_operator(tree.without_parens(this), program.facts(other).own.shape)
            })
        }
        // While a `case` is being typed, its other arms are still to come.
        Fault::Inexhaustive(_) if tree.kind(node) == Kind::Case => {
            !tree.tokens[tree.token_range(node).end - 1].is_visible()
        }
        // In `a mod b` or `not x`, the syntax error has said how to write it.
        Fault::UnboundVariable => {
            tree.parent(node).is_some_and(|form| tree.kind(form) == Kind::Adjacent)
                && matches!(tree.name(node), "not" | "and" | "or")
        }
        _ => false,
    }
}

/// Slices one side of a disagreement by the usual rules, or as it was checked if they would hide the clash.
pub fn answer(
    program: &Program,
    types: &mut Types,
    subject: Subject,
    query: &Query,
    clash: &Request,
) -> Result<Slice, Error> {
    let lawful = Subject { as_checked: false, ..subject };
    let known = Request { needs_known: true, ..clash.clone() };
    slice::answer(program, types, lawful, query, &known)
        .or_else(|_| slice::answer(program, types, subject, query, clash))
}
