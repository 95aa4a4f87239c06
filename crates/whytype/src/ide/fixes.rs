//! The fixes of a program's problems, with their titles.

use super::Solved;
use crate::fix::{Finder, Remedy};
use crate::messages;
use crate::model::{Edit, Fix, Mistake};
use crate::program::Program;
use crate::types::Types;

fn finder(program: &Program, types: &mut Types, solved: &Solved) -> Option<Finder> {
    let conflicts = solved.conflicts(program, types).iter().map(|reported| &reported.clashes[..]);
    Finder::new(program.tree.source.text(), conflicts)
}

pub fn fixes(program: &Program, types: &mut Types, solved: &Solved, diagnostic: u32) -> Vec<Fix> {
    let Some(finder) = finder(program, types, solved) else { return Vec::new() };
    worded(program, finder.remedies(diagnostic as usize))
}

pub fn mistakes(program: &Program, types: &mut Types, solved: &Solved) -> Vec<Mistake> {
    let Some(finder) = finder(program, types, solved) else { return Vec::new() };
    let mistakes = finder.diagnoses().into_iter().map(|diagnosis| Mistake {
        diagnostic: diagnosis.problem as u32,
        related: numbers(&diagnosis.related),
        fixes: diagnosis.remedies.map(|remedies| worded(program, remedies)),
    });
    mistakes.collect()
}

fn numbers(positions: &[usize]) -> Vec<u32> {
    positions.iter().map(|&position| position as u32).collect()
}

fn worded(program: &Program, remedies: Vec<Remedy>) -> Vec<Fix> {
    let line = |offset: u32| program.tree.source.text()[..offset as usize].matches('\n').count() + 1;
    let fix = |remedy: Remedy| {
        let elsewhere = remedy.is_elsewhere.then(|| line(remedy.edits[0].bytes.start));
        Fix {
            title: messages::fixes::title(&program.tree, &remedy, elsewhere),
            clears: numbers(&remedy.clears),
            tests: remedy.tests,
            edits: (remedy.edits.into_iter())
                .map(|edit| Edit { span: program.span_of(edit.bytes), text: edit.text })
                .collect(),
        }
    };
    remedies.into_iter().map(fix).collect()
}
