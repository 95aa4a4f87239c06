//! Operators and their precedence.
//!
//! Forms that still wait for their last operand are kept on a stack of their own, so a chain of any
//! length takes no recursion.

use super::{Parser, is_label};
use crate::syntax::{Kind, NodeId, Op, Slip, Sort, Symbol, Tok};

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Definition,
    Label,
    Sequence,
    Function,
    Else,
    Or,
    And,
    Comparison,
    Concat,
    Cons,
    Sum,
    Product,
    Power,
    Negation,
    Adjacent,
}

/// A form that has all its children but the last.
pub(super) struct Pending {
    pub kind: Kind,
    pub level: Level,
    pub start: u32,
    pub children: [Option<NodeId>; 2],
    pub label: Symbol,
    /// The nesting at which it was read.
    pub depth: u32,
}

/// What follows an operand.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Infix(Kind, Level),
    Nothing,
    /// Another operand, with no operator before it.
    Adjacent,
    /// An operator that we do not have.
    Unknown(Level, Slip),
    /// More code, with no `;` before it.
    Statement,
    /// The `?` of `c ? a : b`, with the distance of the `:`.
    Ternary(usize),
    /// The `if` of `a if c else b`.
    TrailingIf,
    /// The `where` of `e where x = 1`.
    Where,
}

