//! A count of the forms that the text leaves open.

use crate::syntax::Tok;

/// How many more openers than closers the text has. Layout matters only while some are unclosed.
#[derive(Default)]
pub(super) struct Unclosed {
    /// `let` and `type`
    pub lets: i32,
    /// `case` and `test`
    pub cases: i32,
    pub parentheses: i32,
    pub brackets: i32,
}

impl Unclosed {
    pub fn count(&mut self, kind: Tok, times: i32) {
        match kind {
            Tok::Let | Tok::Type => self.lets += times,
            Tok::In => self.lets -= times,
            Tok::Case | Tok::Test => self.cases += times,
            Tok::End => self.cases -= times,
            Tok::OpenParen => self.parentheses += times,
            Tok::CloseParen => self.parentheses -= times,
            Tok::OpenBracket => self.brackets += times,
            Tok::CloseBracket => self.brackets -= times,
            _ => {}
        }
    }

    pub fn of_bracket(&self, closer: Tok) -> i32 {
        match closer {
            Tok::CloseParen => self.parentheses,
            Tok::CloseBracket => self.brackets,
            _ => 0,
        }
    }
}
