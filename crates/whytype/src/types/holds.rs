//! Whether a reason holds, given which nodes are there.

use super::{Formula, Reason, Reasons, Rule};
use crate::syntax::NodeId;

/// Evaluates reasons on demand, each at most once.
pub struct Holds<'a> {
    has: Box<dyn Fn(Rule, NodeId) -> bool + 'a>,
    /// Both by position of reason.
    given: Box<dyn Fn(usize) -> Option<bool> + 'a>,
    known: Vec<Option<bool>>,
    waiting: Vec<Reason>,
}

impl<'a> Holds<'a> {
    pub fn new(has: impl Fn(Rule, NodeId) -> bool + 'a) -> Holds<'a> {
        Holds { has: Box::new(has), given: Box::new(|_| None), known: Vec::new(), waiting: Vec::new() }
    }

    /// Starts from some values, by position of reason.
    pub fn knowing(self, given: impl Fn(usize) -> Option<bool> + 'a) -> Holds<'a> {
        Holds { given: Box::new(given), ..self }
    }

    fn known(&self, reasons: &Reasons, reason: Reason) -> Option<bool> {
        match reasons.formula(reason) {
            Formula::Always => Some(true),
            Formula::Node(rule, node) => Some((self.has)(rule, node)),
            _ => {
                reason.position().and_then(|position| self.known[position].or_else(|| (self.given)(position)))
            }
        }
    }

    pub fn holds(&mut self, reasons: &Reasons, reason: Reason) -> bool {
        self.known.resize(reasons.count(), None);
        self.waiting.push(reason);
        while let Some(&top) = self.waiting.last() {
            // `all` is settled by a false operand, and `any` by a true one.
            let (first, second, settling, position) = match (reasons.formula(top), top.position()) {
                (Formula::All { via, main }, Some(position)) => (via, main, false, position),
                (Formula::Any { left, right, .. }, Some(position)) => (right, left, true, position),
                _ => break,
            };
            let deciding = if self.known(reasons, first) == Some(!settling) { second } else { first };
            match self.known(reasons, deciding) {
                None => self.waiting.push(deciding),
                value => {
                    self.known[position] = value;
                    self.waiting.pop();
                }
            }
        }
        self.waiting.clear();
        self.known(reasons, reason) == Some(true)
    }
}
