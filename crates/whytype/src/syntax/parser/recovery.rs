//! What to do about a token that does not fit: report it once, then supply, respell or skip tokens.
//!
//! Each such token is noted on its error, so that writing them down mends that error.

use super::{LOOKAHEAD, Lexeme, Parser, closer_bit};
use crate::syntax::{Bytes, Kind, NodeId, Presence, Slip, Sort, SyntaxError, Tok, Token};

impl Parser<'_> {
    /// A second error at one token is part of the first. Returns the error, for [`Parser::resume`].
    pub(super) fn report(&mut self, bytes: Bytes, slip: Slip) -> usize {
        if self.last_error.replace(self.position) != Some(self.position) && !self.too_deep {
            self.cause = self.errors.len();
            self.errors.push(SyntaxError::new(bytes, slip));
        }
        self.cause
    }

    /// An error about the current token.
    pub(super) fn report_here(&mut self, slip: Slip) -> usize {
        self.report(self.current.token.bytes, slip)
    }

    /// An error about something that should follow the last token.
    pub(super) fn report_after(&mut self, slip: Slip) -> usize {
        self.report(self.previous().bytes, slip)
    }

    /// Goes back to mending an earlier error.
    pub(super) fn resume(&mut self, cause: usize) -> &mut Self {
        self.cause = cause;
        self
    }

    /// Notes the next token on the error that it mends.
    fn note_mended(&mut self) {
        let position = self.start();
        if let Some(error) = self.errors.get_mut(self.cause) {
            error.mended.push(position);
        }
    }

    /// Adds a token that has no text, and that need not be written.
    pub(super) fn supply(&mut self, kind: Tok) {
        let end = self.tokens.last().map_or(0, |last| last.bytes.end);
        self.emit(Token { kind, presence: Presence::Missing, bytes: Bytes { start: end, end } });
    }

    /// Adds a token that should have been written.
    pub(super) fn insert(&mut self, kind: Tok) {
        self.note_mended();
        self.supply(kind);
    }

    /// Reads the current token as `kind`.
    pub(super) fn respell(&mut self, kind: Tok) {
        self.note_mended();
        self.take(Token { kind, presence: Presence::Misspelt, ..self.current.token });
    }

    pub(super) fn misspelt(&mut self, kind: Tok, slip: Slip) -> usize {
        let cause = self.report_here(slip);
        self.respell(kind);
        cause
    }

    /// Leaves out a token that need not be removed.
    pub(super) fn pass_over(&mut self) {
        self.take(Token { presence: Presence::Skipped, ..self.current.token });
    }

    /// Leaves out a token that should not have been written.
    pub(super) fn skip(&mut self) {
        let follows_error = self.last_error == Some(self.position);
        self.note_mended();
        self.pass_over();
        if follows_error {
            self.last_error = Some(self.position);
        }
    }

    pub(super) fn skip_unexpected(&mut self) {
        self.report_here(Slip::Unexpected(self.peek()));
        self.skip();
    }

    /// Takes the current keyword out of the counts of unclosed forms, since it opens or closes none.
    pub(super) fn uncount(&mut self) {
        match self.peek() {
            Tok::Let | Tok::Type => self.unclosed_lets -= 1,
            Tok::In => self.unclosed_lets += 1,
            Tok::Case | Tok::Test => self.unclosed_cases -= 1,
            Tok::End => self.unclosed_cases += 1,
            _ => {}
        }
    }

    /// A hole in place of a term.
    pub(super) fn missing(&mut self, sort: Sort) -> NodeId {
        let follows_link = self.position == 0 || matches!(self.previous().kind, Tok::In | Tok::Semicolon);
        // A program may be empty, or end just after `in` or `;`.
        if self.at(Tok::Eof) && follows_link && sort == Sort::Expression {
            let start = self.start();
            self.supply(Tok::Hole);
            return self.node(sort, Kind::Hole, start, &[]);
        }
        match self.position {
            0 => self.report_here(Slip::MissingFirstTerm(sort)),
            _ => self.report_after(Slip::MissingTerm(sort)),
        };
        self.hole(sort)
    }

    pub(super) fn hole(&mut self, sort: Sort) -> NodeId {
        let start = self.start();
        self.insert(Tok::Hole);
        self.node(sort, Kind::Hole, start, &[])
    }

    pub(super) fn invalid(&mut self, sort: Sort, slip: Slip) -> NodeId {
        self.report_here(slip);
        self.leaf(sort, Kind::Invalid, 1)
    }

    /// Takes `kind`, which the form that starts at `opener` needs next.
    pub(super) fn expect(&mut self, kind: Tok, opener: Lexeme) {
        if self.eat(kind) {
            return;
        }
        if let Some(distance) = self.distance_on_line(kind) {
            self.report_here(Slip::Expected(kind));
            (0..distance).for_each(|_| self.skip());
            return self.bump();
        }
        self.report_after(Slip::Unclosed { wanted: kind, opener: opener.token.bytes });
        self.unclosed_lets -= isize::from(kind == Tok::In);
        self.unclosed_cases -= isize::from(kind == Tok::End);
        self.insert(kind);
    }

    /// How far ahead `kind` is, if only loose words lie before it.
    pub(super) fn distance_on_line(&self, kind: Tok) -> Option<usize> {
        let mut open_brackets = 0;
        for distance in 0..LOOKAHEAD {
            let Lexeme { token, starts_line, .. } = self.ahead(distance);
            match token.kind {
                found if found == kind && open_brackets == 0 => return Some(distance),
                Tok::OpenParen | Tok::OpenBracket if !starts_line => open_brackets += 1,
                Tok::CloseParen | Tok::CloseBracket if open_brackets > 0 => open_brackets -= 1,
                Tok::Equals | Tok::FatArrow | Tok::Arrow if closer_bit(kind) != 0 => break,
                found if starts_line || found.is_keyword() || self.is_awaited(found) => break,
                _ => {}
            }
        }
        None
    }
}
