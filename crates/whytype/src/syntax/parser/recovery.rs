//! What to do about a token that does not fit: report it once, then supply, respell or skip tokens.
//!
//! Each such token is noted on its error, so that writing them down mends that error.

use super::{LOOKAHEAD, Lexeme, Parser, closer_bit};
use crate::syntax::{Bytes, Kind, NodeId, Op, Presence, Slip, Sort, SyntaxError, Tok, Token};

impl Parser<'_> {
    /// A second error at one token is part of the first. Returns the error, for [`Parser::resume`].
    pub(super) fn report(&mut self, bytes: Bytes, slip: Slip) -> usize {
        if self.last_error.replace(self.position) != Some(self.position) && !self.too_deep {
            self.cause = self.errors.len();
            self.errors.push(SyntaxError::new(bytes, slip));
        }
        self.cause
    }

    /// An error about the current token.
    pub(super) fn report_here(&mut self, slip: Slip) -> usize {
        self.report(self.current.token.bytes, slip)
    }

    /// An error about something that should follow the last token.
    pub(super) fn report_after(&mut self, slip: Slip) -> usize {
        self.report(self.previous().bytes, slip)
    }

    pub(super) fn report_once(&mut self, bytes: Bytes, slip: Slip) {
        if !self.reported_once.contains(&slip) {
            self.reported_once.push(slip);
            self.report(bytes, slip);
        }
    }

    /// An error about a foreign spelling `distance` tokens ahead, unless the form around it is foreign too.
    pub(super) fn report_habit(&mut self, distance: usize, slip: Slip) -> usize {
        match self.context.habit {
            Some(cause) => self.cause = cause,
            None if distance == 0 || self.too_deep => return self.report_here(slip),
            None => {
                self.cause = self.errors.len();
                self.errors.push(SyntaxError::new(self.ahead(distance).token.bytes, slip));
            }
        }
        self.cause
    }

    /// Goes back to mending an earlier error.
    pub(super) fn resume(&mut self, cause: usize) -> &mut Self {
        self.cause = cause;
        self
    }

    /// Notes that the next token mends the current error.
    fn note_mended(&mut self) {
        self.mended.push((self.cause, self.start()));
    }

    /// Gives each error the tokens that mend it, once all are in their places.
    pub(super) fn note_mended_tokens(&mut self) {
        let position = |offset| self.tokens.partition_point(|token| token.bytes.end <= offset) as u32;
        self.mended.extend(self.reread.iter().map(|&(cause, offset)| (cause, position(offset))));
        self.mended.sort_unstable();
        self.mended.dedup();
        for &(cause, position) in &self.mended {
            let token =
                self.tokens.get(position as usize).filter(|token| token.presence != Presence::Written);
            if let Some(error) = self.errors.get_mut(cause).filter(|_| token.is_some()) {
                error.mended.push(position);
            }
        }
    }

    /// Adds a token that has no text, and that need not be written.
    pub(super) fn supply(&mut self, kind: Tok) {
        let end = self.tokens.last().map_or(0, |last| last.bytes.end);
        self.emit(Token { kind, presence: Presence::Missing, bytes: Bytes { start: end, end } });
    }

    /// Adds a token that should have been written.
    pub(super) fn insert(&mut self, kind: Tok) {
        self.note_mended();
        self.supply(kind);
    }

    /// Adds a token that should have been written before `node`, the last to be built.
    pub(super) fn insert_before(&mut self, node: NodeId, kind: Tok) {
        let position = self.start_of(node);
        let end = position.checked_sub(1).map_or(0, |before| self.tokens[before as usize].bytes.end);
        let token = Token { kind, presence: Presence::Missing, bytes: Bytes { start: end, end } };
        self.tokens.insert(position as usize, token);
        self.used_tokens += 1;
        let first = self.nodes[node.index()].first_descendant;
        for node in &mut self.nodes[first.index()..] {
            (node.first_token, node.end_token) = (node.first_token + 1, node.end_token + 1);
        }
        let later = self.mended.partition_point(|&(_, other)| other < position);
        self.mended[later..].iter_mut().for_each(|(_, other)| *other += 1);
        self.mended.insert(later, (self.cause, position));
    }

    /// Supplies the comma before an item that follows another directly, inside brackets.
    pub(super) fn supply_comma(&mut self, sort: Sort) -> bool {
        let starts_item = match sort {
            Sort::Expression => {
                self.peek().starts_expression() && !matches!(self.peek(), Tok::Let | Tok::Type)
            }
            Sort::Pattern => self.peek().starts_pattern() && !self.at_guard_or_alias(),
            Sort::Type | Sort::TypeBinder => self.peek().starts_type(),
        };
        let lacks_closer =
            || self.leaves_form(0) && self.closer().is_none_or(|it| self.unclosed.of_bracket(it) > 0);
        let is_missing = starts_item && !lacks_closer() && !self.at_comprehension();
        if is_missing {
            self.report_here(Slip::MissingComma);
            self.insert(Tok::Comma);
        }
        is_missing
    }

    /// Makes the token `distance` ahead a `kind`, before the grammar comes to it.
    pub(super) fn reread(&mut self, distance: usize, kind: Tok, cause: usize) {
        let Some(Lexeme { token, .. }) = self.input.get_mut(self.position + distance) else { return };
        if token.kind != Tok::Eof {
            self.unclosed.count(token.kind, -1);
            self.unclosed.count(kind, 1);
            (token.kind, token.presence) = (kind, Presence::Misspelt);
            self.reread.push((cause, token.bytes.start));
            self.move_to(self.position);
        }
    }

    /// One leaf in place of the nodes from `first` on, which cover the tokens from `start` on.
    pub(super) fn invalid_since(&mut self, sort: Sort, start: u32, first: usize) -> NodeId {
        self.nodes.truncate(first);
        self.edges.truncate(self.nodes.last().map_or(0, |last| last.end_edge as usize));
        self.node(sort, Kind::Invalid, start, &[])
    }

    /// Reads the current token as `kind`.
    pub(super) fn respell(&mut self, kind: Tok) {
        self.note_mended();
        self.take(Token { kind, presence: Presence::Misspelt, ..self.current.token });
    }

    pub(super) fn misspelt(&mut self, kind: Tok, slip: Slip) -> usize {
        let cause = self.report_here(slip);
        self.respell(kind);
        cause
    }

    /// Leaves out a token that need not be removed.
    pub(super) fn pass_over(&mut self) {
        self.take(Token { presence: Presence::Skipped, ..self.current.token });
    }

    /// Leaves out a token that should not have been written.
    pub(super) fn skip(&mut self) {
        let follows_error = self.last_error == Some(self.position);
        self.note_mended();
        self.pass_over();
        if follows_error {
            self.last_error = Some(self.position);
        }
    }

    pub(super) fn skip_unexpected(&mut self) {
        self.report_here(Slip::Unexpected(self.peek()));
        self.skip();
    }

    /// Takes the current token out of the counts of unclosed forms, since it opens or closes none.
    pub(super) fn uncount(&mut self) {
        self.unclosed.count(self.peek(), -1);
    }

    /// A hole in place of a term.
    pub(super) fn missing(&mut self, sort: Sort) -> NodeId {
        let follows_link = self.position == 0 || matches!(self.previous().kind, Tok::In | Tok::Semicolon);
        // A program may be empty, or end just after `in` or `;`.
        if self.at(Tok::Eof) && follows_link && sort == Sort::Expression {
            let start = self.start();
            self.supply(Tok::Hole);
            return self.node(sort, Kind::Hole, start, &[]);
        }
        match self.position {
            0 => self.report_here(Slip::MissingFirstTerm(sort)),
            _ => self.report_after(Slip::MissingTerm(sort)),
        };
        self.hole(sort)
    }

    pub(super) fn hole(&mut self, sort: Sort) -> NodeId {
        let start = self.start();
        self.insert(Tok::Hole);
        self.node(sort, Kind::Hole, start, &[])
    }

    pub(super) fn invalid(&mut self, sort: Sort, slip: Slip) -> NodeId {
        self.report_here(slip);
        self.leaf(sort, Kind::Invalid, 1)
    }

    /// Takes `kind`, which the form that starts at `opener` needs next.
    pub(super) fn expect(&mut self, kind: Tok, opener: Lexeme) {
        if self.eat(kind) {
            return;
        }
        if let Some(length) = self.confused_with(kind) {
            let bytes = self.current.token.bytes.to(self.ahead(length - 1).token.bytes);
            let cause = self.context.habit.unwrap_or_else(|| self.report(bytes, Slip::InPlaceOf(kind)));
            self.uncount();
            self.unclosed.count(kind, 1);
            self.resume(cause).respell(kind);
            return (1..length).for_each(|_| self.skip());
        }
        if let Some(distance) = self.distance_on_line(kind) {
            self.report_here(Slip::Expected(kind));
            (0..distance).for_each(|_| self.skip());
            return self.bump();
        }
        self.report_after(Slip::Unclosed { wanted: kind, opener: opener.token.bytes });
        self.unclosed.count(kind, 1);
        self.insert(kind);
    }

    /// How many tokens here are a common slip for `wanted`.
    fn confused_with(&self, wanted: Tok) -> Option<usize> {
        match (wanted, self.peek()) {
            (Tok::Equals, Tok::Colon) if self.at_colon_equals() => Some(2),
            (Tok::Equals, Tok::Op(Op::Less)) if self.peek_ahead(1) == Tok::Op(Op::Subtract) => Some(2),
            (Tok::Equals, Tok::Op(Op::Equal) | Tok::Arrow | Tok::FatArrow)
            | (Tok::Arrow, Tok::FatArrow | Tok::Dot | Tok::Equals)
            | (Tok::FatArrow, Tok::Arrow)
            | (Tok::In, Tok::Semicolon) => Some(1),
            _ => self.at_wrong_bracket(wanted).then_some(1),
        }
    }

    pub(super) fn at_colon_equals(&self) -> bool {
        self.at(Tok::Colon) && self.peek_ahead(1) == Tok::Equals && self.touches_next(0)
    }

    /// Whether the current bracket has no opener of its own shape, and `wanted` is in short supply.
    pub(super) fn at_wrong_bracket(&self, wanted: Tok) -> bool {
        self.unclosed.of_bracket(wanted) > 0 && self.unclosed.of_bracket(self.peek()) < 0
    }

    /// How far ahead `kind` is, if only loose words lie before it.
    pub(super) fn distance_on_line(&self, kind: Tok) -> Option<usize> {
        let mut open_brackets = 0;
        for distance in 0..LOOKAHEAD {
            let Lexeme { token, starts_line, .. } = self.ahead(distance);
            match token.kind {
                found if found == kind && open_brackets == 0 => return Some(distance),
                Tok::OpenParen | Tok::OpenBracket if !starts_line => open_brackets += 1,
                Tok::CloseParen | Tok::CloseBracket if open_brackets > 0 => open_brackets -= 1,
                Tok::Equals | Tok::FatArrow | Tok::Arrow if closer_bit(kind) != 0 => break,
                found if starts_line || found.is_keyword() || self.is_awaited(found) => break,
                _ => {}
            }
        }
        None
    }
}
