//! Copies of a type: an instance for each use of a general one, and the body of a `forall` at a given type.

use super::graph::{Cause, Doubt, Graph, Node, Origin, Term};
use crate::limits::INFERRED_COMPONENTS;
use crate::program::Program;
use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, Rule, Ty, Types};

#[derive(Clone, Copy)]
enum Change {
    /// New variables for those deeper than this level.
    Instantiate(u32),
    /// This type for the variable of this binder.
    Substitute(NodeId, Ty),
}

struct Copier<'a> {
    program: &'a Program,
    types: &'a mut Types,
    graph: &'a mut Graph,
    change: Change,
    /// A head that has been copied has this number, and those after it, as its visit.
    first_visit: u32,
    copies: Vec<Term>,
}

impl Graph {
    /// The components of a type, as it would print. `None` if it is past the limit, or holds one that is.
    pub(super) fn size(&self, term: Term) -> Option<usize> {
        let mut room = INFERRED_COMPONENTS;
        self.fits_in(term, &mut room).then(|| INFERRED_COMPONENTS - room)
    }

    fn fits_in(&self, term: Term, room: &mut usize) -> bool {
        let head = self.head(term);
        if *room == 0 || self[head].doubt == Some(Doubt::TooLarge) {
            return false;
        }
        *room -= 1;
        self.parts(head).all(|part| self.fits_in(part, room))
    }

    pub(super) fn too_large(&mut self, level: u32) -> Term {
        let term = self.variable(level);
        self[term].doubt = Some(Doubt::TooLarge);
        term
    }

    /// A use at `level` of a name that was defined at the level `defined`. The type must be within the limit.
    pub(super) fn instance(
        &mut self,
        program: &Program,
        types: &mut Types,
        general: Term,
        defined: u32,
        level: u32,
    ) -> Term {
        if self[self.head(general)].level <= defined {
            return general;
        }
        self.copy(program, types, general, Change::Instantiate(defined), level)
    }

    /// The body of the `forall` at `head`, with `argument` for its variable.
    pub(super) fn open(&mut self, program: &Program, types: &mut Types, head: Term, argument: Ty) -> Term {
        let Node { written, level, .. } = self[head];
        match self.binder(head) {
            Some(_) if !self.size(head).is_some_and(|size| self.has_room_for(size)) => self.too_large(level),
            Some(binder) => {
                self.copy(program, types, self.part(head, 1), Change::Substitute(binder, argument), level)
            }
            None if written == Ty::FREE => self.variable(level),
            None => {
                let forall = types.expose(written);
                let body = types.instantiate(forall, argument);
                self.written(&program.tree, types, body, level)
            }
        }
    }

    /// The bodies of two `forall`s, with one variable for both.
    pub(super) fn bodies(&mut self, program: &Program, types: &mut Types, heads: [Term; 2]) -> [Term; 2] {
        let binder = heads.iter().find_map(|&head| self.binder(head));
        let variable = binder.map_or(Ty::FREE, |binder| program.facts(binder).own);
        heads.map(|head| match self.binder(head) {
            Some(own) if Some(own) == binder => self.part(head, 1),
            _ => self.open(program, types, head, variable),
        })
    }

    /// The `forall` of a `typfun` has two parts: its variable, and its body.
    pub(super) fn binder(&self, forall: Term) -> Option<NodeId> {
        match self.parts(forall).next().map(|variable| self[self.head(variable)].con) {
            Some(Con::Free(binder)) => Some(binder),
            _ => None,
        }
    }

    fn copy(&mut self, program: &Program, types: &mut Types, of: Term, change: Change, level: u32) -> Term {
        let (copy, first_visit) = (self.variable(level), self.visits + 1);
        Copier { program, types, graph: self, change, first_visit, copies: Vec::new() }.fill(copy, of);
        copy
    }
}

impl Copier<'_> {
    /// Turns the new variable `copy` into a copy `of` a term.
    fn fill(&mut self, copy: Term, of: Term) {
        let head = self.graph.head(of);
        let Node { level, con, width, mut written, doubt, has_clashed, visit, .. } = self.graph[head];
        match self.change {
            Change::Instantiate(defined) if level > defined => {}
            Change::Substitute(binder, argument) if con == Con::Free(binder) => {
                return self.replace(copy, of, argument);
            }
            Change::Substitute(binder, argument) if written != Ty::FREE => {
                written = self.substitute(written, binder, argument);
                if width == 0 {
                    return self.replace(copy, of, written);
                }
            }
            Change::Substitute(..) if width > 0 => {}
            Change::Instantiate(_) | Change::Substitute(..) => {
                return self.graph.link(copy, of, Cause::Shared);
            }
        }
        let origin = Origin::Copy { of, head };
        self.graph[copy].origin = origin;
        if let Some(&earlier) =
            visit.checked_sub(self.first_visit).and_then(|at| self.copies.get(at as usize))
        {
            return self.graph.link(copy, earlier, Cause::Copied);
        }
        // Only what may yet be settled has to be one and the same in every place.
        let hides_variables =
            width == 0 && written != Ty::FREE && self.types.shapes.has_unknown(written.shape);
        if has_clashed || con == Con::Unknown || hides_variables {
            self.graph.visits += 1;
            self.graph[head].visit = self.graph.visits;
            self.copies.push(copy);
        }
        if has_clashed {
            self.graph[copy].doubt = Some(Doubt::Conflict);
            return;
        }
        (self.graph[copy].written, self.graph[copy].doubt) = (written, doubt);
        self.graph.shape(copy, con, width as usize, origin);
        for (part, of) in self.graph.parts(copy).zip(self.graph.parts(head)) {
            let Node { label, labelling, .. } = self.graph[of];
            (self.graph[part].label, self.graph[part].labelling) = (label, labelling);
            self.fill(part, of);
        }
    }

    fn replace(&mut self, copy: Term, of: Term, ty: Ty) {
        let replacement = self.graph.written(&self.program.tree, self.types, ty, self.graph[copy].level);
        self.graph.link(copy, replacement, Cause::Taken { of, head: self.graph.head(of) });
    }

    fn substitute(&mut self, ty: Ty, binder: NodeId, argument: Ty) -> Ty {
        let body = self.types.close(ty, binder);
        let forall = self.types.make(Con::Forall(Symbol::HOLE), Rule::Supports, binder, &[body]);
        self.types.instantiate(forall, argument)
    }
}
