//! A program's problems, as they are reported.

use super::echoes::is_echo;
use super::left_out;
use crate::check::{Fault, Problem};
use crate::messages;
use crate::model::{Diagnostic, Report, Severity};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{Bytes, NodeId};
use crate::types::{Types, print_type};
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
    let mut findings: Vec<Finding> = left_out::syntax_errors(program)
        .map(|error| {
            let (severity, code) =
                if error.is_warning() { (Severity::Warning, "habit") } else { (Severity::Error, "syntax") };
            let message = messages::syntax::message(&program.tree, error);
            let hint = messages::syntax::hint(error).map(String::from);
            let diagnostic = Diagnostic { severity, code, message, span: program.span_of(error.bytes), hint };
            Finding { diagnostic, bytes: error.bytes, problem: None }
        })
        .collect();
    let by_node: FxHashMap<NodeId, &Fault> =
        program.statics.problems.iter().map(|problem| (problem.node, &problem.fault)).collect();
    let mut problems: Vec<&Problem> = program.statics.problems.iter().collect();
    problems.retain(|problem| !is_echo(program, types, &by_node, problem));
    problems.sort_by_key(|problem| underlined(program, problem));
    left_out::keep_first_uses(&program.tree, &mut problems);
    for (count, problem) in problems.into_iter().enumerate() {
        let bytes = underlined(program, problem);
        let mut diagnostic = types.scratch(|types| Diagnostic {
            severity: if problem.is_warning() { Severity::Warning } else { Severity::Error },
            code: messages::code(&problem.fault),
            message: messages::message(program, types, problem),
            span: program.span_of(bytes),
            hint: (count < MOST_HINTS).then(|| messages::hint(program, types, problem)).flatten(),
        });
        if let Some(feature) = left_out::feature(&program.tree, problem) {
            diagnostic.message = messages::syntax::left_out(feature, program.tree.name(problem.node));
            diagnostic.hint = Some(messages::syntax::left_out_hint(feature).into());
        }
        findings.push(Finding { diagnostic, bytes, problem: Some(problem.clone()) });
    }
    findings.sort_by_key(|finding| finding.bytes.start);
    findings
}

/// A match that misses a value is underlined only at its head, since nothing inside it is wrong.
fn underlined(program: &Program, &Problem { node, ref fault }: &Problem) -> Bytes {
    let tree = &program.tree;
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

pub fn report(program: &Program, types: &mut Types, findings: &[Finding]) -> Report {
    let root = program.tree.root();
    Report {
        ty: print_type(program, types, program.facts(root).own, root),
        diagnostics: findings.iter().map(|finding| finding.diagnostic.clone()).collect(),
    }
}
