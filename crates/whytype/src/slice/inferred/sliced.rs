//! The types that terms have in an inferred slice, which is checked and solved by itself to find them.

use super::Subject;
use crate::check;
use crate::infer::{Link, Solution, Term};
use crate::limits::Limit;
use crate::model::{Query, Terms, TypeToken};
use crate::program::Program;
use crate::slice::AskedPaths;
use crate::slice::premises::Claim;
use crate::syntax::{Excerpt, NodeId, Tree};
use crate::types::view::{Opened, View};
use crate::types::{Con, Shape, Ty, Types, describe_type};
use rustc_hash::FxHashMap;
use std::mem::discriminant;

/// The program that a slice is of.
pub struct Whole<'a> {
    pub tree: &'a Tree,
    pub types: &'a mut Types,
    pub solution: &'a Solution,
}

/// It is asked about the nodes of the whole program, and names each type variable alike in all of its answers.
pub struct Sliced<'a> {
    whole: Whole<'a>,
    subject: Subject,
    terms: &'a Terms,
    excerpt: &'a Excerpt<'a>,
    program: Program,
    types: Types,
    solution: Solution,
    /// Those that have been read, and by position there, the letter of each that has been shown.
    variables: Vec<Term>,
    letters: FxHashMap<u32, u32>,
}

impl<'a> Sliced<'a> {
    /// `excerpt` has just `terms`.
    pub fn new(
        whole: Whole<'a>,
        subject: Subject,
        terms: &'a Terms,
        excerpt: &'a Excerpt,
    ) -> Result<Sliced<'a>, Limit> {
        let tree = excerpt.to_tree();
        let (statics, mut types) = check::check(&tree)?;
        let program = Program { tree, statics };
        let solution =
            Subject { focus: excerpt.copy_of(subject.focus), ..subject }.solve_all(&program, &mut types);
        let (variables, letters) = Default::default();
        Ok(Sliced { whole, subject, terms, excerpt, program, types, solution, variables, letters })
    }

    /// Short enough for a sentence. The two sides differ only at the term where a conflict is marked.
    pub fn type_of(&mut self, claim: Claim) -> String {
        let Some(copy) = self.copy_of(claim.node) else { return "?".into() };
        let ty = self.ty(claim, copy);
        describe_type(&self.program, &mut self.types, ty, copy, &[])
    }

    pub fn is_list(&mut self, node: NodeId) -> bool {
        let shape =
            self.copy_of(node).map_or(Shape::UNKNOWN, |copy| self.solution.shape_of(&mut self.types, copy));
        self.types.shapes.con(self.types.shapes.unalias(shape)) == Con::List
    }

    /// The type that `claim` is about, and the links that settle the parts of it that `query` asks about.
    pub fn narrow_to(&mut self, claim: Claim, query: &Query) -> (Vec<TypeToken>, Vec<Link>) {
        let Some(copy) = self.copy_of(claim.node) else { return Default::default() };
        let (ty, term) = (self.ty(claim, copy), self.term(claim, copy));
        let (program, types) = (&self.program, &mut self.types);
        let view = View::new(program, types, ty, copy, Opened::default(), None);
        let asked = AskedPaths::of_step(query, types, &view);
        let trails =
            term.map(|term| self.solution.trails(program, types, (copy, term), &view, &asked, false));
        let links = trails.into_iter().flatten().flat_map(|(trail, _)| trail);
        let links = links.map(|link| Link { node: self.excerpt.original(link.node), ..link });
        (view.tokens(program, types, &asked, &[]), links.collect())
    }

    /// `None` inside a term that is omitted.
    fn copy_of(&self, node: NodeId) -> Option<NodeId> {
        let (tree, node) = (self.whole.tree, if self.is_focus(node) { self.subject.focus } else { node });
        let is_there = tree.parent(node).is_none_or(|parent| self.terms.shows(tree, parent));
        is_there.then(|| self.excerpt.copy_of(node))
    }

    fn is_focus(&self, node: NodeId) -> bool {
        self.whole.tree.without_parens(node) == self.whole.tree.without_parens(self.subject.focus)
    }

    fn term(&self, claim: Claim, copy: NodeId) -> Option<Term> {
        match self.solution.postponed().filter(|_| self.is_focus(claim.node)) {
            Some(postponed) => Some(postponed.terms[claim.side as usize]),
            // A definition that was solved as a piece has no term, but has the type of what follows it.
            None => std::iter::successors(Some(copy), |&form| self.program.tree.rest_of_chain(form))
                .find_map(|node| self.solution.term_of(node)),
        }
    }

    fn ty(&mut self, claim: Claim, copy: NodeId) -> Ty {
        // A written type has no term, and means what the checker says.
        let Some(term) = self.term(claim, copy) else { return self.program.facts(copy).own.plain() };
        let sliced = self.solution.read_among(&mut self.types, term, &mut self.variables);
        let is_asked = self.is_focus(claim.node) && claim.side == self.subject.judged_side();
        let whole = if is_asked {
            self.subject.shape
        } else {
            self.whole.solution.shape_of(self.whole.types, claim.node)
        };
        Ty::of(self.lettered([sliced, whole], is_asked, &mut FxHashMap::default()))
    }

    /// A variable that is one only because the slice omits what settles it shows as `?`, as in a checked slice.
    /// The others get their letters: in the type that `is_asked` about, those that it has there.
    fn lettered(
        &mut self,
        shapes @ [sliced, whole]: [Shape; 2],
        is_asked: bool,
        done: &mut FxHashMap<[Shape; 2], Shape>,
    ) -> Shape {
        if let Some(&shape) = done.get(&shapes) {
            return shape;
        }
        let shape = match (self.types.shapes.con(sliced), self.whole.types.shapes.con(whole)) {
            (Con::Variable(variable), Con::Variable(letter)) => {
                let letter = self.letter(variable, is_asked.then_some(letter));
                self.types.shapes.make(Con::Variable(letter), &[])
            }
            (Con::Variable(_), _) => Shape::UNKNOWN,
            (Con::Alias(_) | Con::Rec(_) | Con::Sum, _) => sliced,
            (con, other) => {
                let mut parts = self.types.shapes.children(sliced).to_vec();
                let mut twins = self.whole.types.shapes.children(whole).to_vec();
                if discriminant(&con) != discriminant(&other) || twins.len() != parts.len() {
                    twins = vec![Shape::UNKNOWN; parts.len()];
                }
                for (part, twin) in parts.iter_mut().zip(twins) {
                    *part = self.lettered([*part, twin], is_asked, done);
                }
                self.types.shapes.make(con, &parts)
            }
        };
        done.insert(shapes, shape);
        shape
    }

    fn letter(&mut self, variable: u32, preferred: Option<u32>) -> u32 {
        if let Some(&letter) = self.letters.get(&variable) {
            return letter;
        }
        let fresh =
            (self.letters.len() as u32..).filter(|&letter| !self.whole.solution.is_letter_taken(letter));
        let is_free = |letter: &u32| !self.letters.values().any(|other| other == letter);
        let letter = preferred.into_iter().chain(fresh).find(is_free).unwrap_or_default();
        self.letters.insert(variable, letter);
        letter
    }
}
