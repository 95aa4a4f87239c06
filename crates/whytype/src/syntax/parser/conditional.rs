//! `if`, and the ways that other languages write it.

use super::Parser;
use super::expression::Level;
use crate::syntax::{Kind, NodeId, Slip, Sort, Tok};

impl Parser<'_> {
    /// `if c then a else`
    pub(super) fn if_head(&mut self) {
        let (mut start, mut opener) = (self.start(), self.current);
        self.bump();
        let mut habit = None;
        loop {
            habit = self.foreign_then(habit);
            let condition = self.awaiting(opener, &[Tok::Then, Tok::Else], Self::expression);
            match habit {
                Some(cause) if self.at(Tok::OpenBrace) => self.resume(cause).insert(Tok::Then),
                _ => self.expect(Tok::Then, opener),
            }
            let consequent = self.awaiting(opener, &[Tok::Else], |parser| {
                parser.context.habit = habit.or(parser.context.habit);
                parser.expression()
            });
            self.push_pending(Kind::If, Level::Else, start, [Some(condition), Some(consequent)]);
            if !self.at_elif() {
                break;
            }
            opener = self.current;
            let cause = habit.unwrap_or_else(|| self.report_habit(0, Slip::Elif));
            self.resume(cause).respell(Tok::Else);
            start = self.start();
            self.insert(Tok::If);
        }
        match habit.or(self.context.habit) {
            // After `if c: return a`, the next statement is the other branch.
            Some(cause) if self.peek().starts_expression() => self.resume(cause).insert(Tok::Else),
            _ => self.expect(Tok::Else, opener),
        }
        if self.at(Tok::Colon) {
            let cause = habit.unwrap_or_else(|| self.report_habit(0, Slip::Unexpected(Tok::Colon)));
            self.resume(cause).skip();
        }
        self.next_habit = habit.map(|cause| (self.position, cause));
    }

    pub(super) fn at_elif(&self) -> bool {
        ["elif", "elsif", "elseif"].iter().any(|word| self.at_foreign_word(word))
    }

    /// Reads what stands for the `then` of this condition, such as Python's `:`. Returns the error for it.
    fn foreign_then(&mut self, earlier: Option<usize>) -> Option<usize> {
        let Some(at) = self.stand_in_for_then() else { return earlier };
        let cause = earlier.unwrap_or_else(|| self.report_habit(at, Slip::InPlaceOf(Tok::Then)));
        if self.peek_ahead(at) != Tok::OpenBrace {
            self.reread(at, Tok::Then, cause);
        }
        Some(cause)
    }

    fn stand_in_for_then(&self) -> Option<usize> {
        let keyword = self.find_ahead(0, Tok::is_keyword);
        if matches!(keyword, Some((_, Tok::Then))) {
            return None;
        }
        let mut condition = self.level_ahead(0).take_while(|&(_, kind)| !kind.is_keyword());
        let found = condition.find(|&(at, kind)| {
            let ends_header = || self.ahead(at + 1).starts_line || self.word_ahead(at + 1) == "return";
            at > 0
                && self.peek_ahead(at - 1).ends_term()
                && match kind {
                    // Otherwise it may be an annotation, in a condition that holds a keyword.
                    Tok::Colon => ends_header() || matches!(keyword, Some((_, Tok::Else))),
                    Tok::Arrow | Tok::FatArrow => matches!(keyword, Some((_, Tok::Else))),
                    _ => kind == Tok::OpenBrace || self.word_ahead(at) == "do",
                }
        });
        found.map(|(at, _)| at)
    }

    /// The distance of the `:` that goes with the current `?`, as in `c ? a : b`.
    pub(super) fn ternary_colon(&self) -> Option<usize> {
        let ends = |kind: Tok| kind.is_keyword() || matches!(kind, Tok::Colon | Tok::Comma | Tok::Hole);
        let (at, kind) = self.find_ahead(1, ends).filter(|_| self.at(Tok::Hole))?;
        (kind == Tok::Colon && at > 1).then_some(at)
    }

    /// Reads `condition ? a :` as `if condition then a else`.
    pub(super) fn ternary(&mut self, condition: NodeId, colon: usize) {
        let (start, opener) = (self.start_of(condition), self.current);
        let cause = self.report_habit(0, Slip::Ternary);
        self.insert_before(condition, Tok::If);
        self.reread(colon, Tok::Else, cause);
        self.respell(Tok::Then);
        let consequent = self.awaiting(opener, &[Tok::Else], Self::expression);
        self.expect(Tok::Else, opener);
        self.push_pending(Kind::If, Level::Else, start, [Some(condition), Some(consequent)]);
    }

    /// Whether the current `if` is that of Python's `a if c else b`.
    pub(super) fn at_trailing_if(&self) -> bool {
        let ends = |kind: Tok| kind.is_keyword() || matches!(kind, Tok::Colon | Tok::OpenBrace);
        self.at(Tok::If)
            && !self.current.starts_line
            && matches!(self.find_ahead(1, ends), Some((_, Tok::Else)))
    }

    /// The parts are in the wrong order for an `if`, so they are only side by side.
    pub(super) fn trailing_if(&mut self, consequent: NodeId) {
        let (start, opener) = (self.start_of(consequent), self.current);
        self.report_here(Slip::TrailingIf);
        self.bump();
        let condition = self.awaiting(opener, &[Tok::Else], Self::expression);
        let both = self.node(Sort::Expression, Kind::Adjacent, start, &[consequent, condition]);
        self.expect(Tok::Else, opener);
        self.push_pending(Kind::Adjacent, Level::Else, start, [Some(both), None]);
    }
}
