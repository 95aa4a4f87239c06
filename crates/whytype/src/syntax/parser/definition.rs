//! `let` and `type`.

use super::expression::Level;
use super::pattern::Place;
use super::{Lexeme, Parser};
use crate::syntax::{Kind, NodeId, Slip, Sort, Tok};

impl Parser<'_> {
    /// `let p = e in`
    pub(super) fn let_head(&mut self) {
        let (mut start, opener) = (self.start(), self.current);
        self.bump();
        if self.at_declaring_word() && self.peek_ahead(2) == Tok::Equals && self.at(Tok::Capital) {
            self.report_here(Slip::TypeBeforeName);
            self.skip();
        }
        let is_modifier =
            self.at_word("rec") && self.peek_ahead(1) == Tok::OpenParen && !self.touches_next(0)
                || matches!(self.word(), "rec" | "mut") && self.peek_ahead(1) == Tok::Name;
        let mut habit = self.context.habit;
        if is_modifier {
            habit =
                Some(self.report_habit(0, if self.at_word("rec") { Slip::LetRec } else { Slip::Assignment }));
            self.skip();
        }
        loop {
            let (pattern, definition, more) = self.awaiting(opener, &[Tok::In], |parser| {
                parser.context.habit = habit;
                let (pattern, definition) = parser.binding(opener);
                (pattern, definition, parser.at_and_definition())
            });
            self.push_pending(Kind::Let, Level::Definition, start, [Some(pattern), Some(definition)]);
            if !more {
                return self.expect(Tok::In, opener);
            }
            self.report_here(Slip::AndDefinition);
            self.insert(Tok::In);
            start = self.start();
            self.respell(Tok::Let);
        }
    }

    /// Whether the current token is the `and` of `let f = … and g = …`.
    pub(super) fn at_and_definition(&self) -> bool {
        self.at_word("and") && self.closer() == Some(Tok::In) && self.peek_ahead(1) == Tok::Name && {
            self.peek_ahead(2) == Tok::Equals || self.parameters_follow(2)
        }
    }

    /// Whether patterns start `from` tokens ahead, and then `=` or `:` on the same line.
    pub(super) fn parameters_follow(&self, from: usize) -> bool {
        let end =
            self.level_ahead(from).find(|&(at, kind)| !kind.starts_pattern() || self.ahead(at).starts_line);
        end.is_some_and(|(at, kind)| at > from && matches!(kind, Tok::Equals | Tok::Colon))
    }

    pub(super) fn binding(&mut self, opener: Lexeme) -> (NodeId, NodeId) {
        self.accept_keyword_as_binder();
        if self.at_function_definition() && self.after_group(1).is_none_or(|at| !self.at_loose_parameter(at))
        {
            return self.function_definition(opener);
        }
        if self.at(Tok::Name) && self.ahead(1).token.kind.starts_pattern() && self.parameters_follow(1) {
            let name = self.pattern_atom();
            return (name, self.loose_definition(opener));
        }
        let is_base_type = || matches!(self.word_ahead(2), "Int" | "Float" | "Bool" | "String");
        if self.peek_ahead(1) == Tok::Cons && is_base_type() {
            let cause = self.report_habit(1, Slip::Spelling(Tok::Colon));
            self.reread(1, Tok::Colon, cause);
        }
        let name = self.word();
        let pattern = self.pattern(Place::Let);
        // Haskell and Elm give the type on a line of its own.
        if self.current.starts_line && self.at_word(name) {
            self.report_habit(0, Slip::Signature);
            self.skip();
            if !self.at(Tok::Equals) {
                return (pattern, self.loose_definition(opener));
            }
        }
        self.expect(Tok::Equals, opener);
        (pattern, self.expression())
    }

    fn at_loose_parameter(&self, distance: usize) -> bool {
        self.peek_ahead(distance) != Tok::OpenParen && self.parameters_follow(distance)
    }

    /// Reads the `x y = e` of `let f x y = e` as `= fun x -> fun y -> e`.
    fn loose_definition(&mut self, opener: Lexeme) -> NodeId {
        let cause = self.report_habit(0, Slip::LooseParameters);
        self.insert(Tok::Equals);
        let parameters = self.loose_parameters(cause);
        match self.distance_on_line(Tok::Equals) {
            Some(distance) => (0..=distance).for_each(|_| self.resume(cause).skip()),
            None => self.expect(Tok::Equals, opener),
        }
        let body = self.expression();
        parameters.into_iter().rfold(body, |body, (start, parameter)| {
            self.node(Sort::Expression, Kind::Fun, start, &[parameter, body])
        })
    }

    /// What follows the parameters of a definition, up to its body.
    pub(super) fn result_and_equals(&mut self, opener: Lexeme) -> Option<NodeId> {
        let ends_header = |kind| matches!(kind, Tok::Colon | Tok::Equals | Tok::OpenBrace);
        let end =
            self.find_ahead(1, ends_header).filter(|&(at, _)| (1..=at).all(|at| !self.ahead(at).starts_line));
        match (self.peek(), end, self.context.habit) {
            (Tok::Arrow, Some((at, kind)), _) => {
                let cause = self.report_habit(0, Slip::InPlaceOf(Tok::Colon));
                self.reread(0, Tok::Colon, cause);
                if kind == Tok::Colon {
                    self.reread(at, Tok::Equals, cause);
                }
            }
            (Tok::Colon, None | Some((_, Tok::Colon)), Some(cause)) => self.reread(0, Tok::Equals, cause),
            _ => {}
        }
        let result = self.eat(Tok::Colon).then(|| self.annotation(true));
        if self.at(Tok::OpenBrace) {
            self.context.habit = Some(self.report_habit(0, Slip::InPlaceOf(Tok::Equals)));
            self.insert(Tok::Equals);
        } else {
            self.expect(Tok::Equals, opener);
        }
        result
    }

    /// `type q = t in`
    pub(super) fn alias_head(&mut self) {
        let (start, opener) = (self.start(), self.current);
        let mut habit = None;
        if !self.eat(Tok::Type) {
            habit = Some(self.misspelt(Tok::Type, Slip::Spelling(Tok::Type)));
            self.unclosed.lets += 1;
        }
        if self.at_word("alias") && self.peek_ahead(1) == Tok::Capital {
            habit = Some(self.report_here(Slip::Unexpected(Tok::Name)));
            self.skip();
        }
        let (binder, definition) = self.awaiting(opener, &[Tok::In], |parser| {
            parser.context.habit = habit.or(parser.context.habit);
            let binder = parser.alias_binder(opener);
            (binder, parser.alias_definition())
        });
        self.push_pending(Kind::Alias, Level::Definition, start, [Some(binder), Some(definition)]);
        match habit {
            Some(cause) => self.end_foreign_definition(cause),
            None => self.expect(Tok::In, opener),
        }
    }
}
