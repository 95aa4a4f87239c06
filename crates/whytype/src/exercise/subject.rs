//! The type that an exercise is about.

use crate::check;
use crate::ide::{self, Solved};
use crate::infer::{self, Inferred};
use crate::model::{About, Error, Feedback, Lit, Query, Role, Side, Slice, Span, TypeToken};
use crate::program::Program;
use crate::slice::FocusedType;
use crate::syntax::{NodeId, Sort};
use crate::types::{Ty, Types};

/// One of the types of one term. It means the same in a program and in each of its slices.
#[derive(Clone, Copy, Debug)]
pub struct Subject {
    pub focus: NodeId,
    pub about: About,
}

impl Subject {
    pub fn at(program: &Program, span: Span, about: About) -> Subject {
        Subject { focus: ide::term_at(&program.tree, program.bytes_of(span)), about }
    }

    pub(super) fn slice(self, program: &Program, types: &mut Types, query: &Query) -> Result<Slice, Error> {
        if self.about != About::Inferred {
            let focused = self.focused(program, types);
            return ide::slice(program, types, focused, query);
        }
        let solved = Solved::new(program, types);
        ide::inferred_slice(program, types, &solved, self.focus, query)
    }

    /// The type with these aliases `unfolded`, without the search that an inferred slice takes.
    pub(super) fn tokens(
        self,
        program: &Program,
        types: &mut Types,
        unfolded: &[String],
    ) -> Result<Vec<TypeToken>, Error> {
        let query = Query { unfolded: Some(unfolded.to_vec()), ..Query::default() };
        let focused = self.focused(program, types);
        Ok(ide::slice(program, types, focused, &query)?.tokens)
    }

    fn focused(self, program: &Program, types: &mut Types) -> FocusedType {
        let own = FocusedType::of(program, self.focus, Side::Synthesis);
        match self.about {
            About::Has => own,
            About::Expected => FocusedType::of(program, self.focus, Side::Analysis),
            About::Inferred => {
                let solution = infer::infer(program, types);
                // A written type has only the checker's meaning.
                let Some(term) = solution.term_of(self.focus) else { return own };
                let [Inferred { shape, .. }] = solution.read(types, [term]);
                FocusedType { ty: Ty::of(shape), as_checked: true, ..own }
            }
        }
    }

    /// Whether `name`, in this type, is a variable that inference made up.
    pub(super) fn is_variable(self, program: &Program, name: &str) -> bool {
        let tree = &program.tree;
        let binds_around_focus = |binder| {
            let form = tree.ancestors(binder).find(|&up| tree.sort(up) != Sort::TypeBinder);
            tree.sort(binder) == Sort::TypeBinder
                && tree.name(binder) == name
                && form.is_some_and(|form| tree.contains(form, self.focus))
        };
        self.about == About::Inferred
            && name.starts_with(char::is_lowercase)
            && !tree.descendants(tree.root()).any(binds_around_focus)
    }

    /// The binder of the type that `name` stands for at the focus.
    pub(super) fn type_named(self, program: &Program, name: &str) -> Option<NodeId> {
        let tree = &program.tree;
        (check::names_in_scope(tree, &program.statics, self.focus).into_iter())
            .find(|&binder| tree.sort(binder) == Sort::TypeBinder && tree.name(binder) == name)
    }

    /// `feedback`, with `spans` lit in the colour of this type.
    pub(super) fn lighting(self, spans: Vec<Lit>, feedback: Feedback) -> Feedback {
        match self.about {
            About::Expected => Feedback { expected: spans, ..feedback },
            About::Has | About::Inferred => Feedback { has: spans, ..feedback },
        }
    }
}

/// The term that the token at `span` belongs to.
pub fn owner(program: &Program, span: Span) -> NodeId {
    let (tree, start) = (&program.tree, program.bytes_of(span).start);
    tree.owner(tree.tokens.partition_point(|token| token.bytes.end <= start))
}

pub fn sources(spans: &[Lit]) -> impl Iterator<Item = Lit> {
    spans.iter().copied().filter(|lit| lit.role == Role::Source)
}

/// The tokens of one source: the shortest, which says more than the brackets or the `fun` around it.
pub fn one_source(program: &Program, spans: &[Lit]) -> Vec<Lit> {
    let size = |&node: &NodeId| program.tree.subtree(node).len();
    let chosen = sources(spans).map(|lit| owner(program, lit.span)).min_by_key(size);
    sources(spans).filter(|lit| Some(owner(program, lit.span)) == chosen).collect()
}

/// What shows why a type is as it is. The slice for a `?` is empty, so that shows where it comes from.
pub fn reasons(slice: Slice) -> Vec<Lit> {
    let mut spans = slice.spans;
    spans.extend(slice.unknowns.into_iter().flat_map(|step| step.spans));
    spans.sort_by_key(|lit| (lit.span, lit.role));
    spans.dedup_by_key(|lit| lit.span);
    spans
}
