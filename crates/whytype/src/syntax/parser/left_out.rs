//! Steps over the forms of Hazel that we leave out, so that the code around them keeps its types.
//!
//! Their words are not keywords here. Each is recognised only where it could not be a name.

use super::Parser;
use crate::syntax::{Bytes, Feature, Kind, NodeId, Slip, Sort, Tok};

impl Parser<'_> {
    /// Reports the first use of each feature.
    fn report_left_out(&mut self, feature: Feature, bytes: Bytes) {
        self.report_once(bytes, Slip::LeftOut(feature));
    }

    /// The feature whose `word … in` starts `distance` tokens ahead.
    pub(super) fn heading_ahead(&self, distance: usize) -> Option<Feature> {
        let next = self.ahead(distance + 1);
        let names = matches!(next.token.kind, Tok::Name | Tok::Capital | Tok::Hole);
        let is_followed_by = |kinds: &[Tok]| names && kinds.contains(&self.peek_ahead(distance + 2));
        match self.word_ahead(distance) {
            "module" if is_followed_by(&[Tok::Equals, Tok::Colon]) => Some(Feature::Modules),
            "theorem" if is_followed_by(&[Tok::Equals, Tok::Colon]) => Some(Feature::Theorems),
            "use" if is_followed_by(&[Tok::In]) => Some(Feature::NumberFormats),
            "eval" | "hide" | "pause" | "debug" if self.unclosed.lets < 0 && !next.starts_line => {
                let starts_filter =
                    next.token.kind.starts_expression() || self.word_ahead(distance + 1) == "$";
                let is_call = next.token.kind == Tok::OpenParen && self.touches_next(distance);
                (starts_filter && !is_call).then_some(Feature::StepperFilters)
            }
            _ => None,
        }
    }

    /// Skips a `module`, `use`, `theorem` or filter up to its `in`, if one starts at the current name.
    pub(super) fn skip_left_out_heading(&mut self) -> bool {
        let Some(feature) = self.heading_ahead(0) else { return false };
        self.report_left_out(feature, self.current.token.bytes);
        if feature == Feature::Modules {
            self.modules.insert(self.word_ahead(1));
        }
        let (mut open_headings, mut open_braces) = (0, 0);
        while !self.at(Tok::Eof) {
            match self.peek() {
                Tok::OpenBrace => open_braces += 1,
                Tok::CloseBrace => open_braces -= 1,
                _ if open_braces > 0 => {}
                Tok::In => open_headings -= 1,
                Tok::Let | Tok::Type => open_headings += 1,
                Tok::Name if self.heading_ahead(0).is_some() => open_headings += 1,
                _ => {}
            }
            let ends_module = self.at(Tok::CloseBrace) && open_braces == 0 && self.ahead(1).starts_line;
            self.uncount();
            self.pass_over();
            if open_headings == 0 || ends_module && !matches!(self.peek(), Tok::In | Tok::Equals) {
                break;
            }
        }
        // If nothing follows, that is no further mistake.
        self.last_error = self.at(Tok::Eof).then_some(self.position);
        true
    }

    /// A term of a feature that we leave out, as one leaf.
    pub(super) fn left_out_term(&mut self, sort: Sort) -> Option<NodeId> {
        let bytes = self.current.token.bytes;
        let length = match self.peek() {
            Tok::OpenBrace => {
                self.report_left_out(Feature::Modules, bytes);
                self.length_to(Tok::CloseBrace, &[Tok::OpenBrace])
            }
            Tok::Caret if self.touches_next(0) && self.peek_ahead(1) == Tok::Name => {
                self.report_left_out(Feature::Livelits, bytes.to(self.ahead(1).token.bytes));
                2
            }
            Tok::Name if self.at_proof() => {
                self.report_left_out(Feature::Theorems, bytes);
                self.length_to(Tok::End, &[Tok::Case, Tok::Test])
            }
            Tok::Name | Tok::Capital if !self.modules.is_empty() && self.at_module(sort) => {
                let is_member = |at| self.peek_ahead(at) == Tok::Dot;
                1 + 2 * (1..).step_by(2).take_while(|&at| is_member(at)).count()
            }
            _ => return None,
        };
        let start = self.start();
        for _ in 0..length.min(self.input.len() - 1 - self.position) {
            self.uncount();
            self.bump();
        }
        Some(self.node(sort, Kind::Invalid, start, &[]))
    }

    fn at_proof(&self) -> bool {
        let next = self.ahead(1);
        (self.at_word("proof_of") || self.at_word("proof_object"))
            && self.unclosed.cases < 0
            && next.token.kind.starts_expression()
            && !self.touches_next(0)
    }

    fn at_module(&self, sort: Sort) -> bool {
        self.modules.contains(self.word()) && (sort == Sort::Expression || self.peek_ahead(1) == Tok::Dot)
    }

    /// The number of tokens up to the `closer` of the current one. With no closer, it stands alone.
    fn length_to(&mut self, closer: Tok, openers: &[Tok]) -> usize {
        if self.absent_closers.contains(&closer) {
            return 1;
        }
        let mut open = 1;
        let length = self.input[self.position + 1..].iter().position(|lexeme| {
            let kind = lexeme.token.kind;
            open += i32::from(openers.contains(&kind)) - i32::from(kind == closer);
            open == 0
        });
        self.absent_closers.extend(length.is_none().then_some(closer));
        length.map_or(1, |length| length + 2)
    }
}
