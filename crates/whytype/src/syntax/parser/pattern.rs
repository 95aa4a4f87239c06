//! Patterns.

use super::Parser;
use crate::syntax::{Kind, NodeId, Slip, Sort, Tok};

const SORT: Sort = Sort::Pattern;

/// Where a pattern stands, which decides the token that ends it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// Ends at `=`, so it has no bare labels.
    Let,
    /// Ends at `->`, so its annotation has no bare arrows.
    Fun,
    /// In an arm, or between brackets.
    Arm,
}

impl Parser<'_> {
    pub(super) fn pattern(&mut self, place: Place) -> NodeId {
        self.tuple_of(SORT, |parser| match place {
            Place::Let => parser.cons_pattern(true),
            Place::Fun => parser.maybe_labelled(SORT, |parser| parser.cons_pattern(false)),
            Place::Arm => parser.pattern_item(),
        })
    }

    fn pattern_item(&mut self) -> NodeId {
        if self.at_declaring_word() && self.closer() == Some(Tok::CloseParen) {
            self.report_habit(0, Slip::TypeBeforeName);
            self.skip();
        }
        self.maybe_labelled(SORT, |parser| parser.cons_pattern(true))
    }

    fn bracketed_pattern(&mut self) -> NodeId {
        let (start, mut pattern) = (self.start(), self.pattern(Place::Arm));
        if self.at(Tok::Bar) && !self.current.starts_line && self.unclosed.parentheses <= 0
            || self.at_word("as")
        {
            self.report_here(if self.at(Tok::Bar) { Slip::InnerAlternatives } else { Slip::AsPattern });
            self.bump();
            let other = self.nested(Self::bracketed_pattern);
            pattern = self.node(SORT, Kind::Adjacent, start, &[pattern, other]);
        }
        pattern
    }

    fn cons_pattern(&mut self, has_arrows: bool) -> NodeId {
        let start = self.start();
        let mut head = self.applied_pattern();
        while self.eat_colon() {
            let annotation = self.annotation(has_arrows);
            head = self.node(SORT, Kind::Ascription, start, &[head, annotation]);
        }
        if !self.eat(Tok::Cons) {
            return head;
        }
        let tail = self.nested(|parser| parser.cons_pattern(has_arrows));
        self.node(SORT, Kind::Cons, start, &[head, tail])
    }

    fn applied_pattern(&mut self) -> NodeId {
        let start = self.start();
        if !self.at(Tok::Capital) {
            let head = self.pattern_atom();
            if !self.at(Tok::OpenParen) || self.current.starts_line {
                return head;
            }
            self.report_after(Slip::AppliedPattern);
            let argument = self.argument(SORT, Self::bracketed_pattern);
            return self.node(SORT, Kind::Adjacent, start, &[head, argument]);
        }
        let constructor = self.current.token.bytes;
        let name = self.bump_name();
        let payload = if self.at(Tok::OpenParen) {
            Some(self.argument(SORT, Self::bracketed_pattern))
        } else if self.at_loose_payload() {
            let cause = self.report_habit(0, Slip::BarePayload { constructor });
            self.insert(Tok::OpenParen);
            let mut items = vec![self.pattern_atom()];
            while self.at_loose_payload() {
                self.resume(cause).insert(Tok::Comma);
                items.push(self.pattern_atom());
            }
            let payload = self.tuple(SORT, &items);
            self.resume(cause).insert(Tok::CloseParen);
            Some(payload)
        } else {
            None
        };
        let node = self.node(SORT, Kind::Constructor, start, payload.as_slice());
        self.named(node, name)
    }

    fn at_loose_payload(&self) -> bool {
        self.peek().starts_pattern()
            && !self.current.starts_line
            && !self.at_guard_or_alias()
            && !self.at_word("or")
    }

    pub(super) fn pattern_atom(&mut self) -> NodeId {
        self.accept_keyword_as_binder();
        if self.at(Tok::OpenBrace) {
            self.reread_braces();
        }
        if let Some(literal) = self.literal(SORT) {
            return literal;
        }
        match self.peek() {
            Tok::Name => self.named_leaf(SORT, Kind::Name),
            Tok::Capital => self.named_leaf(SORT, Kind::Constructor),
            Tok::Hole => self.leaf(SORT, Kind::Hole, 1),
            Tok::OpenParen => self.parenthesised(SORT, Self::bracketed_pattern),
            Tok::OpenBracket => self.list(SORT, Self::pattern_item),
            _ => self.left_out_term(SORT).unwrap_or_else(|| self.missing(SORT)),
        }
    }
}
