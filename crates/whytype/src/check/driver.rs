//! Applies the rules to a term, following chains with a loop.
//!
//! A chain of `let`s or operators can be as long as the file. So a rule does not recurse into the child
//! along which its form chains (`Kind::spine`): it names that child, and says what to do with its type.

use super::checker::Checker;
use super::mode::{Mode, Typed};
use super::rules::Binding;
use super::scope::Mark;
use crate::syntax::NodeId;

/// The sort of the term in hand. Lists, tuples and annotations have the same rules in both.
#[derive(Clone, Copy)]
pub(super) enum Term {
    Expression,
    Pattern(Binding),
}

type Conclusion<'a> = &'a dyn Fn(&mut Checker<'a>, Typed) -> Typed;

/// How far a rule has got.
pub(super) enum Step<'a> {
    Done(Typed),
    /// Its last premise is that `child` checks in `mode`.
    Then {
        child: NodeId,
        mode: Mode,
        conclude: Conclusion<'a>,
    },
}

/// A term that is being checked.
#[derive(Clone, Copy)]
struct Visit {
    node: NodeId,
    mode: Mode,
    implied_labels: u8,
    scope: Mark,
}

pub(super) struct Frame<'a> {
    visit: Visit,
    conclude: Conclusion<'a>,
}

impl<'a> Checker<'a> {
    /// Checks `child` next, and concludes from its types.
    pub fn then(
        &self,
        child: NodeId,
        mode: Mode,
        conclude: impl Fn(&mut Checker<'a>, Typed) -> Typed + Copy + 'a,
    ) -> Step<'a> {
        Step::Then { child, mode, conclude: self.continuations.alloc(conclude) }
    }

    pub fn expression(&mut self, node: NodeId, mode: Mode) -> Typed {
        self.term(node, mode, Term::Expression)
    }

    pub fn term(&mut self, mut node: NodeId, mut mode: Mode, term: Term) -> Typed {
        let base = self.frames.len();
        let mut typed = loop {
            let (inner, implied_labels) = self.imply_labels(node, mode);
            let visit = Visit { node, mode, implied_labels, scope: self.scope.mark() };
            let step = match term {
                Term::Expression => self.expression_rule(node, inner),
                Term::Pattern(binding) => self.pattern_rule(node, inner, binding),
            };
            match step {
                Step::Done(typed) => break self.leave(visit, term, typed),
                Step::Then { child, mode: next, conclude } => {
                    self.frames.push(Frame { visit, conclude });
                    (node, mode) = (child, next);
                }
            }
        };
        while self.frames.len() > base
            && let Some(Frame { visit, conclude }) = self.frames.pop()
        {
            typed = conclude(self, typed);
            typed = self.leave(visit, term, typed);
        }
        typed
    }

    fn leave(
        &mut self,
        Visit { node, mode, implied_labels, scope }: Visit,
        term: Term,
        typed: Typed,
    ) -> Typed {
        // The variables of a pattern stay in scope until the form around it ends.
        if let Term::Expression = term {
            self.scope.restore(scope);
        }
        let typed = if implied_labels == 0 { typed } else { self.relabel(node, mode, implied_labels, typed) };
        self.record_types(node, scope.id, mode, typed)
    }
}
