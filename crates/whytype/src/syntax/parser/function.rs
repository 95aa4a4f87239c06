//! `fun`, `fix` and `typfun`, and the ways that other languages write a function.

use super::expression::Level;
use super::pattern::Place;
use super::{Lexeme, Parser};
use crate::syntax::{Kind, NodeId, Slip, Tok};

impl Parser<'_> {
    /// `fun p ->`, `fix p ->` or `typfun q ->`
    pub(super) fn function_head(&mut self, kind: Kind) {
        let (start, opener) = (self.start(), self.current);
        self.bump();
        self.binder_and_arrow(kind, start, opener, None);
    }

    /// Whether the current name is the `abs` of `abs a, b -> e`, as some of Hazel's programs write `typfun`.
    pub(super) fn at_type_abstraction(&self) -> bool {
        let is_binder = |kind| matches!(kind, Tok::Name | Tok::Capital | Tok::Hole | Tok::Comma);
        self.at_word("abs")
            && self.peek_ahead(1) != Tok::Comma
            && matches!(self.find_ahead(1, |kind| !is_binder(kind)), Some((2.., Tok::Arrow)))
    }

    /// Whether the current name is another language's word for `fun`, with parameters after it.
    pub(super) fn at_foreign_fun(&self) -> bool {
        let separates = |kind| matches!(kind, Tok::Colon | Tok::Arrow | Tok::FatArrow | Tok::OpenBrace);
        let end = || self.find_ahead(1, |kind| !kind.starts_pattern() && kind != Tok::Comma);
        ["lambda", "fn", "func", "function"].iter().any(|word| self.at_foreign_word(word))
            && (self.peek_ahead(1), self.peek_ahead(2)) != (Tok::Name, Tok::OpenParen)
            && end().is_some_and(|(at, kind)| at > 1 && separates(kind))
    }

    /// Whether the parameters of `x => e` or `(x, y) => e` start here, with no `fun` before them.
    pub(super) fn at_bare_parameters(&self) -> bool {
        use Tok::*;
        let is_inside =
            |kind| matches!(kind, Name | Underscore | Comma | Colon | Capital | OpenBracket | CloseBracket);
        let length = match self.peek() {
            OpenParen => match (1..super::LOOKAHEAD).find(|&at| !is_inside(self.peek_ahead(at))) {
                Some(at) if self.peek_ahead(at) == CloseParen => at + 1,
                _ => return false,
            },
            Name | Underscore => 1,
            _ => return false,
        };
        matches!(self.peek_ahead(length), Arrow | FatArrow) && self.closer() != Some(Then)
    }

    /// Reads `lambda x:`, `function (x)` or `x =>` as `fun x ->`.
    pub(super) fn foreign_function(&mut self) {
        let (start, opener) = (self.start(), self.current);
        let cause = if self.at_foreign_fun() {
            let cause = self.report_habit(0, Slip::ForeignFunction);
            self.respell(Tok::Fun);
            cause
        } else {
            let cause = self.report_habit(0, Slip::MissingFun);
            self.insert(Tok::Fun);
            cause
        };
        match self.find_ahead(0, |kind| !kind.starts_pattern() && kind != Tok::Comma) {
            Some((at, Tok::FatArrow)) => self.reread(at, Tok::Arrow, cause),
            Some((at, Tok::Colon)) if self.text_of(opener.token.bytes) == "lambda" => {
                self.reread(at, Tok::Arrow, cause)
            }
            _ => {}
        }
        self.binder_and_arrow(Kind::Fun, start, opener, Some(cause));
    }

    fn binder_and_arrow(&mut self, kind: Kind, start: u32, opener: Lexeme, mut habit: Option<usize>) {
        // `fun x = e` would read as a pattern with a label.
        if self.peek_ahead(1) == Tok::Equals && self.stand_in_for(Tok::Arrow, |at, _| at == 1).is_some() {
            let cause = self.report_habit(1, Slip::InPlaceOf(Tok::Arrow));
            self.reread(1, Tok::Arrow, cause);
        }
        let binder = if kind == Kind::TypFun { self.type_binder() } else { self.pattern(Place::Fun) };
        self.push_pending(kind, Level::Function, start, [Some(binder), None]);
        let mut further = if kind == Kind::TypFun { self.further_binders() } else { Vec::new() };
        let is_arrow = |kind| matches!(kind, Tok::Arrow | Tok::FatArrow);
        let arrow_follows =
            || self.find_ahead(0, |kind| !kind.starts_pattern()).is_some_and(|(_, it)| is_arrow(it));
        if kind == Kind::Fun && self.peek().starts_pattern() && !self.current.starts_line && arrow_follows() {
            let cause = habit.unwrap_or_else(|| self.report_habit(0, Slip::SeveralParameters));
            self.resume(cause).insert(Tok::Arrow);
            further = self.loose_parameters(cause);
            if is_arrow(self.peek()) {
                self.resume(cause).skip();
            }
        } else if self.at(Tok::OpenBrace) {
            let cause = *habit.get_or_insert_with(|| self.report_habit(0, Slip::InPlaceOf(Tok::Arrow)));
            self.resume(cause).insert(Tok::Arrow);
        } else {
            self.expect(Tok::Arrow, opener);
        }
        for (start, binder) in further {
            self.push_pending(kind, Level::Function, start, [Some(binder), None]);
        }
        self.next_habit = habit.map(|cause| (self.position, cause));
    }

    /// Reads each pattern of `x y z` as `fun x ->`.
    pub(super) fn loose_parameters(&mut self, cause: usize) -> Vec<(u32, NodeId)> {
        let mut parameters = Vec::new();
        while self.peek().starts_pattern() && !self.current.starts_line {
            let start = self.start();
            self.resume(cause).insert(Tok::Fun);
            parameters.push((start, self.pattern_atom()));
            self.resume(cause).insert(Tok::Arrow);
        }
        parameters
    }
}
