//! Keywords that are used as names. Each is reported once, and read as a name wherever it can only be one.

use super::Parser;
use crate::syntax::{Op, Slip, Tok};

impl Parser<'_> {
    fn read_keyword_as_name(&mut self, slip: Slip) {
        if !self.keyword_names.contains(&self.peek()) {
            self.keyword_names.push(self.peek());
            self.report_here(slip);
        }
        self.uncount();
        self.current.token.kind = Tok::Name;
        self.input[self.position] = self.current;
    }

    /// Where a pattern or a type binder is expected.
    pub(super) fn accept_keyword_as_binder(&mut self) {
        use Tok::*;
        if !self.peek().is_keyword() {
            return;
        }
        let (follows_let, next) = (self.previous().kind == Let, self.peek_ahead(1));
        let ends_pattern = matches!(next, Arrow | FatArrow | Comma | Cons | CloseParen | CloseBracket);
        let is_name = match self.peek() {
            _ if matches!(next, Equals | Colon) => true,
            // While a form is half typed, its closer may stand here.
            End => ends_pattern && self.unclosed.cases < 0,
            In | Then | Else | Let | If => ends_pattern,
            _ => ends_pattern || follows_let && !self.current.starts_line && self.parameters_follow(1),
        };
        match next {
            Equals | Colon if follows_let => self.read_keyword_as_name(Slip::KeywordDefined),
            _ if is_name => self.read_keyword_as_name(Slip::KeywordAsName),
            _ => {}
        }
    }

    /// Where an item of a tuple starts.
    pub(super) fn accept_keyword_as_label(&mut self) {
        let starts_item = || matches!(self.previous().kind, Tok::OpenParen | Tok::Comma);
        if self.peek().is_keyword() && self.peek_ahead(1) == Tok::Equals && starts_item() {
            self.read_keyword_as_name(Slip::KeywordAsName);
        }
    }

    /// After a `.`.
    pub(super) fn accept_keyword_as_projection(&mut self) {
        if self.peek().is_keyword() && self.follows_directly() {
            self.read_keyword_as_name(Slip::KeywordAsName);
        }
    }

    /// Where an expression is expected, for a keyword that is already a name.
    pub(super) fn accept_keyword_as_variable(&mut self) {
        if !self.keyword_names.contains(&self.peek()) {
            return;
        }
        let next = self.ahead(1);
        let is_ambiguous = matches!(next.token.kind, Tok::OpenParen | Tok::Op(Op::Subtract));
        let stands_alone = !is_ambiguous && !next.token.kind.starts_expression();
        let is_name = match self.peek() {
            Tok::In | Tok::Then | Tok::Else | Tok::End => true,
            Tok::Test | Tok::Case => {
                stands_alone || self.unclosed.cases > 0 && (is_ambiguous || next.starts_line)
            }
            Tok::Type => stands_alone || is_ambiguous,
            _ => stands_alone || next.token.kind == Tok::OpenParen && self.touches_next(0),
        };
        if is_name {
            self.read_keyword_as_name(Slip::KeywordAsName);
        }
    }
}