pub(super) fn infix(token: Tok) -> Option<(Kind, Level)> {
    use Op::*;
    Some(match token {
        Tok::Semicolon => (Kind::Sequence, Level::Sequence),
        Tok::Pipe => (Kind::Pipe, Level::Comparison),
        Tok::Append => (Kind::Append, Level::Concat),
        Tok::Cons => (Kind::Cons, Level::Cons),
        Tok::Ellipsis => (Kind::Extend, Level::Sum),
        Tok::Op(op) => {
            let level = match op {
                Or => Level::Or,
                And => Level::And,
                Concat => Level::Concat,
                Add | Subtract | FloatAdd | FloatSubtract => Level::Sum,
                Multiply | Divide | FloatMultiply | FloatDivide => Level::Product,
                Power | FloatPower => Level::Power,
                _ => Level::Comparison,
            };
            (Kind::Binary(op), level)
        }
        _ => return None,
    })
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> NodeId {
        self.tuple_of(Sort::Expression, Self::item)
    }

    /// An expression without a comma at its top. A labelled one is not yet wrapped in its tuple.
    pub(super) fn item(&mut self) -> NodeId {
        let base = self.pending.len();
        loop {
            let Some(operand) = self.operand(base) else { continue };
            let mut operand = self.postfix(operand);
            let mut next = self.after_operand(operand);
            while let Next::Where = next {
                let body = self.reduce(base, operand, |top| top > Level::Function);
                operand = self.trailing_definitions(body);
                next = self.after_operand(operand);
            }
            let (kind, level) = match next {
                Next::Nothing | Next::Where => return self.reduce(base, operand, |_| true),
                Next::Infix(kind, level) => (kind, level),
                Next::Adjacent => (Kind::Adjacent, Level::Adjacent),
                Next::Unknown(level, _) => (Kind::Adjacent, level),
                Next::Statement => (Kind::Sequence, Level::Sequence),
                Next::Ternary(_) | Next::TrailingIf => (Kind::Adjacent, Level::Or),
            };
            let groups_right = kind.spine(Sort::Expression) == Some(1);
            let left = self.reduce(base, operand, |top| top > level || top == level && !groups_right);
            match next {
                Next::Ternary(colon) => self.ternary(left, colon),
                Next::TrailingIf => self.trailing_if(left),
                _ => {
                    self.take_infix(next, left);
                    self.push_pending(kind, level, self.start_of(left), [Some(left), None]);
                }
            }
        }
    }

    pub(super) fn push_pending(
        &mut self,
        kind: Kind,
        level: Level,
        start: u32,
        children: [Option<NodeId>; 2],
    ) {
        self.pending.push(Pending {
            kind,
            level,
            start,
            children,
            label: Symbol::HOLE,
            depth: self.context.depth,
        });
    }

    /// Completes the pending forms above `base` while their level is `done`.
    fn reduce(&mut self, base: usize, mut operand: NodeId, done: impl Fn(Level) -> bool) -> NodeId {
        while self.pending.len() > base {
            let Some(form) = self.pending.pop_if(|form| done(form.level)) else { break };
            let last = self.tuple(Sort::Expression, &[operand]);
            let children: &[NodeId] = match form.children {
                [Some(first), Some(second)] => &[first, second, last],
                [Some(first), None] => &[first, last],
                _ => &[last],
            };
            operand = self.node(Sort::Expression, form.kind, form.start, children);
            self.named(operand, form.label);
        }
        operand
    }

    /// Parses an operand, or else the start of a prefix form, which is left pending.
    fn operand(&mut self, base: usize) -> Option<NodeId> {
        let (sort, start) = (Sort::Expression, self.start());
        if self.peek().is_keyword() {
            self.accept_keyword_as_label();
            self.accept_keyword_as_variable();
        }
        match self.peek() {
            Tok::Name if self.is_plain_word() => return Some(self.named_leaf(sort, Kind::Name)),
            Tok::Capital if self.is_plain_word() => return Some(self.named_leaf(sort, Kind::Constructor)),
            Tok::Name | Tok::Capital | Tok::Underscore | Tok::Hole | Tok::QuotedLabel => {
                return self.word_operand(base);
            }
            Tok::Undefined => return Some(self.leaf(sort, Kind::Undefined, 1)),
            Tok::OpenParen if self.at_bare_parameters() && self.allows_label(base) => self.foreign_function(),
            Tok::OpenParen => return Some(self.parenthesised(sort, Self::expression)),
            Tok::OpenBrace => return self.braced_operand(),
            Tok::OpenBracket => return Some(self.list(sort, Self::item)),
            Tok::Case => return Some(self.case()),
            Tok::Test => return Some(self.test()),
            Tok::Let | Tok::Type if self.at_next_definition() => return Some(self.missing(sort)),
            Tok::Let => self.let_head(),
            Tok::Type => self.alias_head(),
            Tok::If => self.if_head(),
            Tok::Fun if self.at_named_fun() => self.foreign_definition(),
            Tok::Fun => self.function_head(Kind::Fun),
            Tok::Fix => self.function_head(Kind::Fix),
            Tok::TypFun => self.function_head(Kind::TypFun),
            Tok::Op(Op::Subtract) if self.peek_ahead(1) != Tok::Float && self.section_length().is_none() => {
                self.bump();
                self.push_pending(Kind::Negate, Level::Negation, start, [None; 2]);
            }
            Tok::Not => {
                self.bump();
                self.push_pending(Kind::Not, Level::Product, start, [None; 2]);
            }
            _ => return self.literal(sort).or_else(|| self.misplaced_operand()),
        }
        None
    }

    /// A quick test that the current word is only a name, and starts no longer form. Most words pass it.
    fn is_plain_word(&self) -> bool {
        let is_plain = match self.peek_ahead(1) {
            Tok::OpenParen => self.touches_next(0) && !self.may_head_foreign_form(),
            Tok::Equals | Tok::Colon | Tok::Cons | Tok::Arrow | Tok::FatArrow => false,
            Tok::Bar | Tok::UnknownOp | Tok::Op(Op::Subtract) => false,
            next => !next.starts_expression(),
        };
        is_plain && self.modules.is_empty()
    }

    /// An operand or a prefix form that starts with a word which may be more than a name.
    fn word_operand(&mut self, base: usize) -> Option<NodeId> {
        let (sort, start, starts_body) = (Sort::Expression, self.start(), self.allows_label(base));
        if self.start_foreign_form(starts_body) {
            return None;
        }
        match self.peek() {
            Tok::Underscore if starts_body && self.at_no_label() => {
                (0..2).for_each(|_| self.bump());
                self.push_pending(Kind::Parens, Level::Label, start, [None; 2]);
            }
            _ if starts_body && self.at_label() => {
                let label = self.bump_name();
                self.bump();
                let (kind, level, depth) = (Kind::Labelled, Level::Label, self.context.depth);
                self.pending.push(Pending { kind, level, start, children: [None; 2], label, depth });
            }
            Tok::Name if self.at_foreign_match() => return Some(self.foreign_match()),
            Tok::Name if self.at_hinted_test() => return Some(self.test()),
            Tok::Name if self.at_type_abstraction() => self.function_head(Kind::TypFun),
            Tok::Name if self.skip_left_out_heading() => {}
            Tok::Hole => return Some(self.leaf(sort, Kind::Hole, 1)),
            Tok::Underscore => return self.literal(sort),
            Tok::QuotedLabel => return Some(self.invalid(sort, Slip::BareLabel)),
            word => {
                let kind = if word == Tok::Name { Kind::Name } else { Kind::Constructor };
                return self.left_out_term(sort).or_else(|| Some(self.named_leaf(sort, kind)));
            }
        }
        None
    }

    /// `test e end`, or `hint "words" test e end`
    fn test(&mut self) -> NodeId {
        let start = self.start();
        let hint = self.current;
        if self.eat(Tok::Name) {
            self.bump();
        }
        let opener = self.current;
        self.expect(Tok::Test, hint);
        let condition = self.awaiting(opener, &[Tok::End], Self::expression);
        self.expect(Tok::End, opener);
        self.node(Sort::Expression, Kind::Test, start, &[condition])
    }

    fn at_hinted_test(&self) -> bool {
        self.at_word("hint")
            && self.peek_ahead(1) == Tok::String
            && (self.peek_ahead(2) == Tok::Test || self.at_foreign_word("hint"))
    }

    /// The leaves that expressions and patterns share.
    pub(super) fn literal(&mut self, sort: Sort) -> Option<NodeId> {
        let (kind, length) = match self.peek() {
            Tok::Int => (Kind::Int, 1),
            Tok::Float => (Kind::Float, 1),
            Tok::String => (Kind::String, 1),
            Tok::True | Tok::False => (Kind::Bool, 1),
            Tok::Underscore => (Kind::Underscore, 1),
            Tok::Op(Op::Subtract) => match self.peek_ahead(1) {
                Tok::Float => (Kind::Float, 2),
                Tok::Int if sort == Sort::Pattern => (Kind::Int, 2),
                _ => return None,
            },
            Tok::Invalid => return Some(self.invalid(sort, Slip::InvalidWord)),
            _ => return None,
        };
        Some(self.leaf(sort, kind, length))
    }

    /// After an operator, as in `a + b = c`, the `=` is more likely a comparison.
    fn allows_label(&self, base: usize) -> bool {
        self.pending[base..].last().is_none_or(|form| form.level <= Level::Else)
    }

    fn postfix(&mut self, mut operand: NodeId) -> NodeId {
        let sort = Sort::Expression;
        let start = self.start_of(operand);
        loop {
            let (kind, last) = match self.peek() {
                Tok::OpenParen if !self.parenthesis_starts_next(operand) => {
                    (Kind::Apply, self.argument(sort, Self::expression))
                }
                Tok::OpenAngle => (Kind::TypeApply, self.delimited(Tok::CloseAngle, Self::bracketed_type)),
                Tok::Colon if self.eat_colon() => (Kind::Ascription, self.ascribed_type()),
                Tok::Dot => {
                    self.bump();
                    let label = self.projected_label();
                    operand = self.node(sort, Kind::Project, start, &[operand]);
                    self.named(operand, label);
                    continue;
                }
                _ => return operand,
            };
            operand = self.node(sort, kind, start, &[operand, last]);
        }
    }

    pub(super) fn projected_label(&mut self) -> Symbol {
        self.accept_keyword_as_projection();
        if is_label(self.peek()) {
            return self.bump_name();
        }
        self.report_after(Slip::MissingLabel);
        if self.at(Tok::Int) {
            self.respell(Tok::Hole);
        } else {
            self.insert(Tok::Hole);
        }
        Symbol::HOLE
    }

    fn after_operand(&mut self, operand: NodeId) -> Next {
        loop {
            let found = self.peek();
            let next = match found {
                _ if found == Tok::Comma || self.is_awaited(found) => return Next::Nothing,
                Tok::Semicolon if self.skip_last_semicolon() => None,
                Tok::Semicolon if self.semicolon_ends_form() => return Next::Nothing,
                Tok::Op(Op::Subtract) if self.current.starts_line && self.at_arm_without_bar() => {
                    return Next::Nothing;
                }
                _ => match infix(found) {
                    Some((kind, level)) => return Next::Infix(kind, level),
                    None => self.after_slip(operand),
                },
            };
            if let Some(next) = next {
                return next;
            }
        }
    }

    fn take_infix(&mut self, next: Next, left: NodeId) {
        let slip = match next {
            Next::Adjacent => return self.report_adjacent(left),
            Next::Statement => {
                self.report_after(Slip::ExtraCode);
                return self.insert(Tok::Semicolon);
            }
            Next::Unknown(_, slip) => slip,
            Next::Infix(Kind::Sequence, _) if self.starts_sequence_in_list() => Slip::SemicolonInList,
            _ => return self.bump(),
        };
        self.report_here(slip);
        self.bump();
    }

    fn starts_sequence_in_list(&self) -> bool {
        self.closer() == Some(Tok::CloseBracket)
            && self.pending.last().is_none_or(|form| form.kind != Kind::Sequence)
    }
}
