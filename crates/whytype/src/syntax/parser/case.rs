//! `case` and its arms, and the ways that other languages write them.

use super::pattern::Place;
use super::{LOOKAHEAD, Lexeme, Parser};
use crate::syntax::{Kind, NodeId, Op, Slip, Sort, Tok};

const SORT: Sort = Sort::Expression;

impl Parser<'_> {
    /// `case e | … end`
    pub(super) fn case(&mut self) -> NodeId {
        let (start, opener) = (self.start(), self.current);
        self.bump();
        self.scrutinee_and_arms(start, opener, None, Self::expression)
    }

    /// Whether the current name starts `match … with`, `match …:` or `function |`.
    pub(super) fn at_foreign_match(&self) -> bool {
        if self.at_word("function") {
            return self.peek_ahead(1) == Tok::Bar && !self.is_awaited(Tok::Bar);
        }
        let ends = |&at: &usize| {
            matches!(self.peek_ahead(at), Tok::Bar | Tok::In | Tok::Then | Tok::Let | Tok::Case)
        };
        let end = || (1..LOOKAHEAD).find(|at| ends(at) || *at > 1 && self.word_ahead(*at) == "with");
        self.at_word("match")
            && end().is_some_and(|at| match self.peek_ahead(at) {
                Tok::Name => true,
                Tok::Bar | Tok::Case => at > 1 && self.at_foreign_word("match"),
                _ => false,
            })
    }

    pub(super) fn foreign_match(&mut self) -> NodeId {
        let (start, opener, is_function) = (self.start(), self.current, self.at_word("function"));
        let cause = self.report_habit(0, if is_function { Slip::MatchFunction } else { Slip::ForeignMatch });
        self.respell(Tok::Case);
        self.unclosed.cases += 1;
        if is_function {
            return self.scrutinee_and_arms(start, opener, Some(cause), |parser| parser.hole(SORT));
        }
        // Python's `:` would start a type, so it is read as the `|` of the first arm.
        if let Some((at, Tok::Case)) = self.find_ahead(0, |kind| matches!(kind, Tok::Case | Tok::Bar))
            && self.peek_ahead(at - 1) == Tok::Colon
        {
            self.input[self.position + at - 1].token.kind = Tok::Bar;
        }
        self.scrutinee_and_arms(start, opener, Some(cause), Self::expression)
    }

    /// Once a match is known to be foreign, its other foreign spellings are a part of that `habit`.
    fn scrutinee_and_arms(
        &mut self,
        start: u32,
        opener: Lexeme,
        mut habit: Option<usize>,
        scrutinee: fn(&mut Self) -> NodeId,
    ) -> NodeId {
        let is_nested = self.is_awaited(Tok::Bar);
        let children = self.awaiting(opener, &[Tok::End, Tok::Bar], |parser| {
            let mut children = vec![scrutinee(parser)];
            if parser.at_word_before_arms() || parser.at_word(":") {
                let cause = *habit.get_or_insert_with(|| parser.report_habit(0, Slip::WordBeforeArms));
                parser.resume(cause).skip();
            }
            parser.context.habit = habit.or(parser.context.habit);
            let first_indent = parser.current.indent;
            while parser.at(Tok::Bar) || parser.at_arm_without_bar() {
                // An arm that is further left than the first belongs to an outer `case`, if an `end` is missing.
                let bar = parser.current;
                if is_nested && parser.unclosed.cases > 0 && bar.starts_line && bar.indent < first_indent {
                    break;
                }
                children.push(parser.arm());
            }
            children
        });
        match habit {
            Some(cause) if !self.at(Tok::End) || self.unclosed.cases > 0 && self.is_awaited(Tok::End) => {
                self.unclosed.cases -= 1;
                self.resume(cause).insert(Tok::End);
            }
            _ => self.expect(Tok::End, opener),
        }
        self.node(SORT, Kind::Case, start, &children)
    }

    pub(super) fn at_word_before_arms(&self) -> bool {
        self.at_word("with") || self.at_word("of")
    }

    /// Whether an arm starts here that lacks its `|`, or has Python's `case` for it.
    pub(super) fn at_arm_without_bar(&self) -> bool {
        let in_arms = self.closer() == Some(Tok::End) && self.is_awaited(Tok::Bar);
        let is_python = || self.at(Tok::Case) && self.context.habit.is_some() && self.arm_colon(1).is_some();
        in_arms && (self.arm_follows(0) || is_python() || self.at(Tok::Else) && !self.is_awaited(Tok::Else))
    }

    fn arm_colon(&self, from: usize) -> Option<usize> {
        let (at, kind) =
            self.find_ahead(from, |kind| matches!(kind, Tok::Colon | Tok::Bar | Tok::FatArrow))?;
        (kind == Tok::Colon && (from..=at).all(|at| !self.ahead(at).starts_line)).then_some(at)
    }

    /// `| p => e`
    fn arm(&mut self) -> NodeId {
        let (start, opener) = (self.start(), self.current);
        let follows_bare_pattern = self.tokens.last().is_some_and(|last| last.bytes.is_empty());
        if self.at(Tok::Else) || self.at(Tok::Bar) && self.peek_ahead(1) == Tok::Else {
            return self.else_arm();
        }
        self.bar_and_arrow();
        let pattern = self.pattern(Place::Arm);
        let pattern = self.guard_or_alias(pattern);
        let body = if self.at_alternative() {
            // Each pattern of `| 0 | 1 => e` is an arm, and one error covers them.
            if !follows_bare_pattern {
                self.report_here(Slip::OrPattern);
            }
            if !self.at(Tok::Bar) {
                self.reread(0, Tok::Bar, self.cause);
            }
            self.insert(Tok::FatArrow);
            self.hole(SORT)
        } else {
            self.expect(Tok::FatArrow, opener);
            self.expression()
        };
        self.node(SORT, Kind::Arm, start, &[pattern, body])
    }

    /// Reads `else e` or `| else => e` as `| _ => e`.
    fn else_arm(&mut self) -> NodeId {
        let start = self.start();
        self.report_habit(usize::from(!self.at(Tok::Else)), Slip::ElseArm);
        if !self.eat(Tok::Bar) {
            self.insert(Tok::Bar);
        }
        self.reread(0, Tok::Underscore, self.cause);
        let pattern = self.leaf(Sort::Pattern, Kind::Underscore, 1);
        if !self.eat(Tok::FatArrow) {
            self.insert(Tok::FatArrow);
        }
        let body = self.expression();
        self.node(SORT, Kind::Arm, start, &[pattern, body])
    }

    /// Takes the `|` of an arm, and finds what stands for its `=>`.
    fn bar_and_arrow(&mut self) {
        if self.at(Tok::Case)
            && let Some(colon) = self.arm_colon(1)
        {
            let cause = self.report_habit(0, Slip::InPlaceOf(Tok::Bar));
            self.reread(colon, Tok::FatArrow, cause);
            self.uncount();
            return self.respell(Tok::Bar);
        }
        if !self.eat(Tok::Bar) {
            self.report_habit(0, Slip::MissingBar);
            self.insert(Tok::Bar);
        }
        let fits = |at: usize, kind| match kind {
            Tok::Arrow | Tok::Equals | Tok::Then => true,
            Tok::Colon => !self.peek_ahead(at + 1).starts_type(),
            _ => false,
        };
        // With no `|` between arms, a later arm's `=>` may be in sight.
        let first_arrow =
            self.find_ahead(0, |kind| matches!(kind, Tok::Arrow | Tok::FatArrow | Tok::Colon | Tok::Bar));
        let plain_arrow = first_arrow.filter(|&(_, kind)| kind == Tok::Arrow).map(|(at, _)| at);
        if !matches!(first_arrow, Some((_, Tok::FatArrow)))
            && let Some(at) = plain_arrow.or_else(|| self.stand_in_for(Tok::FatArrow, fits))
        {
            let cause = self.report_habit(at, Slip::InPlaceOf(Tok::FatArrow));
            self.reread(at, Tok::FatArrow, cause);
        }
    }

    /// Whether another pattern follows, with which this one was meant to share its result.
    fn at_alternative(&self) -> bool {
        let separates = matches!(self.peek(), Tok::Bar | Tok::Op(Op::Or)) || self.at_word("or");
        let ends = |kind: Tok| kind.is_keyword() || matches!(kind, Tok::FatArrow | Tok::Arrow);
        separates && matches!(self.find_ahead(1, ends), Some((2.., Tok::FatArrow | Tok::Arrow)))
    }

    pub(super) fn at_guard_or_alias(&self) -> bool {
        self.at(Tok::If) || self.at_word("when") || self.at_word("where") || self.at_word("as")
    }

    /// Whether a comparison stands between here and the `=>`, as in `| n > 0 =>` or Haskell's `| n | n > 0 =>`.
    fn at_condition(&self) -> bool {
        let head = self.level_ahead(usize::from(self.at(Tok::Bar)));
        let mut kinds = head.map(|(_, kind)| kind).take_while(|&kind| !kind.is_keyword() && kind != Tok::Bar);
        let compares = |kind| matches!(kind, Tok::Op(op) if !matches!(op, Op::Subtract | Op::Or));
        kinds.find(|&kind| compares(kind) || kind == Tok::FatArrow).is_some_and(compares)
            && kinds.any(|kind| kind == Tok::FatArrow)
    }

    /// What follows `when` or `as` stands beside the pattern, which then may or may not match.
    fn guard_or_alias(&mut self, pattern: NodeId) -> NodeId {
        if self.at(Tok::FatArrow) || !self.at_guard_or_alias() && !self.at_condition() {
            return pattern;
        }
        let beside = if self.at_word("as") {
            self.report_here(Slip::AsPattern);
            self.bump();
            self.pattern_atom()
        } else {
            let ends = |kind: Tok| matches!(kind, Tok::FatArrow | Tok::Bar | Tok::End | Tok::In | Tok::Eof);
            let length = self.find_ahead(1, ends).map_or(1, |(at, _)| at);
            self.report_here(if matches!(self.peek(), Tok::Op(_)) {
                Slip::ConditionAsPattern
            } else {
                Slip::Guard
            });
            self.leaf(Sort::Pattern, Kind::Invalid, length)
        };
        self.node(Sort::Pattern, Kind::Adjacent, self.start_of(pattern), &[pattern, beside])
    }
}
