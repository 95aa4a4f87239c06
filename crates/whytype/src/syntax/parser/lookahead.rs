//! Looks a bounded way ahead, to tell a slip from what it resembles.

use super::{LOOKAHEAD, Parser};
use crate::syntax::{Op, Tok};

impl Parser<'_> {
    /// The tokens from `from` on, with their distances, and without those inside brackets. An opening bracket
    /// stands for its whole group. The last is a closing bracket that opened earlier, or the end of the text.
    pub(super) fn level_ahead(&self, from: usize) -> impl Iterator<Item = (usize, Tok)> + Clone {
        let rest = self.input.get(self.position + from..).unwrap_or_default();
        let depths = rest.iter().take(LOOKAHEAD).scan(0, |depth, lexeme| {
            let (kind, before) = (lexeme.token.kind, *depth);
            *depth += kind.bracket_depth();
            (before >= 0).then_some((kind, before))
        });
        (from..)
            .zip(depths)
            .filter_map(|(at, (kind, depth))| (depth == 0 || kind == Tok::Eof).then_some((at, kind)))
    }

    /// The first token from `from` on, outside brackets, that is `wanted`.
    pub(super) fn find_ahead(&self, from: usize, wanted: impl Fn(Tok) -> bool) -> Option<(usize, Tok)> {
        self.level_ahead(from).find(|&(_, kind)| wanted(kind))
    }

    /// The distance of the token after the group that opens at `opener`.
    pub(super) fn after_group(&self, opener: usize) -> Option<usize> {
        self.level_ahead(opener).nth(1).map(|(distance, _)| distance)
    }

    /// Whether the token `distance` ahead starts an expression, on the line of the token before it.
    pub(super) fn operand_follows(&self, distance: usize) -> bool {
        let next = self.ahead(distance);
        !next.starts_line && (next.token.kind.starts_expression() || next.token.kind == Tok::Op(Op::Subtract))
    }

    /// Whether the current token is `word`, and the program has not made that a name of its own.
    pub(super) fn at_foreign_word(&self, word: &str) -> bool {
        self.at_word(word) && !self.interned.contains_key(word)
    }

    /// What the innermost form waits for.
    pub(super) fn closer(&self) -> Option<Tok> {
        self.context.innermost.map(|(closer, _)| closer)
    }

    /// Whether the token `distance` ahead starts a line that is no deeper than the form around it.
    pub(super) fn leaves_form(&self, distance: usize) -> bool {
        let lexeme = self.ahead(distance);
        lexeme.starts_line && self.context.innermost.is_none_or(|(_, indent)| lexeme.indent <= indent)
    }

    /// The distance of the next `in` that no `let` on the way accounts for.
    pub(super) fn spare_in(&self) -> Option<usize> {
        let mut open = 0;
        let found = self.level_ahead(0).find(|&(_, kind)| {
            open += i32::from(matches!(kind, Tok::Let | Tok::Type)) - i32::from(kind == Tok::In);
            open < 0
        });
        found.map(|(distance, _)| distance)
    }

    /// Whether the keyword that the innermost form waits for never comes.
    pub(super) fn lacks_keyword(&self) -> bool {
        let Some((closer, indent)) = self.context.innermost else { return false };
        let ends_branch =
            |kind| matches!(kind, Tok::Then | Tok::Else | Tok::If | Tok::In | Tok::End | Tok::Bar);
        match closer {
            // One that stands further left than this `let` belongs to an outer one.
            Tok::In => {
                self.unclosed.lets > 0 && self.spare_in().is_none_or(|at| self.ahead(at).indent < indent)
            }
            Tok::Then | Tok::Else => self.find_ahead(0, ends_branch).is_none_or(|(_, kind)| kind != closer),
            _ => false,
        }
    }

    /// Whether a pattern starts `from` tokens ahead, and an arrow follows it on its line.
    pub(super) fn arm_follows(&self, from: usize) -> bool {
        let mut previous = Tok::Bar;
        let end = self.level_ahead(from).find(|&(at, kind)| {
            let goes_on = match kind {
                Tok::Cons | Tok::Comma | Tok::Colon | Tok::Op(Op::Subtract) => true,
                _ => kind.starts_pattern() && (previous == Tok::Capital || !previous.starts_pattern()),
            };
            previous = kind;
            !goes_on || at > from && self.ahead(at).starts_line
        });
        end.is_some_and(|(at, kind)| at > from && matches!(kind, Tok::FatArrow | Tok::Arrow))
    }

    /// The token that stands where `wanted` should end a pattern or a condition, if `wanted` never comes.
    pub(super) fn stand_in_for(&self, wanted: Tok, fits: impl Fn(usize, Tok) -> bool) -> Option<usize> {
        let (end, last) = self.find_ahead(0, |kind| {
            kind == wanted
                || kind.is_keyword()
                || kind.bracket_depth() < 0
                || matches!(kind, Tok::Bar | Tok::Eof)
        })?;
        let mut candidates = self.level_ahead(0).take_while(|&(at, _)| last != wanted && at <= end);
        candidates.find(|&(at, kind)| at > 0 && fits(at, kind)).map(|(at, _)| at)
    }
}
