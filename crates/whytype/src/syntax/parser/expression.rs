//! Operators and their precedence.
//!
//! Forms that still wait for their last operand are kept on a stack of their own, so a chain of any
//! length takes no recursion.

use super::{LOOKAHEAD, Parser, is_label};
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
}

/// What follows an operand.
enum Next {
    Infix(Kind, Level),
    Nothing,
}

fn infix(token: Tok) -> Option<(Kind, Level)> {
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
            let Next::Infix(kind, level) = self.after_operand() else {
                return self.reduce(base, operand, |_| true);
            };
            let groups_right = kind.spine(Sort::Expression) == Some(1);
            operand = self.reduce(base, operand, |top| top > level || top == level && !groups_right);
            self.take_infix(kind, operand);
            self.push_pending(kind, level, self.start_of(operand), [Some(operand), None]);
        }
    }

    pub(super) fn push_pending(
        &mut self,
        kind: Kind,
        level: Level,
        start: u32,
        children: [Option<NodeId>; 2],
    ) {
        self.pending.push(Pending { kind, level, start, children, label: Symbol::HOLE });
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
        let sort = Sort::Expression;
        if self.at_no_label() && self.allows_label(base) {
            self.push_pending(Kind::Parens, Level::Label, self.start(), [None; 2]);
            (0..2).for_each(|_| self.bump());
            return None;
        }
        if let Some(literal) = self.literal(sort) {
            return Some(literal);
        }
        if let Some(left_out) = self.left_out_term(sort) {
            return Some(left_out);
        }
        let start = self.start();
        match self.peek() {
            _ if self.at_label() && self.allows_label(base) => {
                let label = self.bump_name();
                self.bump();
                let (kind, level) = (Kind::Labelled, Level::Label);
                self.pending.push(Pending { kind, level, start, children: [None; 2], label });
            }
            Tok::Name if self.at_foreign_match() => return Some(self.foreign_match()),
            Tok::Name if self.at_hinted_test() => return Some(self.test()),
            Tok::Name if self.skip_left_out_heading() => {}
            Tok::Name => return Some(self.named_leaf(sort, Kind::Name)),
            Tok::Capital => return Some(self.named_leaf(sort, Kind::Constructor)),
            Tok::Hole => return Some(self.leaf(sort, Kind::Hole, 1)),
            Tok::Undefined => return Some(self.leaf(sort, Kind::Undefined, 1)),
            Tok::OpenParen => return Some(self.parenthesised(sort, Self::expression)),
            Tok::OpenBracket => return Some(self.list(sort, Self::item)),
            Tok::Case => return Some(self.case()),
            Tok::Test => return Some(self.test()),
            Tok::QuotedLabel => return Some(self.invalid(sort, Slip::BareLabel)),
            Tok::Let => self.let_head(),
            Tok::Type => self.alias_head(),
            Tok::If => self.if_head(),
            Tok::Fun => self.function_head(Kind::Fun),
            Tok::Fix => self.function_head(Kind::Fix),
            Tok::TypFun => self.function_head(Kind::TypFun),
            Tok::Op(Op::Subtract) => {
                self.bump();
                self.push_pending(Kind::Negate, Level::Negation, start, [None; 2]);
            }
            Tok::Not => {
                self.bump();
                self.push_pending(Kind::Not, Level::Product, start, [None; 2]);
            }
            _ => return self.misplaced_operand(),
        }
        None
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

    fn misplaced_operand(&mut self) -> Option<NodeId> {
        if let Some(length) = self.operator_as_function() {
            let bytes = self.current.token.bytes.to(self.ahead(length - 1).token.bytes);
            self.report(bytes, Slip::OperatorAsFunction);
            return Some(self.leaf(Sort::Expression, Kind::Invalid, length));
        }
        if self.at(Tok::Dot) && self.peek_ahead(1) == Tok::Int {
            self.report_here(Slip::BarePoint);
            return Some(self.leaf(Sort::Expression, Kind::Invalid, 2));
        }
        if self.at(Tok::Op(Op::FloatSubtract)) {
            self.report_here(Slip::FloatNegation);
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

    /// The number of tokens in a run of symbols that is directly followed by `(` or `@<`.
    fn operator_as_function(&self) -> Option<usize> {
        let is_symbol = |token| {
            infix(token).is_some() || matches!(token, Tok::UnknownOp | Tok::Caret | Tok::Dot | Tok::Not)
        };
        let length =
            (0..LOOKAHEAD).take_while(|&at| is_symbol(self.peek_ahead(at)) && self.touches_next(at)).count();
        (length > 0 && matches!(self.peek_ahead(length), Tok::OpenParen | Tok::OpenAngle)).then_some(length)
    }

    fn postfix(&mut self, mut operand: NodeId) -> NodeId {
        let sort = Sort::Expression;
        let start = self.start_of(operand);
        loop {
            let (kind, last) = match self.peek() {
                Tok::OpenParen if !self.starts_body() => (Kind::Apply, self.argument(sort, Self::expression)),
                Tok::OpenAngle => (Kind::TypeApply, self.delimited(Tok::CloseAngle, Self::bracketed_type)),
                Tok::Colon => {
                    self.bump();
                    (Kind::Ascription, self.ascribed_type())
                }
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

    /// Whether the current token starts a line that is no deeper than the form around it.
    fn leaves_form(&self) -> bool {
        let current = self.current;
        current.starts_line && self.context.innermost.is_none_or(|(_, indent)| current.indent <= indent)
    }

    /// Whether a `(` starts the body of a `let` whose `in` is missing, rather than an argument.
    fn starts_body(&self) -> bool {
        self.unclosed_lets > 0 && matches!(self.context.innermost, Some((Tok::In, _))) && self.leaves_form()
    }

    fn after_operand(&mut self) -> Next {
        loop {
            let found = self.peek();
            if let Some((kind, level)) = infix(found) {
                return Next::Infix(kind, level);
            }
            match found {
                Tok::Comma => return Next::Nothing,
                _ if self.is_awaited(found) => return Next::Nothing,
                Tok::Equals => return Next::Infix(Kind::Binary(Op::Equal), Level::Comparison),
                Tok::Caret => return Next::Infix(Kind::Binary(Op::Concat), Level::Concat),
                Tok::UnknownOp | Tok::MissingOp => return Next::Infix(Kind::Adjacent, Level::Product),
                _ if self.at_infix_function() => return Next::Infix(Kind::Adjacent, Level::Product),
                Tok::Name if self.at_word("with") && self.is_awaited(Tok::Bar) => return Next::Nothing,
                Tok::Name if self.at_word("and") && self.continues_definitions() => return Next::Nothing,
                _ if !found.starts_expression() => self.skip_unexpected(),
                _ if !matches!(found, Tok::Let | Tok::Type) && !self.leaves_form() => {
                    return Next::Infix(Kind::Adjacent, Level::Adjacent);
                }
                // The form around lacks its closer. With none around, what follows keeps its scope.
                _ if self.context.innermost.is_some() => return Next::Nothing,
                _ => return Next::Infix(Kind::Sequence, Level::Sequence),
            }
        }
    }

    /// Whether the current `and` is that of `let f = … and g = …`.
    pub(super) fn continues_definitions(&self) -> bool {
        let names = (1..LOOKAHEAD).take_while(|&distance| self.peek_ahead(distance) == Tok::Name).count();
        matches!(self.context.innermost, Some((Tok::In, _))) && self.peek_ahead(names + 1) == Tok::Equals
    }

    /// Whether the current token is the `mod` of `a mod b`, or a name between backticks as in Haskell.
    fn at_infix_function(&self) -> bool {
        let next = self.ahead(1);
        (self.at(Tok::QuotedLabel) || matches!(self.word(), "mod" | "div" | "rem"))
            && !self.current.starts_line
            && next.token.kind.starts_pattern()
            && !next.starts_line
            && !(self.at(Tok::Name) && self.touches_next(0))
    }

    fn take_infix(&mut self, kind: Kind, left: NodeId) {
        let slip = match (self.peek(), kind) {
            (Tok::Equals, _) => {
                self.misspelt(Tok::Op(Op::Equal), Slip::SingleEquals);
                return;
            }
            (Tok::Caret, Kind::Binary(op)) => {
                self.misspelt(Tok::Op(op), Slip::Spelling(Tok::Op(op)));
                return;
            }
            (Tok::UnknownOp, _) => Slip::UnknownOperator,
            (Tok::MissingOp, _) => Slip::MissingOperator,
            (_, Kind::Adjacent) if self.at_infix_function() => Slip::InfixFunction,
            (_, Kind::Adjacent) => return self.report_adjacent(left),
            (Tok::Semicolon, _) if self.starts_sequence_in_list() => Slip::SemicolonInList,
            (found, Kind::Sequence) if found != Tok::Semicolon => {
                self.report_after(Slip::ExtraCode);
                return self.insert(Tok::Semicolon);
            }
            _ => return self.bump(),
        };
        self.report_here(slip);
        self.bump();
    }

    fn starts_sequence_in_list(&self) -> bool {
        matches!(self.context.innermost, Some((Tok::CloseBracket, _)))
            && self.pending.last().is_none_or(|form| form.kind != Kind::Sequence)
    }

    fn report_adjacent(&mut self, left: NodeId) {
        let before = self.previous().bytes;
        if self.at(Tok::OpenBracket) && before.end == self.current.token.bytes.start {
            if self.kind_of(left) != Kind::Adjacent {
                self.report_here(Slip::Index);
            }
        } else if !matches!(self.kind_of(left), Kind::Adjacent | Kind::Invalid) && !self.at(Tok::Invalid) {
            self.report_here(Slip::Adjacent { before });
        }
    }
}
