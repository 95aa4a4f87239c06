//! Tuples, labels, parentheses and lists, which expressions, patterns and types share.

use super::{Parser, is_label};
use crate::syntax::{Kind, NodeId, Slip, Sort, Tok};

impl Parser<'_> {
    /// The items of a comma-separated run as one term.
    pub(super) fn tuple(&mut self, sort: Sort, items: &[NodeId]) -> NodeId {
        match items {
            [only] if !self.is_item(*only) => *only,
            _ => self.node(sort, Kind::Tuple, self.start_of(items[0]), items),
        }
    }

    /// Whether `node` starts with `l=` or `_=`, and so belongs in a tuple.
    fn is_item(&self, node: NodeId) -> bool {
        match self.kind_of(node) {
            Kind::Parens => self.tokens[self.start_of(node) as usize].kind == Tok::Underscore,
            kind => kind == Kind::Labelled,
        }
    }

    /// Whether `_=` is next, which says that an item has no label.
    pub(super) fn at_no_label(&self) -> bool {
        self.at(Tok::Underscore) && self.peek_ahead(1) == Tok::Equals
    }

    /// Parses `item`, and more of them after commas, as one term.
    pub(super) fn tuple_of(&mut self, sort: Sort, mut item: impl FnMut(&mut Self) -> NodeId) -> NodeId {
        let is_bracketed = self.position > 0 && self.previous().kind.bracket_depth() > 0;
        let eat_comma =
            |parser: &mut Self| parser.eat(Tok::Comma) || is_bracketed && parser.supply_comma(sort);
        let first = item(self);
        if !eat_comma(self) {
            return self.tuple(sort, &[first]);
        }
        let mut items = Vec::with_capacity(4);
        items.extend([first, item(self)]);
        while eat_comma(self) {
            items.push(item(self));
        }
        self.tuple(sort, &items)
    }

    pub(super) fn at_label(&self) -> bool {
        is_label(self.peek()) && self.peek_ahead(1) == Tok::Equals
    }

    /// Parses `label = …` if it is next, and otherwise just `value`.
    pub(super) fn maybe_labelled(&mut self, sort: Sort, value: fn(&mut Self) -> NodeId) -> NodeId {
        if sort == Sort::Type && self.at_no_label() {
            let start = self.start();
            (0..2).for_each(|_| self.bump());
            let inner = value(self);
            return self.node(sort, Kind::Parens, start, &[inner]);
        }
        self.accept_keyword_as_label();
        if !self.at_label() {
            return value(self);
        }
        let start = self.start();
        let label = self.bump_name();
        self.bump();
        // A label and its tuple are one level, but `a=b=…` nests with no brackets.
        let inner = if self.at_label() {
            self.nested(|parser| parser.maybe_labelled(sort, value))
        } else {
            value(self)
        };
        let inner = self.tuple(sort, &[inner]);
        let node = self.node(sort, Kind::Labelled, start, &[inner]);
        self.named(node, label)
    }

    /// `()` or `(…)`.
    pub(super) fn parenthesised(&mut self, sort: Sort, inner: fn(&mut Self) -> NodeId) -> NodeId {
        if self.peek_ahead(1) == Tok::CloseParen {
            return self.leaf(sort, Kind::Unit, 2);
        }
        let start = self.start();
        let inner = self.delimited(Tok::CloseParen, inner);
        self.node(sort, Kind::Parens, start, &[inner])
    }

    /// The parentheses after a function or a constructor, and what is between them.
    pub(super) fn argument(&mut self, sort: Sort, inner: fn(&mut Self) -> NodeId) -> NodeId {
        self.delimited(Tok::CloseParen, |parser| {
            if !parser.at(Tok::CloseParen) {
                return inner(parser);
            }
            let start = parser.start();
            parser.supply(Tok::Nothing);
            parser.node(sort, Kind::Unit, start, &[])
        })
    }

    /// `[]` or `[…, …]`.
    pub(super) fn list(&mut self, sort: Sort, element: fn(&mut Self) -> NodeId) -> NodeId {
        let (start, first) = (self.start(), self.nodes.len());
        let opener = self.current;
        self.bump();
        let elements = self.awaiting(opener, &[Tok::CloseBracket], |parser| {
            let mut elements = Vec::new();
            while !parser.at(Tok::CloseBracket) && elements.is_empty() || parser.eat_list_separator(sort) {
                let item = element(parser);
                elements.push(parser.tuple(sort, &[item]));
            }
            (!parser.at_comprehension()).then_some(elements)
        });
        let Some(elements) = elements else { return self.comprehension(sort, start, first) };
        self.expect(Tok::CloseBracket, opener);
        self.node(sort, Kind::List, start, &elements)
    }

    fn eat_list_separator(&mut self, sort: Sort) -> bool {
        if self.at(Tok::Semicolon) {
            self.misspelt(Tok::Comma, Slip::ListSeparator);
            return true;
        }
        self.eat(Tok::Comma) || self.supply_comma(sort)
    }
}
