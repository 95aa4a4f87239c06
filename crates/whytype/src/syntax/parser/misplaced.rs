//! What to make of a token that stands where an operand should, but that starts none.

use super::expression::infix;
use super::{LOOKAHEAD, Parser};
use crate::syntax::{Kind, NodeId, Op, Slip, Sort, Tok};

impl Parser<'_> {
    #[cold]
    pub(super) fn misplaced_operand(&mut self) -> Option<NodeId> {
        if let Some(livelit) = self.left_out_term(Sort::Expression) {
            return Some(livelit);
        }
        if let Some(length) = self.operator_as_function() {
            let bytes = self.current.token.bytes.to(self.ahead(length - 1).token.bytes);
            self.report(bytes, Slip::OperatorAsFunction);
            return Some(self.leaf(Sort::Expression, Kind::Invalid, length));
        }
        if let Some(length) = self.section_length() {
            self.report_here(Slip::Section);
            return Some(self.leaf(Sort::Expression, Kind::Invalid, length));
        }
        if self.at(Tok::Dot) && self.peek_ahead(1) == Tok::Int {
            self.report_here(Slip::BarePoint);
            return Some(self.leaf(Sort::Expression, Kind::Invalid, 2));
        }
        if self.at(Tok::Op(Op::FloatSubtract)) {
            self.report_here(Slip::FloatNegation);
        }
        if self.at(Tok::Equals) && self.follows_directly() && matches!(self.previous().kind, Tok::Op(_)) {
            self.report(self.previous().bytes.to(self.current.token.bytes), Slip::Assignment);
            self.pass_over();
            return None;
        }
        let found = self.peek();
        if self.is_awaited(found)
            || infix(found).is_some()
            || matches!(found, Tok::Comma | Tok::Colon | Tok::MissingOp)
        {
            return Some(self.missing(Sort::Expression));
        }
        self.skip_unexpected();
        None
    }

    /// The number of tokens in the `+` of `(+)` or the `+ 1` of `(+ 1)`, which other languages take for functions.
    pub(super) fn section_length(&self) -> Option<usize> {
        let is_operator = matches!(self.peek(), Tok::Op(_) | Tok::Cons | Tok::Append);
        let is_sign = matches!(self.peek(), Tok::Op(Op::Subtract | Op::FloatSubtract));
        let ends_at = |at| matches!(self.peek_ahead(at), Tok::CloseParen | Tok::Comma);
        match self.previous().kind {
            Tok::OpenParen | Tok::Comma if is_operator && ends_at(1) => Some(1),
            Tok::OpenParen if is_operator && !is_sign && self.peek_ahead(1).ends_term() && ends_at(2) => {
                Some(2)
            }
            _ => None,
        }
    }

    /// The number of tokens in a run of symbols that is directly followed by `(` or `@<`.
    fn operator_as_function(&self) -> Option<usize> {
        let is_symbol = |token| {
            infix(token).is_some() || matches!(token, Tok::UnknownOp | Tok::Caret | Tok::Dot | Tok::Not)
        };
        let length =
            (0..LOOKAHEAD).take_while(|&at| is_symbol(self.peek_ahead(at)) && self.touches_next(at)).count();
        (length > 0 && matches!(self.peek_ahead(length), Tok::OpenParen | Tok::OpenAngle)).then_some(length)
    }
}
