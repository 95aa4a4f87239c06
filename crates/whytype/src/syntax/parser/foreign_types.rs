//! Types as other languages write them.

use super::Parser;
use super::types::{EVERYTHING, Takes};
use crate::syntax::{Kind, NodeId, Op, Slip, Sort, Tok};

const SORT: Sort = Sort::Type;

impl Parser<'_> {
    /// Whether the current name is a `List` that the program has not defined, and that is no variant.
    fn at_list_word(&self) -> bool {
        let is_separator = |kind| matches!(kind, Tok::Op(Op::Add) | Tok::Bar);
        ["List", "list", "Array", "array"].iter().any(|word| self.at_foreign_word(word))
            && !is_separator(self.previous().kind)
            && self.after_group(1).is_some_and(|at| !is_separator(self.peek_ahead(at)))
    }

    /// The distance of the bracket that closes the `(`, `[` or `<` after the current name.
    fn closer_of_arguments(&self) -> Option<usize> {
        if self.peek_ahead(1) != Tok::Op(Op::Less) {
            let opens =
                matches!(self.peek_ahead(1), Tok::OpenParen | Tok::OpenBracket) && self.touches_next(0);
            return self.find_ahead(2, |kind| kind.bracket_depth() < 0).filter(|_| opens).map(|(at, _)| at);
        }
        let mut open = 0;
        let inside = self.level_ahead(1).take_while(|&(_, kind)| {
            kind.starts_type() || matches!(kind, Tok::Op(Op::Less | Op::Greater) | Tok::Comma | Tok::Arrow)
        });
        let mut depths = inside.map(|(at, kind)| {
            open += i32::from(kind == Tok::Op(Op::Less)) - i32::from(kind == Tok::Op(Op::Greater));
            (at, open)
        });
        depths.find(|&(_, open)| open == 0).map(|(at, _)| at)
    }

    /// Reads `List(T)`, `List<T>` or `List T` as `[T]`. In `Box<T>` or `Box[T]`, reads the brackets as parentheses.
    pub(super) fn foreign_instance(&mut self, takes: Takes) -> Option<NodeId> {
        let next = self.ahead(1);
        // In an expression, `<` after a type is a comparison.
        let may_open = next.token.kind.starts_type() || next.token.kind == Tok::Op(Op::Less) && takes.plus;
        if !may_open
            || !matches!(self.peek(), Tok::Name | Tok::Capital)
            || next.starts_line
            || self.at_quantifier()
        {
            return None;
        }
        let closer = self.closer_of_arguments().filter(|&at| at > 2);
        if !self.at_list_word() {
            let closer = closer.filter(|_| next.token.kind != Tok::OpenParen && takes.plus)?;
            let cause = self.report_habit(1, Slip::TypeArguments);
            self.reread(1, Tok::OpenParen, cause);
            self.reread(closer, Tok::CloseParen, cause);
            return None;
        }
        let cause = self.report_habit(0, Slip::ListType);
        let start = self.start();
        let element = if let Some(closer) = closer {
            self.reread(1, Tok::OpenBracket, cause);
            self.reread(closer, Tok::CloseBracket, cause);
            self.skip();
            self.delimited(Tok::CloseBracket, Self::bracketed_type)
        } else {
            self.respell(Tok::OpenBracket);
            let element = self.nested(|parser| parser.type_atom(takes));
            self.resume(cause).insert(Tok::CloseBracket);
            element
        };
        Some(self.node(SORT, Kind::List, start, &[element]))
    }

    /// Reads `T list` and `T[]` as `[T]`.
    pub(super) fn postfix_lists(&mut self, mut element: NodeId) -> NodeId {
        let mut habit = None;
        loop {
            let is_brackets = self.at(Tok::OpenBracket)
                && self.peek_ahead(1) == Tok::CloseBracket
                && self.follows_directly();
            let is_word = self.at(Tok::Name)
                && matches!(self.word(), "list" | "array" | "option")
                && !self.current.starts_line;
            if !is_brackets && !is_word || self.too_deep {
                return element;
            }
            if self.at_word("option") {
                self.report_here(Slip::PostfixOption);
                self.bump();
                let first = self.nodes[element.index()].first_descendant;
                return self.invalid_since(SORT, self.start_of(element), first.index());
            }
            let start = self.start_of(element);
            let cause = *habit.get_or_insert_with(|| self.report_habit(0, Slip::ListType));
            self.resume(cause).insert_before(element, Tok::OpenBracket);
            if is_brackets {
                self.skip();
            }
            self.respell(Tok::CloseBracket);
            element = self.node(SORT, Kind::List, start, &[element]);
        }
    }

    /// Reads `A * B` as `(A, B)`.
    pub(super) fn starred_tuple(&mut self, first: NodeId, takes: Takes) -> NodeId {
        let start = self.start_of(first);
        let cause = self.report_habit(0, Slip::StarredTuple);
        let follows_parenthesis =
            start.checked_sub(1).is_some_and(|at| self.tokens[at as usize].kind == Tok::OpenParen);
        let ends = |kind: Tok| !kind.starts_type() && kind != Tok::Op(Op::Multiply);
        let is_enclosed =
            follows_parenthesis && matches!(self.find_ahead(0, ends), Some((_, Tok::CloseParen)));
        if !is_enclosed {
            self.insert_before(first, Tok::OpenParen);
        }
        let items = self.starred_items(first, takes, cause);
        if is_enclosed {
            return items;
        }
        self.resume(cause).insert(Tok::CloseParen);
        self.node(SORT, Kind::Parens, start, &[items])
    }

    fn starred_items(&mut self, first: NodeId, takes: Takes, cause: usize) -> NodeId {
        let mut items = vec![first];
        while self.at(Tok::Op(Op::Multiply)) {
            self.resume(cause).respell(Tok::Comma);
            items.push(self.projected_type(takes));
        }
        self.tuple(SORT, &items)
    }

    /// Whether another type follows on this line, as in Haskell's `Node Int Tree`.
    pub(super) fn loose_type_follows(&self, distance: usize) -> bool {
        let next = self.ahead(distance);
        next.token.kind.starts_type()
            && !next.starts_line
            && !matches!(
                self.word_ahead(distance),
                "list" | "array" | "option" | "when" | "as" | "and" | "deriving"
            )
    }

    /// Reads the `of A * B` of OCaml, or the `A B` of Haskell, as `(A, B)`.
    pub(super) fn loose_payload(&mut self) -> NodeId {
        let has_of = self.at_word("of");
        let cause = self.report_habit(0, if has_of { Slip::PayloadOf } else { Slip::TypeArguments });
        if has_of {
            self.context.habit = Some(cause).filter(|_| self.closer() == Some(Tok::In));
            self.respell(Tok::OpenParen)
        } else {
            self.insert(Tok::OpenParen)
        }
        let payload = self.nested(|parser| {
            if has_of {
                let first = parser.projected_type(EVERYTHING);
                return parser.starred_items(first, EVERYTHING, cause);
            }
            let mut items = Vec::new();
            loop {
                let is_name = matches!(parser.peek(), Tok::Name | Tok::Capital);
                items.push(if is_name {
                    parser.named_leaf(SORT, Kind::Name)
                } else {
                    parser.type_atom(EVERYTHING)
                });
                if !parser.loose_type_follows(0) {
                    return parser.tuple(SORT, &items);
                }
                parser.resume(cause).insert(Tok::Comma);
            }
        });
        self.resume(cause).insert(Tok::CloseParen);
        payload
    }
}
