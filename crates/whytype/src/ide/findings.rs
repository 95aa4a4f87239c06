//! A program's problems, as they are reported.

use crate::check::Problem;
use crate::fix::{self, Cause, Symptom};
use crate::messages;
use crate::model::{Diagnostic, Report, Severity};
use crate::program::Program;
use crate::syntax::Bytes;
use crate::types::{Types, print_type};

/// Past this many, problems get no hint: saying why a name is not defined reads the whole program.
const MOST_HINTS: usize = 100;

/// A diagnostic with what it is about.
#[derive(Clone, Debug)]
pub struct Finding {
    pub diagnostic: Diagnostic,
    pub bytes: Bytes,
    /// `None` unless the checker found it.
    pub problem: Option<Problem>,
}

/// In the order of [`fix::symptoms`].
pub fn findings(program: &Program, types: &mut Types) -> Vec<Finding> {
    let symptoms = fix::symptoms(program, types).into_iter().enumerate();
    let findings = symptoms.filter_map(|(number, symptom)| {
        types.scratch(|types| finding(program, types, symptom, number < MOST_HINTS))
    });
    findings.collect()
}

/// Gives `None` for a conflict, which is worded only on demand.
fn finding(program: &Program, types: &mut Types, symptom: Symptom, has_hint: bool) -> Option<Finding> {
    let (tree, bytes) = (&program.tree, symptom.bytes);
    let severity = if symptom.is_warning() { Severity::Warning } else { Severity::Error };
    let (code, message, hint) = match &symptom.cause {
        Cause::Syntax(error) => (
            if error.is_warning() { "habit" } else { "syntax" },
            messages::syntax::message(tree, error),
            messages::syntax::hint(error).map(String::from),
        ),
        Cause::Checker(problem) => match fix::left_out_feature(tree, problem) {
            Some(feature) => (
                messages::code(&problem.fault),
                messages::syntax::left_out(feature, tree.name(problem.node)),
                Some(messages::syntax::left_out_hint(feature).into()),
            ),
            None => (
                messages::code(&problem.fault),
                messages::message(program, types, problem),
                has_hint.then(|| messages::hint(program, types, problem)).flatten(),
            ),
        },
        &Cause::Habit(habit) => {
            ("habit", messages::habits::message(tree, habit), Some(messages::habits::hint(habit).into()))
        }
        Cause::Conflict(_) => return None,
    };
    let diagnostic = Diagnostic { severity, code, message, span: program.span_of(bytes), hint };
    let problem = if let Cause::Checker(problem) = symptom.cause { Some(problem) } else { None };
    Some(Finding { diagnostic, bytes, problem })
}

pub fn report(program: &Program, types: &mut Types, findings: &[Finding]) -> Report {
    let root = program.tree.root();
    Report {
        ty: print_type(program, types, program.facts(root).own, root),
        diagnostics: findings.iter().map(|finding| finding.diagnostic.clone()).collect(),
    }
}
