//! Operators and their precedence.
//!
//! Forms that still wait for their last operand are kept on a stack of their own, so a chain of any
//! length takes no recursion.

use super::{LOOKAHEAD, Parser};
use crate::syntax::{Kind, NodeId, Op, Sort, Symbol, SyntaxError, Tok};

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

fn starts_operand(token: Tok) -> bool {
    use Tok::*;
    matches!(token, Name | Capital | Int | Float | String | True | False | Undefined | Hole | Underscore)
        || matches!(token, OpenParen | OpenBracket | Not | Invalid)
        || matches!(token, Let | Type | Fun | Fix | TypFun | If | Case | Test)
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
        if let Some(literal) = self.literal(sort) {
            return Some(literal);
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
            Tok::Name => return Some(self.named_leaf(sort, Kind::Name)),
            Tok::Capital => return Some(self.named_leaf(sort, Kind::Constructor)),
            Tok::Hole => return Some(self.leaf(sort, Kind::Hole, 1)),
            Tok::Undefined => return Some(self.leaf(sort, Kind::Undefined, 1)),
            Tok::OpenParen => return Some(self.parenthesised(sort, Self::expression)),
            Tok::OpenBracket => return Some(self.list(sort, Self::item)),
            Tok::Case => return Some(self.case()),
            Tok::Test => {
                let condition = self.delimited(Tok::End, Self::expression);
                return Some(self.node(sort, Kind::Test, start, &[condition]));
            }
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
            Tok::Invalid => return Some(self.invalid(sort)),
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
            let operator = self.text_of(bytes);
            let error = SyntaxError::new(bytes, format!("`{operator}` cannot be called like a function."));
            let usual = || format!("An operator goes between its two operands: `a {operator} b`.");
            self.report(error.with_hint(operator_hint(operator).map_or_else(usual, String::from)));
            return Some(self.leaf(Sort::Expression, Kind::Invalid, length));
        }
        if self.at(Tok::Dot) && self.peek_ahead(1) == Tok::Int {
            let hint = format!("Write `0.{}`.", self.word_ahead(1));
            self.report(self.error_here("A number needs a digit before its point.").with_hint(hint));
            return Some(self.leaf(Sort::Expression, Kind::Invalid, 2));
        }
        if self.at(Tok::Op(Op::FloatSubtract)) {
            let error = self.error_here("`-.` needs a number on each side.");
            self.report(error.with_hint("Write `-1.5` for a negative number, or `0. -. x`."));
        }
        let found = self.peek();
        if self.is_awaited(found) || infix(found).is_some() || matches!(found, Tok::Comma | Tok::Colon) {
            return Some(self.missing(Sort::Expression, "an expression"));
        }
        self.skip_unexpected();
        None
    }

    /// The number of tokens in a run of symbols that is directly followed by `(` or `@<`.
    fn operator_as_function(&self) -> Option<usize> {
        let is_symbol =
            |token| infix(token).is_some() || matches!(token, Tok::UnknownOp | Tok::Dot | Tok::Not);
        let touches =
            |distance| self.ahead(distance).token.bytes.end == self.ahead(distance + 1).token.bytes.start;
        let length = (0..LOOKAHEAD).take_while(|&at| is_symbol(self.peek_ahead(at)) && touches(at)).count();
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

    fn projected_label(&mut self) -> Symbol {
        if matches!(self.peek(), Tok::Name | Tok::Hole) {
            return self.bump_name();
        }
        let error = self.error_after("Expected a label after `.`.");
        self.report(
            error.with_hint("To take an item by its position, use a pattern: `let (a, b) = pair in`."),
        );
        if matches!(self.peek(), Tok::Int | Tok::Capital) {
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
                Tok::UnknownOp => return Next::Infix(Kind::Adjacent, Level::Product),
                Tok::Name if self.at_word("with") && self.is_awaited(Tok::Bar) => return Next::Nothing,
                Tok::Name if self.at_word("and") && self.continues_definitions() => return Next::Nothing,
                _ if !starts_operand(found) => self.skip_unexpected(),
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

    fn take_infix(&mut self, kind: Kind, left: NodeId) {
        match (self.peek(), kind) {
            (Tok::Equals, _) => self.misspelt(Tok::Op(Op::Equal), "A single `=` does not compare values."),
            (Tok::UnknownOp, _) => {
                let error = self.error_here(format!("There is no operator `{}`.", self.word()));
                self.report(SyntaxError { hint: operator_hint(self.word()).map(String::from), ..error });
                self.bump();
            }
            (_, Kind::Adjacent) => self.report_adjacent(left),
            (Tok::Semicolon, _) => {
                let is_bare = self.pending.last().is_none_or(|form| form.kind != Kind::Sequence);
                if is_bare && matches!(self.context.innermost, Some((Tok::CloseBracket, _))) {
                    let error = self.error_here("A `;` throws away the value before it, even inside a list.");
                    self.report(error.with_hint("Separate the elements with commas: `[1, 2, 3]`.").warning());
                }
                self.bump();
            }
            (_, Kind::Sequence) => {
                let error = self.error_after("The program could end here, but more code follows.");
                self.report(
                    error.with_hint("Put a `;` between two expressions, or name the first with `let`."),
                );
                self.insert(Tok::Semicolon);
            }
            _ => self.bump(),
        }
    }

    fn report_adjacent(&mut self, left: NodeId) {
        if self.kind_of(left) == Kind::Adjacent
            || self.kind_of(left) == Kind::Invalid
            || self.at(Tok::Invalid)
        {
            return;
        }
        let before = self.text_of(self.input[self.position - 1].token.bytes);
        let after = self.word();
        let hint = match (before, after, self.kind_of(left)) {
            ("not", ..) => "Write `!x` instead of `not x`.".into(),
            (_, "mod", _) => "`mod` is a function here: write `mod(a, b)`.".into(),
            (_, "and", _) => "Write `&&` instead of `and`.".into(),
            (_, "or", _) => "Write `||` instead of `or`.".into(),
            (_, _, Kind::Name | Kind::Constructor) => {
                let is_whole =
                    !self.peek().is_keyword() && !matches!(self.peek(), Tok::OpenBracket | Tok::Not);
                let argument = if is_whole { after } else { "…" };
                format!("An argument goes in parentheses: `{before}({argument})`.")
            }
            (_, _, Kind::Apply) => "Each argument goes in parentheses: `f(a)(b)` or `f(a, b)`.".into(),
            _ => "Is an operator or a comma missing?".into(),
        };
        let error = self.error_here(format!("Expected an operator between `{before}` and `{after}`."));
        self.report(error.with_hint(hint));
    }
}

fn operator_hint(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "%" => "For a remainder, write `mod(a, b)`.",
        "&" => "For \"and\", write `a && b`.",
        "~-." | "-." => "To negate a `Float`, write `0. -. x`.",
        _ => return None,
    })
}
