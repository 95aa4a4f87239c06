//! Types as they are written.

use super::Parser;
use crate::syntax::{Kind, NodeId, Op, Slip, Sort, Tok, is_capitalised};

const SORT: Sort = Sort::Type;
const PLUS: Tok = Tok::Op(Op::Add);

/// Which infix tokens carry a type on, rather than end it.
#[derive(Clone, Copy)]
pub(super) struct Takes {
    arrow: bool,
    pub plus: bool,
    /// The `|` between variants in other languages.
    bar: bool,
}

pub(super) const EVERYTHING: Takes = Takes { arrow: true, plus: true, bar: false };

impl Parser<'_> {
    /// A type between two delimiters.
    pub(super) fn bracketed_type(&mut self) -> NodeId {
        self.tuple_of(SORT, |parser| parser.maybe_labelled(SORT, |parser| parser.arrow_type(EVERYTHING)))
    }

    pub(super) fn alias_definition(&mut self) -> NodeId {
        const TAKES: Takes = Takes { bar: true, ..EVERYTHING };
        self.tuple_of(SORT, |parser| parser.maybe_labelled(SORT, |parser| parser.arrow_type(TAKES)))
    }

    /// Takes a `:` that a type follows. Before what can only be a list, it is Haskell's way to write `::`.
    pub(super) fn eat_colon(&mut self) -> bool {
        if !self.at(Tok::Colon) || self.at_colon_equals() {
            return false;
        }
        let is_value =
            |kind| matches!(kind, Tok::Int | Tok::Float | Tok::String | Tok::Underscore | Tok::CloseBracket);
        let is_list = match self.peek_ahead(1) {
            Tok::OpenBracket => is_value(self.peek_ahead(2)) && self.peek_ahead(3) != Tok::Equals,
            Tok::Underscore => true,
            next => is_value(next) && self.peek_ahead(2) == Tok::Colon,
        };
        if is_list {
            let cause = self.report_habit(0, Slip::ColonForCons);
            self.reread(0, Tok::Cons, cause);
        }
        self.eat(Tok::Colon)
    }

    /// The type after `:` in an expression.
    pub(super) fn ascribed_type(&mut self) -> NodeId {
        self.arrow_type(Takes { plus: false, ..EVERYTHING })
    }

    /// The type after `:` in a pattern.
    pub(super) fn annotation(&mut self, arrow: bool) -> NodeId {
        self.arrow_type(Takes { arrow, ..EVERYTHING })
    }

    pub(super) fn type_binder(&mut self) -> NodeId {
        self.accept_keyword_as_binder();
        match self.peek() {
            Tok::Name | Tok::Capital => self.named_leaf(Sort::TypeBinder, Kind::Name),
            Tok::Hole => self.leaf(Sort::TypeBinder, Kind::Hole, 1),
            Tok::Invalid => self.invalid(Sort::TypeBinder, Slip::InvalidWord),
            _ => self.missing(Sort::TypeBinder),
        }
    }

    fn arrow_type(&mut self, takes: Takes) -> NodeId {
        let mut parameters = Vec::new();
        let mut result = self.sum_type(takes);
        while takes.arrow && self.eat_arrow() {
            parameters.push(result);
            result = self.sum_type(takes);
        }
        for parameter in parameters.into_iter().rev() {
            result = self.node(SORT, Kind::Arrow, self.start_of(parameter), &[parameter, result]);
        }
        result
    }

    fn eat_arrow(&mut self) -> bool {
        // Only in the head of a definition can a `=>` be nothing else.
        if self.at(Tok::FatArrow) && self.closer() == Some(Tok::In) && self.equals_follows() {
            let cause = self.report_habit(0, Slip::Spelling(Tok::Arrow));
            self.reread(0, Tok::Arrow, cause);
        }
        self.eat(Tok::Arrow)
    }

    fn equals_follows(&self) -> bool {
        matches!(self.find_ahead(0, |kind| kind == Tok::Equals || kind.is_keyword()), Some((_, Tok::Equals)))
    }

    fn sum_type(&mut self, takes: Takes) -> NodeId {
        let start = self.start();
        let eat_plus = |parser: &mut Self| {
            if !(takes.bar && parser.at(Tok::Bar)) {
                return parser.eat(PLUS);
            }
            parser.context.habit = Some(parser.report_habit(0, Slip::VariantBar));
            parser.respell(PLUS);
            true
        };
        let has_leading_plus = eat_plus(self);
        let first = self.extended_type(takes);
        let mut variants = Vec::new();
        while (has_leading_plus || takes.plus) && eat_plus(self) {
            variants.push(self.extended_type(takes));
        }
        if variants.is_empty() && !has_leading_plus {
            return first;
        }
        variants.insert(0, first);
        for &variant in &variants {
            let node = self.nodes[variant.index()];
            if node.kind == Kind::Name
                && is_constructor(self.text_of(self.tokens[node.first_token as usize].bytes))
            {
                self.nodes[variant.index()].kind = Kind::Constructor;
            }
        }
        self.node(SORT, Kind::Sum, start, &variants)
    }

    /// `A ... B ... C`
    fn extended_type(&mut self, takes: Takes) -> NodeId {
        let (start, mut left) = (self.start(), self.projected_type(takes));
        // In an expression, `*` and `...` end the type as `+` does.
        if takes.plus && self.at(Tok::Op(Op::Multiply)) {
            return self.starred_tuple(left, takes);
        }
        while takes.plus && self.eat(Tok::Ellipsis) {
            let right = self.projected_type(takes);
            left = self.node(SORT, Kind::Extend, start, &[left, right]);
        }
        left
    }

    /// `T.l.m`
    pub(super) fn projected_type(&mut self, takes: Takes) -> NodeId {
        let (start, mut tuple) = (self.start(), self.type_atom(takes));
        while self.at(Tok::Dot) && takes.plus && self.touches_next(0) {
            self.bump();
            let label = self.projected_label();
            tuple = self.node(SORT, Kind::Project, start, &[tuple]);
            self.named(tuple, label);
        }
        if takes.plus || self.at(Tok::Name) { self.postfix_lists(tuple) } else { tuple }
    }

    pub(super) fn type_atom(&mut self, takes: Takes) -> NodeId {
        if self.at(Tok::OpenBrace) {
            self.reread_braces();
        }
        if let Some(other) = self.left_out_term(SORT).or_else(|| self.foreign_instance(takes)) {
            return other;
        }
        let (start, opener) = (self.start(), self.current);
        match self.peek() {
            Tok::Name if self.at_quantifier() => {
                let kind = if self.at_word("rec") { Kind::Rec } else { Kind::Forall };
                self.bump();
                let binders = [
                    vec![(start, self.type_binder())],
                    if kind == Kind::Forall { self.further_binders() } else { Vec::new() },
                ]
                .concat();
                self.expect(Tok::Arrow, opener);
                let body = self.nested(|parser| parser.arrow_type(takes));
                binders
                    .into_iter()
                    .rfold(body, |body, (start, binder)| self.node(SORT, kind, start, &[binder, body]))
            }
            Tok::Name | Tok::Capital if self.has_payload(takes) => {
                let name = self.bump_name();
                let payload = if self.at(Tok::OpenParen) {
                    self.argument(SORT, Self::type_arguments)
                } else {
                    self.loose_payload()
                };
                let node = self.node(SORT, Kind::Constructor, start, &[payload]);
                self.named(node, name)
            }
            Tok::Name | Tok::Capital => self.named_leaf(SORT, Kind::Name),
            Tok::Hole => self.leaf(SORT, Kind::Hole, 1),
            Tok::OpenParen => self.parenthesised(SORT, Self::bracketed_type),
            Tok::OpenBracket => {
                let element = self.delimited(Tok::CloseBracket, Self::bracketed_type);
                self.node(SORT, Kind::List, start, &[element])
            }
            Tok::Invalid if self.word().starts_with('\'') => {
                self.report_once(self.current.token.bytes, Slip::QuotedTypeVariable);
                self.leaf(SORT, Kind::Invalid, 1)
            }
            Tok::Invalid => self.invalid(SORT, Slip::InvalidWord),
            _ => self.missing(SORT),
        }
    }

    /// Some of Hazel's programs write `P(A, B)` as `P(A)(B)`.
    fn type_arguments(&mut self) -> NodeId {
        let mut arguments = vec![self.bracketed_type()];
        while self.at(Tok::CloseParen) && self.peek_ahead(1) == Tok::OpenParen && self.touches_next(0) {
            (0..2).for_each(|_| self.bump());
            arguments.push(self.bracketed_type());
        }
        self.tuple(SORT, &arguments)
    }

    pub(super) fn at_quantifier(&self) -> bool {
        match self.word() {
            "forall" | "rec" => true,
            "poly" => matches!(self.peek_ahead(1), Tok::Name | Tok::Capital | Tok::Hole),
            _ => false,
        }
    }

    fn has_payload(&self, takes: Takes) -> bool {
        let next = self.ahead(1);
        let opens = next.token.kind == Tok::OpenParen && !(next.starts_line && self.unclosed.lets > 0);
        if self.at(Tok::Name) {
            return opens && self.touches_next(0);
        }
        is_constructor(self.word()) && (opens || takes.plus && self.loose_type_follows(1))
    }
}

fn is_constructor(word: &str) -> bool {
    is_capitalised(word) && !matches!(word, "Int" | "Float" | "Bool" | "String")
}
