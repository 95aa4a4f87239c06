//! The expressions that start with a keyword, and their counterparts in OCaml.

use super::expression::Level;
use super::pattern::Place;
use super::{LOOKAHEAD, Lexeme, Parser};
use crate::syntax::{Kind, NodeId, Slip, Sort, Tok};

const SORT: Sort = Sort::Expression;

impl Parser<'_> {
    /// `let p = e in`
    pub(super) fn let_head(&mut self) {
        let (mut start, opener) = (self.start(), self.current);
        self.bump();
        if self.at_word("rec") && matches!(self.peek_ahead(1), Tok::Name | Tok::OpenParen) {
            self.report_here(Slip::LetRec);
            self.skip();
        }
        loop {
            let (pattern, definition, more) = self.awaiting(opener, &[Tok::In], |parser| {
                let (pattern, definition) = parser.binding(opener);
                (pattern, definition, parser.at_word("and") && parser.continues_definitions())
            });
            self.push_pending(Kind::Let, Level::Definition, start, [Some(pattern), Some(definition)]);
            if !more {
                return self.expect(Tok::In, opener);
            }
            self.report_here(Slip::AndDefinition);
            self.insert(Tok::In);
            start = self.start();
            self.respell(Tok::Let);
        }
    }

    fn binding(&mut self, opener: Lexeme) -> (NodeId, NodeId) {
        if self.peek().is_keyword() && matches!(self.peek_ahead(1), Tok::Equals | Tok::Colon) {
            self.report_here(Slip::KeywordDefined);
            self.uncount();
            self.current.token.kind = Tok::Name;
        }
        if self.at_function_definition() {
            return self.function_definition(opener);
        }
        let next = self.ahead(1);
        if self.at(Tok::Name) && next.token.kind.starts_pattern() && !next.starts_line {
            return self.binding_with_parameters(opener);
        }
        let pattern = self.pattern(Place::Let);
        self.expect(Tok::Equals, opener);
        (pattern, self.expression())
    }

    /// Reads `f x y = e` as `f = fun x -> fun y -> e`.
    fn binding_with_parameters(&mut self, opener: Lexeme) -> (NodeId, NodeId) {
        let pattern = self.named_leaf(Sort::Pattern, Kind::Name);
        self.report_here(Slip::LooseParameters);
        self.insert(Tok::Equals);
        let parameters = self.loose_parameters();
        match self.distance_on_line(Tok::Equals) {
            Some(distance) => (0..=distance).for_each(|_| self.skip()),
            None => self.expect(Tok::Equals, opener),
        }
        let mut definition = self.expression();
        for (start, parameter) in parameters.into_iter().rev() {
            definition = self.node(SORT, Kind::Fun, start, &[parameter, definition]);
        }
        (pattern, definition)
    }

    /// Reads each pattern of `x y z` as `fun x ->`.
    fn loose_parameters(&mut self) -> Vec<(u32, NodeId)> {
        let mut parameters = Vec::new();
        while self.peek().starts_pattern() && !self.current.starts_line {
            let start = self.start();
            self.insert(Tok::Fun);
            parameters.push((start, self.pattern_atom()));
            self.insert(Tok::Arrow);
        }
        parameters
    }

    /// `type q = t in`
    pub(super) fn alias_head(&mut self) {
        let (start, opener) = (self.start(), self.current);
        let (binder, definition) = self.delimited(Tok::In, |parser| {
            let binder = parser.alias_binder();
            parser.expect(Tok::Equals, opener);
            (binder, parser.alias_definition())
        });
        self.push_pending(Kind::Alias, Level::Definition, start, [Some(binder), Some(definition)]);
    }

    /// `if c then a else`
    pub(super) fn if_head(&mut self) {
        let (start, opener) = (self.start(), self.current);
        self.bump();
        let condition = self.awaiting(opener, &[Tok::Then, Tok::Else], Self::expression);
        self.expect(Tok::Then, opener);
        let consequent = self.awaiting(opener, &[Tok::Else], Self::expression);
        self.expect(Tok::Else, opener);
        self.push_pending(Kind::If, Level::Else, start, [Some(condition), Some(consequent)]);
    }

    /// `fun p ->`, `fix p ->` or `typfun q ->`
    pub(super) fn function_head(&mut self, kind: Kind) {
        let (start, opener) = (self.start(), self.current);
        self.bump();
        let binder = if kind == Kind::TypFun { self.type_binder() } else { self.pattern(Place::Fun) };
        self.push_pending(kind, Level::Function, start, [Some(binder), None]);
        if kind == Kind::TypFun {
            for (start, binder) in self.further_binders() {
                self.push_pending(kind, Level::Function, start, [Some(binder), None]);
            }
        }
        let has_more = kind == Kind::Fun && self.peek().starts_pattern();
        if has_more && self.distance_on_line(Tok::Arrow).is_some() {
            self.report_here(Slip::SeveralParameters);
            self.insert(Tok::Arrow);
            for (start, parameter) in self.loose_parameters() {
                self.push_pending(kind, Level::Function, start, [Some(parameter), None]);
            }
            if self.at(Tok::Arrow) {
                self.skip();
            }
        } else if matches!(self.peek(), Tok::FatArrow | Tok::Dot | Tok::Equals) {
            self.misspelt(Tok::Arrow, Slip::BinderArrow);
        } else {
            self.expect(Tok::Arrow, opener);
        }
    }

    /// `test e end`, or `hint "words" test e end`
    pub(super) fn test(&mut self) -> NodeId {
        let start = self.start();
        while !self.at(Tok::Test) {
            self.bump();
        }
        let condition = self.delimited(Tok::End, Self::expression);
        self.node(SORT, Kind::Test, start, &[condition])
    }

    pub(super) fn at_hinted_test(&self) -> bool {
        self.at_word("hint") && self.peek_ahead(1) == Tok::String && self.peek_ahead(2) == Tok::Test
    }

    pub(super) fn case(&mut self) -> NodeId {
        let (start, opener) = (self.start(), self.current);
        let is_nested = self.is_awaited(Tok::Bar);
        self.bump();
        let children = self.awaiting(opener, &[Tok::End, Tok::Bar], |parser| {
            let mut children = vec![parser.expression()];
            if parser.at_word("with") {
                parser.report_here(Slip::WordBeforeArms);
                parser.skip();
            }
            let first_indent = parser.current.indent;
            while parser.at(Tok::Bar) {
                // An arm that is further left than the first belongs to an outer `case`, if an `end` is missing.
                let bar = parser.current;
                if is_nested && parser.unclosed_cases > 0 && bar.starts_line && bar.indent < first_indent {
                    break;
                }
                children.push(parser.arm(None));
            }
            children
        });
        self.expect(Tok::End, opener);
        self.node(SORT, Kind::Case, start, &children)
    }

    /// An arm of a foreign `match` is mended as a part of that error.
    fn arm(&mut self, foreign_match: Option<usize>) -> NodeId {
        let (start, opener) = (self.start(), self.current);
        if !self.eat(Tok::Bar) {
            self.resume(foreign_match.unwrap_or(self.cause)).insert(Tok::Bar);
        }
        let pattern = self.pattern(Place::Arm);
        if self.at(Tok::Arrow) {
            let cause = foreign_match.unwrap_or_else(|| self.report_here(Slip::ArmArrow));
            self.resume(cause).respell(Tok::FatArrow);
        } else {
            self.expect(Tok::FatArrow, opener);
        }
        let body = self.expression();
        self.node(SORT, Kind::Arm, start, &[pattern, body])
    }

    /// Whether the current name starts `match … with` or `function |`.
    pub(super) fn at_foreign_match(&self) -> bool {
        if self.at_word("function") {
            return self.peek_ahead(1) == Tok::Bar && !self.is_awaited(Tok::Bar);
        }
        self.at_word("match")
            && (1..LOOKAHEAD)
                .take_while(|&at| !matches!(self.peek_ahead(at), Tok::Bar | Tok::In | Tok::Then | Tok::Let))
                .any(|at| at > 1 && self.word_ahead(at) == "with")
    }

    pub(super) fn foreign_match(&mut self) -> NodeId {
        let (start, opener, word) = (self.start(), self.current, self.word());
        let has_scrutinee = word == "match";
        let cause = self.misspelt(Tok::Case, Slip::ForeignMatch);
        let children = self.awaiting(opener, &[Tok::End, Tok::Bar], |parser| {
            let mut children = vec![if has_scrutinee { parser.expression() } else { parser.hole(SORT) }];
            if parser.at_word("with") {
                parser.resume(cause).skip();
            }
            while children.len() == 1 || parser.at(Tok::Bar) {
                children.push(parser.arm(Some(cause)));
            }
            children
        });
        if self.is_awaited(Tok::End) || !self.eat(Tok::End) {
            self.resume(cause).insert(Tok::End);
        }
        self.node(SORT, Kind::Case, start, &children)
    }
}
