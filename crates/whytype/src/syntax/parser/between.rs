//! What to make of a token that follows an operand, but that is no operator and closes nothing.

use super::Parser;
use super::expression::{Level, Next};
use crate::syntax::{Kind, NodeId, Op, Slip, Tok};

impl Parser<'_> {
    /// Gives `None` once it has skipped or respelt the token, which then needs another look.
    #[cold]
    pub(super) fn after_slip(&mut self, left: NodeId) -> Option<Next> {
        let found = self.peek();
        if self.ends_foreign_part() {
            return Some(Next::Nothing);
        }
        if let Some((op, slip)) = self.foreign_operator() {
            let cause = self.report_habit(0, slip);
            self.reread(0, Tok::Op(op), cause);
            return None;
        }
        if let Some(colon) = self.ternary_colon() {
            return Some(Next::Ternary(colon));
        }
        Some(match found {
            Tok::UnknownOp if matches!(self.word(), "$" | "<|" | "..") => {
                Next::Unknown(Level::Else, Slip::UnknownOperator)
            }
            Tok::UnknownOp => Next::Unknown(Level::Product, Slip::UnknownOperator),
            Tok::MissingOp => Next::Unknown(Level::Product, Slip::MissingOperator),
            _ if self.at_infix_function() => Next::Unknown(Level::Product, Slip::InfixFunction),
            _ if self.at_where() => Next::Where,
            _ if self.at_trailing_if() => Next::TrailingIf,
            _ if !found.starts_expression() => {
                self.skip_unexpected();
                return None;
            }
            Tok::OpenBracket if self.follows_directly() => Next::Adjacent,
            // The form around lacks its closer. With none around, what follows keeps its scope.
            _ if matches!(found, Tok::Let | Tok::Type) || self.leaves_form(0) || self.starts_statement() => {
                if self.closer().is_some() {
                    Next::Nothing
                } else {
                    Next::Statement
                }
            }
            _ if self.lacks_comma(left) || self.starts_next_part(left) => Next::Nothing,
            _ => Next::Adjacent,
        })
    }

    /// Whether the current token is another language's way to end a part of the form around it.
    fn ends_foreign_part(&self) -> bool {
        self.at_word_before_arms() && self.is_awaited(Tok::Bar)
            || self.at_and_definition()
            || self.at_arm_without_bar()
            || self.at_comprehension()
            || self.is_awaited(Tok::Else) && self.at_elif()
            || self.closer() == Some(Tok::Then) && self.at(Tok::OpenBrace)
            || self.closer().is_some_and(|closer| self.at_wrong_bracket(closer))
    }

    fn foreign_operator(&self) -> Option<(Op, Slip)> {
        let op = match self.word() {
            "=" => return Some((Op::Equal, Slip::SingleEquals)),
            "^" if self.peek_ahead(1) == Tok::Int => Op::Power,
            "^" => Op::Concat,
            "&" => Op::And,
            "and" | "andalso" if !self.leaves_form(0) => Op::And,
            "or" | "orelse" if !self.leaves_form(0) => Op::Or,
            "|" if !self.arm_follows(1) && self.operand_follows(1) => Op::Or,
            "is" if self.at_foreign_word("is") => Op::Equal,
            "=>" if self.closer() == Some(Tok::Then) && !self.lacks_keyword() => Op::GreaterEqual,
            _ => return None,
        };
        Some((op, Slip::Spelling(Tok::Op(op))))
    }

    /// Whether the current token is the `mod` of `a mod b`, or a name between backticks as in Haskell.
    fn at_infix_function(&self) -> bool {
        (self.at(Tok::QuotedLabel) || matches!(self.word(), "mod" | "div" | "rem"))
            && !self.current.starts_line
            && self.operand_follows(1)
            && !(self.at(Tok::Name) && self.touches_next(0))
    }

    /// Whether something follows the closing brace of a body, or is a `return`.
    fn starts_statement(&self) -> bool {
        self.previous().kind == Tok::CloseBrace || self.at_foreign_word("return")
    }

    /// Whether the next item of a list or tuple follows `left` directly, rather than an argument.
    pub(super) fn lacks_comma(&self, left: NodeId) -> bool {
        let in_brackets = matches!(self.closer(), Some(Tok::CloseParen | Tok::CloseBracket));
        let ends_item = match self.kind_of(left) {
            _ if self.at(Tok::OpenParen) => self.is_data(left),
            Kind::Apply => self.closer() == Some(Tok::CloseBracket) || self.current.starts_line,
            _ => self.is_data(left) || self.current.starts_line,
        };
        in_brackets && !self.follows_directly() && (self.at_label() || ends_item && !self.in_arguments())
    }

    /// Whether the current term is the branch or the body whose keyword is missing before it.
    fn starts_next_part(&self, left: NodeId) -> bool {
        let may_be_argument =
            matches!(self.kind_of(left), Kind::Name | Kind::Constructor) || self.in_arguments();
        let part_follows = || match self.closer() {
            Some(Tok::In) => self.level_ahead(0).any(|(at, kind)| kind != Tok::Eof && self.leaves_form(at)),
            _ => false,
        };
        self.lacks_keyword() && !(may_be_argument && part_follows())
    }

    /// Whether the last operand is an argument with no parentheses, as in `f x`.
    pub(super) fn in_arguments(&self) -> bool {
        self.pending
            .last()
            .is_some_and(|form| form.level == Level::Adjacent && form.depth == self.context.depth)
    }

    /// Whether `node` is plainly no function.
    fn is_data(&self, node: NodeId) -> bool {
        use Kind::*;
        match self.kind_of(node) {
            Parens => self.kind_of(NodeId(node.0 - 1)) == Tuple,
            kind => matches!(kind, Int | Float | String | Bool | Unit | List),
        }
    }

    /// Whether the current `(` starts something else than the argument of `left`.
    pub(super) fn parenthesis_starts_next(&self, left: NodeId) -> bool {
        let starts_body = || self.unclosed.lets > 0 && self.closer() == Some(Tok::In) && self.leaves_form(0);
        let starts_branch = || self.is_data(left) && self.lacks_keyword();
        !self.follows_directly()
            && (starts_body()
                || self.in_arguments()
                || self.lacks_comma(left)
                || starts_branch()
                || self.at_arm_without_bar())
    }

    /// Whether the current `let` is the next definition, after one that is not finished.
    pub(super) fn at_next_definition(&self) -> bool {
        self.closer() == Some(Tok::In)
            && self.context.habit.is_none()
            && self.leaves_form(0)
            && self.lacks_keyword()
    }

    /// Whether the current `;` ends the form around it, as a statement ends in other languages.
    pub(super) fn semicolon_ends_form(&self) -> bool {
        match self.closer() {
            Some(Tok::In) => self.previous().kind != Tok::End && self.lacks_keyword(),
            Some(Tok::End) => {
                self.unclosed.cases > 0 && self.peek_ahead(1) == Tok::Test && !self.is_awaited(Tok::Bar)
            }
            _ => false,
        }
    }

    /// Skips the `;` that ends the last statement of a foreign body.
    pub(super) fn skip_last_semicolon(&mut self) -> bool {
        let is_last = self.peek_ahead(1) == Tok::CloseBrace || self.closer() == Some(Tok::Else);
        let habit = self.context.habit.filter(|_| is_last);
        habit.map(|cause| self.resume(cause).skip()).is_some()
    }

    /// Reports the second of several terms side by side.
    pub(super) fn report_adjacent(&mut self, left: NodeId) {
        if matches!(self.kind_of(left), Kind::Adjacent | Kind::Invalid) || self.at(Tok::Invalid) {
            return;
        }
        let is_index = self.at(Tok::OpenBracket) && self.follows_directly();
        self.report_here(if is_index {
            Slip::Index
        } else {
            Slip::Adjacent { before: self.previous().bytes }
        });
    }
}
