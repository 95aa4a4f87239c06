//! Parameters: of a definition, of an alias, and of `typfun` and `forall`.

use super::pattern::Place;
use super::{Lexeme, Parser};
use crate::syntax::{Kind, NodeId, Sort, Tok};

impl Parser<'_> {
    /// Whether the current token is the `f` of `let f(p) = e`. A slice may have `?` for it.
    pub(super) fn at_function_definition(&self) -> bool {
        matches!(self.peek(), Tok::Name | Tok::Hole)
            && self.peek_ahead(1) == Tok::OpenParen
            && !self.ahead(1).starts_line
    }

    /// Reads `f(p)(q) : R = e` as the pattern `f`, and a `fun` for each pair of parentheses.
    pub(super) fn function_definition(&mut self, opener: Lexeme) -> (NodeId, NodeId) {
        let name = self.pattern_atom();
        let mut parameters = Vec::new();
        while self.at(Tok::OpenParen) {
            parameters
                .push((self.start(), self.argument(Sort::Pattern, |parser| parser.pattern(Place::Arm))));
        }
        let start = self.start();
        let result = self.result_and_equals(opener);
        let mut body = self.expression();
        if let Some(result) = result {
            body = self.node(Sort::Expression, Kind::Returns, start, &[result, body]);
        }
        for (start, parameter) in parameters.into_iter().rev() {
            body = self.node(Sort::Expression, Kind::Fun, start, &[parameter, body]);
        }
        (name, body)
    }

    /// `T =` or `T(a, b) =`, after `type`. Some of Hazel's programs write the second as `T = typfun a, b ->`.
    pub(super) fn alias_binder(&mut self, opener: Lexeme) -> NodeId {
        let has_typfun = self.peek_ahead(1) == Tok::Equals && self.peek_ahead(2) == Tok::TypFun;
        let has_parameters = has_typfun || self.peek_ahead(1) == Tok::OpenParen;
        let binder = if has_parameters && matches!(self.peek(), Tok::Name | Tok::Capital) {
            let (start, name) = (self.start(), self.bump_name());
            let closer = if self.eat(Tok::Equals) { Tok::Arrow } else { Tok::CloseParen };
            let mut parameters = Vec::new();
            while parameters.is_empty() || has_typfun && self.at(Tok::TypFun) {
                self.delimited(closer, |parser| {
                    parameters.push(parser.type_binder());
                    parameters.extend(parser.further_binders().into_iter().map(|(_, binder)| binder));
                });
            }
            let binder = self.node(Sort::TypeBinder, Kind::Name, start, &parameters);
            self.named(binder, name)
        } else {
            self.type_binder()
        };
        if !self.ends_in_arrow(binder) {
            self.expect(Tok::Equals, opener);
        }
        binder
    }

    fn ends_in_arrow(&self, node: NodeId) -> bool {
        self.tokens[self.nodes[node.index()].end_token as usize - 1].kind == Tok::Arrow
    }

    /// Each `, b` that follows a type binder, with where it starts.
    pub(super) fn further_binders(&mut self) -> Vec<(u32, NodeId)> {
        let mut binders = Vec::new();
        while self.at(Tok::Comma) {
            let start = self.start();
            self.bump();
            binders.push((start, self.type_binder()));
        }
        binders
    }
}
