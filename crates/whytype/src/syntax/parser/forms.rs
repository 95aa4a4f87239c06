//! The expressions that start with a keyword, and their counterparts in OCaml.

use super::expression::Level;
use super::pattern::Place;
use super::{LOOKAHEAD, Lexeme, Parser};
use crate::syntax::{Kind, NodeId, Sort, Tok};

const SORT: Sort = Sort::Expression;

impl Parser<'_> {
    /// `let p = e in`
    pub(super) fn let_head(&mut self) {
        let (mut start, opener) = (self.start(), self.current);
        self.bump();
        if self.at_word("rec") && matches!(self.peek_ahead(1), Tok::Name | Tok::OpenParen) {
            let error = self.error_here("There is no `let rec` in this language.");
            self.report(
                error.with_hint("Leave out `rec`: a `let` that defines a `fun` can already call itself."),
            );
            self.skip();
        }
        loop {
            let (pattern, definition, more) = self.awaiting(opener, &[Tok::In], |parser| {
                let (pattern, definition) = parser.binding(opener);
                (pattern, definition, parser.at_word("and") && parser.continues_definitions())
            });
            self.push_pending(Kind::Let, Level::Definition, start, [Some(pattern), Some(definition)]);
            if !more {
                return self.expect(Tok::In, opener);
            }
            let error = self.error_here("Definitions cannot be joined with `and`.");
            self.report(
                error
                    .with_hint("For functions that call each other, write `let (f, g) = (fun …, fun …) in`."),
            );
            self.insert(Tok::In);
            start = self.start();
            self.respell(Tok::Let);
        }
    }

    fn binding(&mut self, opener: Lexeme) -> (NodeId, NodeId) {
        if self.peek().is_keyword() && matches!(self.peek_ahead(1), Tok::Equals | Tok::Colon) {
            let error =
                self.error_here(format!("`{}` is a keyword, so this name cannot be used.", self.word()));
            self.report(error.with_hint("Choose another name.").warning());
            self.current.token.kind = Tok::Name;
        }
        let next = self.ahead(1);
        if self.at(Tok::Name) && super::pattern::starts_pattern(next.token.kind) && !next.starts_line {
            return self.binding_with_parameters(opener);
        }
        let pattern = self.pattern(Place::Let);
        self.expect(Tok::Equals, opener);
        (pattern, self.expression())
    }

    /// Reads `f x y = e` as `f = fun x -> fun y -> e`.
    fn binding_with_parameters(&mut self, opener: Lexeme) -> (NodeId, NodeId) {
        let name = self.word();
        let pattern = self.named_leaf(Sort::Pattern, Kind::Name);
        let error = self.error_here(format!("Expected `=` after `{name}`."));
        self.report(error.with_hint(format!("Parameters go after `fun`: `let {name} = fun x -> … in`.")));
        self.insert(Tok::Equals);
        let parameters = self.loose_parameters();
        match self.distance_on_line(Tok::Equals) {
            Some(distance) => (0..=distance).for_each(|_| self.skip()),
            None => self.expect(Tok::Equals, opener),
        }
        let mut definition = self.expression();
        for (start, parameter) in parameters.into_iter().rev() {
            definition = self.node(SORT, Kind::Fun, start, &[parameter, definition]);
        }
        (pattern, definition)
    }

    /// Reads each pattern of `x y z` as `fun x ->`.
    fn loose_parameters(&mut self) -> Vec<(u32, NodeId)> {
        let mut parameters = Vec::new();
        while super::pattern::starts_pattern(self.peek()) && !self.current.starts_line {
            let start = self.start();
            self.insert(Tok::Fun);
            parameters.push((start, self.pattern_atom()));
            self.insert(Tok::Arrow);
        }
        parameters
    }

    /// `type q = t in`
    pub(super) fn alias_head(&mut self) {
        let (start, opener) = (self.start(), self.current);
        let (binder, definition) = self.delimited(Tok::In, |parser| {
            let binder = parser.type_binder();
            parser.expect(Tok::Equals, opener);
            (binder, parser.alias_definition())
        });
        self.push_pending(Kind::Alias, Level::Definition, start, [Some(binder), Some(definition)]);
    }

    /// `if c then a else`
    pub(super) fn if_head(&mut self) {
        let (start, opener) = (self.start(), self.current);
        self.bump();
        let condition = self.awaiting(opener, &[Tok::Then, Tok::Else], Self::expression);
        self.expect(Tok::Then, opener);
        let consequent = self.awaiting(opener, &[Tok::Else], Self::expression);
        self.expect(Tok::Else, opener);
        self.push_pending(Kind::If, Level::Else, start, [Some(condition), Some(consequent)]);
    }

    /// `fun p ->`, `fix p ->` or `typfun q ->`
    pub(super) fn function_head(&mut self, kind: Kind) {
        let (start, opener) = (self.start(), self.current);
        self.bump();
        let binder = if kind == Kind::TypFun { self.type_binder() } else { self.pattern(Place::Fun) };
        self.push_pending(kind, Level::Function, start, [Some(binder), None]);
        let has_more = kind == Kind::Fun && super::pattern::starts_pattern(self.peek());
        if has_more && self.distance_on_line(Tok::Arrow).is_some() {
            let error = self.error_here("A `fun` takes one parameter.");
            self.report(error.with_hint("Write `fun x -> fun y -> …`, or take a tuple: `fun (x, y) -> …`."));
            self.insert(Tok::Arrow);
            for (start, parameter) in self.loose_parameters() {
                self.push_pending(kind, Level::Function, start, [Some(parameter), None]);
            }
            if self.at(Tok::Arrow) {
                self.skip();
            }
        } else if matches!(self.peek(), Tok::FatArrow | Tok::Dot | Tok::Equals) {
            self.misspelt(Tok::Arrow, "Expected `->` after the parameter.");
        } else {
            self.expect(Tok::Arrow, opener);
        }
    }

    pub(super) fn case(&mut self) -> NodeId {
        let (start, opener) = (self.start(), self.current);
        let is_nested = self.is_awaited(Tok::Bar);
        self.bump();
        let children = self.awaiting(opener, &[Tok::End, Tok::Bar], |parser| {
            let mut children = vec![parser.expression()];
            if parser.at_word("with") {
                parser.report(parser.error_here("The arms follow directly, without `with`."));
                parser.skip();
            }
            let first_indent = parser.current.indent;
            while parser.at(Tok::Bar) {
                // An arm that is further left than the first belongs to an outer `case`, if an `end` is missing.
                let bar = parser.current;
                if is_nested && parser.unclosed_cases > 0 && bar.starts_line && bar.indent < first_indent {
                    break;
                }
                children.push(parser.arm(false));
            }
            children
        });
        self.expect(Tok::End, opener);
        self.node(SORT, Kind::Case, start, &children)
    }

    fn arm(&mut self, is_foreign: bool) -> NodeId {
        let (start, opener) = (self.start(), self.current);
        if !self.eat(Tok::Bar) {
            self.insert(Tok::Bar);
        }
        let pattern = self.pattern(Place::Arm);
        match self.peek() {
            Tok::Arrow if is_foreign => self.respell(Tok::FatArrow),
            Tok::Arrow => self.misspelt(Tok::FatArrow, "Expected `=>` after the pattern of an arm."),
            _ => self.expect(Tok::FatArrow, opener),
        }
        let body = self.expression();
        self.node(SORT, Kind::Arm, start, &[pattern, body])
    }

    /// Whether the current name starts `match … with` or `function |`.
    pub(super) fn at_foreign_match(&self) -> bool {
        if self.at_word("function") {
            return self.peek_ahead(1) == Tok::Bar && !self.is_awaited(Tok::Bar);
        }
        self.at_word("match")
            && (1..LOOKAHEAD)
                .take_while(|&at| !matches!(self.peek_ahead(at), Tok::Bar | Tok::In | Tok::Then | Tok::Let))
                .any(|at| at > 1 && self.word_ahead(at) == "with")
    }

    pub(super) fn foreign_match(&mut self) -> NodeId {
        let (start, opener, word) = (self.start(), self.current, self.word());
        let has_scrutinee = word == "match";
        let hint = if has_scrutinee {
            "Write `case x | pattern => result end`."
        } else {
            "Write `fun x -> case x | pattern => result end`."
        };
        self.report(self.error_here(format!("There is no `{word}` in this language.")).with_hint(hint));
        self.respell(Tok::Case);
        let children = self.awaiting(opener, &[Tok::End, Tok::Bar], |parser| {
            let mut children = vec![if has_scrutinee { parser.expression() } else { parser.hole(SORT) }];
            if parser.at_word("with") {
                parser.skip();
            }
            while children.len() == 1 || parser.at(Tok::Bar) {
                children.push(parser.arm(true));
            }
            children
        });
        if self.is_awaited(Tok::End) || !self.eat(Tok::End) {
            self.insert(Tok::End);
        }
        self.node(SORT, Kind::Case, start, &children)
    }
}
