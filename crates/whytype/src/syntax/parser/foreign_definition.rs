//! The ways that other languages define a name, with no `let` or with another word for it.

use super::expression::Level;
use super::{LOOKAHEAD, Parser};
use crate::syntax::{Kind, NodeId, Slip, Sort, Tok};

/// Whether `word` stands before a name in a declaration, in place of `let`.
fn declares(word: &str) -> bool {
    matches!(word, "def" | "function" | "fn" | "func" | "const" | "var" | "val")
        || matches!(word, "final" | "static" | "public" | "private")
        || matches!(
            word,
            "int" | "long" | "float" | "double" | "bool" | "boolean" | "char" | "string" | "void"
        )
        || matches!(word, "Int" | "Float" | "Bool" | "String")
}

impl Parser<'_> {
    /// Whether a definition starts at the current name, with no `let` or with another word for it.
    pub(super) fn at_foreign_definition(&self) -> bool {
        if self.at_declaration() {
            return declares(self.word_ahead(1))
                || matches!(self.peek_ahead(2), Tok::Equals | Tok::Colon | Tok::OpenParen);
        }
        let starts_statement = self.current.starts_line || self.previous().kind == Tok::In;
        let in_body =
            matches!(self.closer(), None | Some(Tok::In | Tok::CloseBrace)) || self.context.habit.is_some();
        let in_brackets = matches!(self.closer(), Some(Tok::CloseParen | Tok::CloseBracket));
        if !(self.at(Tok::Name) && starts_statement && in_body) || in_brackets || self.at_word("return") {
            return false;
        }
        let ends_head =
            |kind: Tok| kind.is_keyword() || matches!(kind, Tok::Equals | Tok::Comma | Tok::Semicolon);
        let line_end =
            || self.level_ahead(1).find(|&(at, kind)| ends_head(kind) || self.ahead(at).starts_line);
        match self.peek_ahead(1) {
            Tok::Equals => self.statement_follows(),
            Tok::Colon | Tok::Cons => line_end().is_some_and(|(at, kind)| match kind {
                Tok::Equals => self.peek_ahead(1) == Tok::Colon,
                _ => self.word_ahead(at) == self.word() && self.peek_ahead(at - 1).ends_term(),
            }),
            _ => self.parameters_follow(1) && line_end().is_some_and(|(_, kind)| kind == Tok::Equals),
        }
    }

    /// Whether the current `fun` defines a name, as in `fun f(x) = e`.
    pub(super) fn at_named_fun(&self) -> bool {
        (self.peek_ahead(1), self.peek_ahead(2)) == (Tok::Name, Tok::OpenParen)
            && (self.unclosed.lets < 0
                || self.after_group(2).is_some_and(|at| self.peek_ahead(at) != Tok::Arrow))
    }

    /// Whether the current token is the `where` of `e where x = 1`.
    pub(super) fn at_where(&self) -> bool {
        self.at_foreign_word("where") && (self.peek_ahead(2) == Tok::Equals || self.parameters_follow(2))
    }

    /// Makes one leaf of `body` and the definitions after it, which come too late to bind its names.
    pub(super) fn trailing_definitions(&mut self, body: NodeId) -> NodeId {
        self.report_here(Slip::Where);
        let ends = |&(at, kind): &(usize, Tok)| {
            self.is_awaited(kind) || self.ahead(at).indent == 0 && self.ahead(at).starts_line
        };
        let length = self.level_ahead(1).find(ends).map_or(1, |(at, _)| at);
        (0..length).for_each(|_| self.bump());
        let first = self.nodes[body.index()].first_descendant;
        self.invalid_since(Sort::Expression, self.start_of(body), first.index())
    }

    /// Whether more code follows the `x = e` here, which by itself is a tuple with a label.
    fn statement_follows(&self) -> bool {
        let is_used = || {
            (2..LOOKAHEAD).any(|at| self.word_ahead(at) == self.word() && self.peek_ahead(at - 1) != Tok::Dot)
        };
        let starts_statement = |at: usize| {
            let lexeme = self.ahead(at);
            lexeme.starts_line && lexeme.indent <= self.current.indent && self.peek_ahead(at - 1).ends_term()
        };
        self.unclosed.lets < 0 && self.spare_in().is_some()
            || match self.level_ahead(2).find(|&(at, kind)| kind == Tok::Semicolon || starts_statement(at)) {
                Some((_, Tok::Semicolon)) => !self.interned.contains_key(self.word()) && is_used(),
                Some((_, Tok::OpenParen)) => is_used(),
                Some((_, kind)) => kind.starts_expression(),
                None => false,
            }
    }

    /// Reads `def f(x): e`, `const x = e;` or a bare `x = e` as `let … in`.
    pub(super) fn foreign_definition(&mut self) {
        let (start, opener) = (self.start(), self.current);
        let has_word = self.at(Tok::Fun) || self.at_declaration();
        let cause = self.report_habit(0, if has_word { Slip::ForeignDefinition } else { Slip::MissingLet });
        if has_word {
            self.respell(Tok::Let);
            while self.at_declaring_word() {
                self.skip();
            }
        } else {
            self.insert(Tok::Let);
        }
        if self.peek_ahead(1) == Tok::Cons {
            self.reread(1, Tok::Colon, cause);
        }
        self.unclosed.lets += 1;
        let (pattern, definition) = self.awaiting(opener, &[Tok::In], |parser| {
            parser.context.habit = Some(cause);
            parser.binding(opener)
        });
        self.push_pending(Kind::Let, Level::Definition, start, [Some(pattern), Some(definition)]);
        self.end_foreign_definition(cause);
    }

    /// Whether the current token is the `const` of `const x`, or the `int` of `int x`.
    pub(super) fn at_declaring_word(&self) -> bool {
        self.peek_ahead(1) == Tok::Name && declares(self.word()) && !self.ahead(1).starts_line
    }

    /// In `double x = x * 2` the first word is no type, since `x` is a parameter.
    fn at_declaration(&self) -> bool {
        let mut rest_of_line = (3..LOOKAHEAD)
            .take_while(|&at| !self.ahead(at).starts_line && self.peek_ahead(at) != Tok::Semicolon);
        self.at_declaring_word()
            && !(self.at_word("double") && rest_of_line.any(|at| self.word_ahead(at) == self.word_ahead(1)))
    }

    pub(super) fn end_foreign_definition(&mut self, cause: usize) {
        if self.at(Tok::In) && (self.unclosed.lets <= 0 || !self.is_awaited(Tok::In)) {
            return self.bump();
        }
        self.unclosed.lets -= 1;
        if self.at(Tok::Semicolon) {
            self.resume(cause).respell(Tok::In)
        } else {
            self.resume(cause).insert(Tok::In)
        }
    }

    /// Whether the current name starts Haskell's `data T = …`.
    pub(super) fn at_foreign_alias(&self) -> bool {
        matches!(self.word(), "data" | "datatype" | "newtype" | "enum")
            && matches!(self.peek_ahead(1), Tok::Name | Tok::Capital)
            && (self.peek_ahead(2) == Tok::Equals || self.parameters_follow(2))
    }
}
