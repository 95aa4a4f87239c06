//! The statements and braces of other languages, which have no form of their own here.

use super::Parser;
use crate::syntax::{NodeId, Slip, Sort, Tok};

impl Parser<'_> {
    /// Whether the current word, with a `(` directly after it, may be something else than a call.
    pub(super) fn may_head_foreign_form(&self) -> bool {
        let starts_statement = self.current.starts_line || self.previous().kind == Tok::In;
        starts_statement || matches!(self.word(), "return" | "function" | "func" | "fn" | "match" | "lambda")
    }

    /// Starts a form that another language writes with a word first, if one is here. A function or a
    /// definition is looked for only where it `starts_body`, with no operator before it.
    pub(super) fn start_foreign_form(&mut self, starts_body: bool) -> bool {
        if starts_body && (self.at_bare_parameters() || self.at_foreign_fun()) {
            self.foreign_function();
        } else if self.at_foreign_word("not")
            && self.peek_ahead(1) != Tok::OpenParen
            && self.operand_follows(1)
        {
            let cause = self.report_habit(0, Slip::Spelling(Tok::Not));
            self.reread(0, Tok::Not, cause);
        } else if self.at_colon_for_label() {
            let cause = self.report_habit(1, Slip::ColonForLabel);
            self.reread(1, Tok::Equals, cause);
        } else if let Some(end) = self.end_of_begin() {
            let cause = self.report_habit(0, Slip::Begin);
            self.reread(end, Tok::CloseParen, cause);
            self.reread(0, Tok::OpenParen, cause);
        } else if self.at_foreign_alias() {
            self.alias_head();
        } else if starts_body && self.at_foreign_definition() && self.heading_ahead(0).is_none() {
            self.foreign_definition();
        } else {
            return self.skip_statement();
        }
        true
    }

    /// The distance of the `end` that goes with the current `begin`.
    fn end_of_begin(&self) -> Option<usize> {
        if self.unclosed.cases >= 0 || !self.at_foreign_word("begin") {
            return None;
        }
        let mut open = 0;
        let end = self.level_ahead(1).find(|&(_, kind)| {
            open += i32::from(matches!(kind, Tok::Case | Tok::Test)) - i32::from(kind == Tok::End);
            open < 0
        });
        end.map(|(at, _)| at)
    }

    /// Whether `x: 1` starts an item of a tuple.
    fn at_colon_for_label(&self) -> bool {
        self.at(Tok::Name)
            && self.peek_ahead(1) == Tok::Colon
            && matches!(self.peek_ahead(2), Tok::Int | Tok::Float | Tok::String | Tok::True | Tok::False)
            && self.closer() == Some(Tok::CloseParen)
    }

    /// Skips a `return`, an import or a loop, if one starts at the current name.
    fn skip_statement(&mut self) -> bool {
        let word = self.word();
        let slip = match word {
            "return" => Slip::Return,
            "import" | "from" | "open" if matches!(self.peek_ahead(1), Tok::Name | Tok::Capital) => {
                Slip::Import
            }
            "for" | "while" if self.current.starts_line || !self.touches_next(0) => Slip::Loop,
            _ => return false,
        };
        if !self.at_foreign_word(word) || !self.operand_follows(1) {
            return false;
        }
        let (indent, mut depth) = (self.current.indent, 0);
        if slip == Slip::Return {
            self.report_habit(0, slip);
            self.skip();
            return true;
        }
        self.report_here(slip);
        self.skip();
        while !self.at(Tok::Eof) {
            let is_inside = !self.current.starts_line || self.current.indent > indent || self.at_word("done");
            depth += self.peek().bracket_depth();
            if depth < 0 || !is_inside && depth == 0 && self.peek().bracket_depth() == 0 {
                break;
            }
            self.uncount();
            self.skip();
            // If nothing follows, that is no further mistake.
            self.last_error = Some(self.position);
        }
        true
    }

    /// The habit that the body which starts here belongs to.
    fn body_habit(&self) -> Option<usize> {
        self.next_habit
            .filter(|&(position, _)| position == self.position)
            .map(|(_, cause)| cause)
            .or(self.context.habit)
    }

    /// Whether the current `{` holds the fields of a record.
    fn at_record(&self) -> bool {
        matches!(self.peek_ahead(1), Tok::Name | Tok::String)
            && matches!(self.peek_ahead(2), Tok::Colon | Tok::Equals)
    }

    /// Gives `None` if the braces have become parentheses.
    pub(super) fn braced_operand(&mut self) -> Option<NodeId> {
        self.block().or_else(|| {
            self.reread_braces();
            self.left_out_term(Sort::Expression)
        })
    }

    /// The body of a foreign function or `if`, without its braces.
    fn block(&mut self) -> Option<NodeId> {
        let cause = self
            .body_habit()
            .filter(|_| self.peek_ahead(2) != Tok::Colon && self.peek_ahead(1) != Tok::CloseBrace)?;
        let opener = self.current;
        self.resume(cause).skip();
        let body = self.awaiting(opener, &[Tok::CloseBrace], |parser| {
            parser.context.habit = Some(cause);
            parser.expression()
        });
        if self.at(Tok::CloseBrace) {
            self.resume(cause).skip();
        }
        Some(body)
    }

    /// Reads braces as parentheses, and a record in them as a tuple, unless they hold one of Hazel's modules.
    pub(super) fn reread_braces(&mut self) {
        let holds_module = matches!(self.peek_ahead(1), Tok::Let | Tok::Type | Tok::Test | Tok::CloseBrace)
            || self.word_ahead(1) == "module";
        let Some((closer, _)) = self.find_ahead(1, |kind| kind == Tok::CloseBrace).filter(|_| !holds_module)
        else {
            return;
        };
        let is_record = self.at_record();
        let cause = self.report_habit(0, Slip::Braces);
        let inside: Vec<_> = self.level_ahead(1).filter(|_| is_record).collect();
        for (at, kind) in inside {
            match kind {
                Tok::Colon if self.peek_ahead(at - 1) == Tok::Name => self.reread(at, Tok::Equals, cause),
                Tok::Semicolon => self.reread(at, Tok::Comma, cause),
                _ => {}
            }
        }
        self.reread(0, Tok::OpenParen, cause);
        self.reread(closer, Tok::CloseParen, cause);
    }

    /// Whether the current token follows the first part of `[e for x in xs]` or `[e | x <- xs]`.
    pub(super) fn at_comprehension(&self) -> bool {
        self.closer() == Some(Tok::CloseBracket)
            && (self.at_word("for")
                || self.at(Tok::Bar) && self.word_ahead(2) == "<" && self.word_ahead(3) == "-")
    }

    /// Makes one leaf of the list that began at `start` and at the node `first`, since its names are not bound.
    pub(super) fn comprehension(&mut self, sort: Sort, start: u32, first: usize) -> NodeId {
        self.report_here(Slip::Comprehension);
        let length = self.find_ahead(0, |kind| kind == Tok::CloseBracket).map_or(1, |(at, _)| at + 1);
        for _ in 0..length {
            self.uncount();
            self.bump();
        }
        self.invalid_since(sort, start, first)
    }
}
