//! Inferred types, and their slices.

use super::annotations;
use crate::infer::{self, Doubt, Outline, Solution};
use crate::messages::{self, errors};
use crate::model::{Error, Inferred, InferredName, Query, Slice};
use crate::program::Program;
use crate::slice::inferred::{self, Conflict, Traced};
use crate::syntax::NodeId;
use crate::syntax::ast::Pattern;
use crate::types::{Con, Shape, Shapes, Ty, Types, print_type};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// A program's equations, solved.
#[derive(Debug)]
pub struct Solved {
    pub solution: Solution,
    pub outline: Outline,
    conflicts: OnceCell<Vec<Reported>>,
}

/// A conflict, with the position of each clash that is traced to its term.
#[derive(Debug)]
pub struct Reported {
    pub conflict: Conflict,
    pub clashes: Vec<usize>,
}

impl Solved {
    /// It must not be made inside a [`Types::scratch`] that it outlives.
    pub fn new(program: &Program, types: &mut Types) -> Solved {
        let solution = infer::infer(program, types);
        Solved { solution, outline: Outline::of(&program.tree), conflicts: OnceCell::new() }
    }

    /// A term has at most one. Solving can come upon a mistake several times, as in `f(a)(b)` inside `f(a, b)`.
    pub fn conflicts(&self, program: &Program, types: &mut Types) -> &[Reported] {
        self.conflicts.get_or_init(|| {
            let (mut reported, mut numbers) = (Vec::new(), FxHashMap::default());
            for (position, clash) in self.solution.clashes().iter().enumerate() {
                let conflict = types.scratch(|types| inferred::conflict(program, types, self.whole(), clash));
                let number = *numbers.entry(conflict.blame.node).or_insert_with(|| {
                    reported.push(Reported { conflict, clashes: Vec::new() });
                    reported.len() - 1
                });
                reported[number].clashes.push(position);
            }
            reported
        })
    }

    pub fn conflict(&self, program: &Program, types: &mut Types, position: usize) -> Option<&Conflict> {
        Some(&self.conflicts(program, types).get(position)?.conflict)
    }

    pub(super) fn whole(&self) -> (&Solution, Outline) {
        (&self.solution, self.outline)
    }

    /// The inferred type of `node`, or the checker's where inference has nothing to say.
    pub(super) fn type_of(&self, program: &Program, types: &mut Types, node: NodeId) -> infer::Inferred {
        let checked = infer::Inferred { shape: program.facts(node).own.shape, doubt: None };
        let term = self.solution.term_of(node).filter(|_| types.shapes.has_unknown(checked.shape));
        match term.map(|term| self.solution.read(types, [term])) {
            Some([found]) if found.shape != Shape::UNKNOWN || found.doubt == Some(Doubt::TooLarge) => found,
            Some([found]) => infer::Inferred { doubt: found.doubt, ..checked },
            None => checked,
        }
    }
}

/// Whether `inferred` has a constructor that `counts` where `checked` has a `?`.
pub(super) fn adds_to(shapes: &Shapes, inferred: Shape, checked: Shape, counts: fn(Con) -> bool) -> bool {
    let (con, parts, checked_parts) =
        (shapes.con(inferred), shapes.children(inferred), shapes.children(checked));
    if inferred == checked || !shapes.has_unknown(checked) || !counts(con) {
        return false;
    }
    con != shapes.con(checked)
        || parts.len() != checked_parts.len()
        || parts.iter().zip(checked_parts).any(|(&part, &checked)| adds_to(shapes, part, checked, counts))
}

pub fn names(program: &Program, types: &mut Types, solved: &Solved) -> Vec<InferredName> {
    let tree = &program.tree;
    let binders =
        tree.descendants(tree.root()).filter(|&node| matches!(tree.pattern(node), Pattern::Variable(_)));
    let name = |binder| {
        let found = solved.type_of(program, types, binder);
        InferredName {
            name: tree.name(binder).into(),
            span: program.span(binder),
            ty: types.scratch(|types| print_type(program, types, Ty::of(found.shape), binder)),
            note: found.doubt.and_then(messages::inference::note),
        }
    };
    binders.map(name).collect()
}

/// `None` if there is nothing to add to what the checker says of `node`.
pub fn inferred(program: &Program, types: &mut Types, solved: &Solved, node: NodeId) -> Option<Inferred> {
    let found = solved.type_of(program, types, node);
    let note = found.doubt.and_then(messages::inference::note);
    let is_news =
        adds_to(&types.shapes, found.shape, program.facts(node).own.shape, |con| con != Con::Unknown);
    (is_news || note.is_some()).then(|| Inferred {
        ty: print_type(program, types, Ty::of(found.shape), node),
        edits: annotations::for_name(program, types, solved, node),
        note,
    })
}

pub fn inferred_slice(
    program: &Program,
    types: &mut Types,
    solved: &Solved,
    node: NodeId,
    query: &Query,
) -> Result<Slice, Error> {
    // A written type has only the checker's meaning.
    let Some(term) = solved.solution.term_of(node) else {
        return super::slice(
            program,
            types,
            crate::slice::FocusedType::of(program, node, Default::default()),
            query,
        );
    };
    let [found] = solved.solution.read(types, [term]);
    let traced = inferred::answer(program, types, solved.whole(), (node, found.shape), query);
    tell(program, types, solved, traced.map_err(errors::query)?, query)
}

/// Puts a slice into words.
pub(super) fn tell(
    program: &Program,
    types: &mut Types,
    solved: &Solved,
    traced: Traced,
    query: &Query,
) -> Result<Slice, Error> {
    let evidence = traced.evidence(program, types, &solved.solution, query).map_err(errors::query)?;
    Ok(messages::inferred_slice(program, traced, evidence, query.rules == Some(true)))
}
