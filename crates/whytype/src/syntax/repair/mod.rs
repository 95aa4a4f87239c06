//! The edits that might mend a syntax error. They are worked out on demand, and checked by the caller.
//!
//! The parser gets past most errors by supplying, respelling or skipping tokens, and writing down what it
//! read is then the first repair. The others are for errors that have several readings, or that move code.

mod arms;
mod as_read;
mod calls;
mod reorder;
mod words;

use super::{Bytes, Presence, Slip, SyntaxError, Tok, Token, Tree};

/// How many other places are offered for a closer.
const MOST_PLACES: usize = 24;

/// How many errors of one kind are mended together.
const MOST_ALIKE: usize = 200;

/// Replaces `bytes` by `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub bytes: Bytes,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    /// In source order, and apart.
    pub edits: Vec<TextEdit>,
    pub kind: RepairKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairKind {
    /// The edits speak for themselves.
    Plain,
    /// It adds a `?` for the student to fill in.
    LeavesHole,
    /// Each edit gives one use of a name its new spelling.
    Rename,
    /// It turns a comment into one of ours.
    Comment,
    /// It gives each of several patterns a copy of the result that they share.
    SeparateArms,
    GuardAsIf,
    /// It mends every error like this one. These are the bytes of its edits for this one.
    Throughout(Bytes),
}

impl TextEdit {
    pub fn replace(bytes: Bytes, text: impl Into<String>) -> TextEdit {
        TextEdit { bytes, text: text.into() }
    }

    pub fn insert(offset: u32, text: impl Into<String>) -> TextEdit {
        TextEdit::replace(Bytes { start: offset, end: offset }, text)
    }
}

impl Repair {
    /// Edits that touch become one, in the order given.
    pub fn new(kind: RepairKind, edits: impl IntoIterator<Item = TextEdit>) -> Repair {
        let mut edits: Vec<TextEdit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.bytes.start);
        edits.dedup_by(|next, last| {
            let touches = next.bytes.start <= last.bytes.end;
            if touches {
                last.bytes.end = last.bytes.end.max(next.bytes.end);
                last.text += &next.text;
            }
            touches
        });
        Repair { edits, kind }
    }

    pub fn plain(edits: impl IntoIterator<Item = TextEdit>) -> Repair {
        Repair::new(RepairKind::Plain, edits)
    }
}

impl Tree {
    /// The likeliest first. One may leave other errors, or make new ones.
    pub fn repairs(&self, error: &SyntaxError) -> Vec<Repair> {
        let mut repairs = self.own_repairs(error);
        repairs.splice(..0, repairs.first().and_then(|first| self.throughout(error, first)));
        repairs
    }

    fn own_repairs(&self, error: &SyntaxError) -> Vec<Repair> {
        let mut repairs = Site { tree: self, error, position: self.token_at(error.bytes.start) }.repairs();
        repairs.retain(|repair| !repair.edits.is_empty());
        repairs.dedup();
        repairs
    }

    /// A habit shows wherever it can, so its likeliest repair is also made everywhere at once.
    fn throughout(&self, error: &SyntaxError, here: &Repair) -> Option<Repair> {
        let is_alike = |other: &&SyntaxError| match (error.slip, other.slip) {
            (Slip::Unclosed { wanted, .. }, Slip::Unclosed { wanted: other, .. }) => {
                wanted == other && matches!(wanted, Tok::In | Tok::Then | Tok::End)
            }
            (Slip::Unexpected(_) | Slip::MissingTerm(_) | Slip::InvalidWord | Slip::Expected(_), _) => false,
            (Slip::KeywordDefined | Slip::KeywordAsName | Slip::UnclosedString { .. }, _) => false,
            (Slip::BarePayload { .. }, Slip::BarePayload { .. }) => true,
            (slip, other) => slip == other,
        };
        let alike: Vec<&SyntaxError> = self.errors.iter().filter(is_alike).take(MOST_ALIKE).collect();
        if alike.len() < 2 || here.kind == RepairKind::LeavesHole {
            return None;
        }
        let each = alike.iter().filter_map(|other| self.own_repairs(other).into_iter().next());
        let mut edits: Vec<TextEdit> =
            each.filter(|it| it.kind == here.kind).flat_map(|it| it.edits).collect();
        edits.sort_by_key(|edit| edit.bytes.start);
        let are_apart = edits.windows(2).all(|pair| pair[0].bytes.end <= pair[1].bytes.start);
        let shown = here.edits.first()?.bytes.to(here.edits.last()?.bytes);
        let kind = if here.kind == RepairKind::Plain { RepairKind::Throughout(shown) } else { here.kind };
        (are_apart && here.edits.iter().all(|edit| edits.contains(edit))).then(|| Repair::new(kind, edits))
    }
}

/// An error, in its tree.
struct Site<'a> {
    tree: &'a Tree,
    error: &'a SyntaxError,
    /// Of the first token that it underlines.
    position: usize,
}

impl<'a> Site<'a> {
    fn repairs(&self) -> Vec<Repair> {
        let start = self.error.bytes.start;
        match self.error.slip {
            Slip::UnclosedComment => vec![self.closed_comment()],
            Slip::ForeignComment { opener, closer } => vec![self.comment(opener, closer)],
            Slip::UnclosedString { .. } => self.closed_strings(),
            Slip::ForeignQuotes | Slip::BareLabel => vec![self.requoted()],
            Slip::InvalidWord | Slip::QuotedTypeVariable => self.valid_words(),
            Slip::BarePoint => vec![Repair::plain([TextEdit::insert(start, "0")])],
            Slip::KeywordDefined | Slip::KeywordAsName => vec![self.renamed_keyword()],
            Slip::Spelling(_) if self.error.mended.is_empty() => vec![self.write_tokens([self.position])],
            Slip::DoubleSemicolon => vec![self.write_tokens([self.position]), self.replaced(";")],
            Slip::Unclosed { wanted, opener } => self.closers(wanted, opener),
            Slip::Adjacent { .. } => self.calls_and_operators(),
            Slip::Index => self.indexing(),
            Slip::InfixFunction | Slip::UnknownOperator => self.operator_as_call(),
            Slip::OperatorAsFunction => self.call_as_operator().into_iter().collect(),
            Slip::MissingOperator => calls::OPERATORS.map(|operator| self.replaced(operator)).into(),
            Slip::FloatNegation => vec![self.replaced("-"), Repair::plain([TextEdit::insert(start, "0. ")])],
            Slip::SemicolonInList => vec![self.commas_for_semicolons()],
            Slip::MissingTerm(_) | Slip::MissingFirstTerm(_) => self.without_operator_or_with_hole(),
            Slip::MissingLabel => self.item_by_position(),
            Slip::MissingComma => self.comma_or_operators(),
            Slip::Unexpected(found) => self.without_closer(found),
            Slip::LooseParameters => self.tupled_parameters().into_iter().chain([self.as_read()]).collect(),
            Slip::SeveralParameters => [self.as_read()].into_iter().chain(self.tupled_parameters()).collect(),
            Slip::TypeBeforeName => self.type_after_name().into_iter().chain([self.as_read()]).collect(),
            Slip::TrailingIf => self.leading_if().into_iter().collect(),
            Slip::Comprehension => self.comprehension_as_map().into_iter().collect(),
            Slip::Where => self.leading_definition().into_iter().collect(),
            Slip::Section => self.section_as_functions(),
            Slip::Spelling(Tok::Not) => {
                [self.as_read()].into_iter().chain(self.negated_comparison()).collect()
            }
            // Several loose words are code, which a repair must not throw away.
            Slip::Expected(_) if self.error.mended.len() > 1 => Vec::new(),
            Slip::PostfixOption => vec![self.prefix_option()],
            Slip::MatchFunction => vec![self.function_of_arms()],
            Slip::OrPattern => self.separate_arms().into_iter().collect(),
            Slip::Guard | Slip::ConditionAsPattern => self.guard_as_if().into_iter().collect(),
            Slip::LeftOut(_)
            | Slip::AppliedPattern
            | Slip::InnerAlternatives
            | Slip::AsPattern
            | Slip::Loop => Vec::new(),
            Slip::Spelling(_)
            | Slip::Expected(_)
            | Slip::InPlaceOf(_)
            | Slip::ExtraCode
            | Slip::SingleEquals
            | Slip::Assignment
            | Slip::ColonForCons
            | Slip::ColonForLabel
            | Slip::ListSeparator
            | Slip::LetRec
            | Slip::AndDefinition
            | Slip::ForeignDefinition
            | Slip::MissingLet
            | Slip::Signature
            | Slip::ForeignFunction
            | Slip::MissingFun
            | Slip::Return
            | Slip::Import
            | Slip::Braces
            | Slip::Begin
            | Slip::ElseArm
            | Slip::Elif
            | Slip::Ternary
            | Slip::ForeignMatch
            | Slip::WordBeforeArms
            | Slip::MissingBar
            | Slip::BarePayload { .. }
            | Slip::VariantBar
            | Slip::PayloadOf
            | Slip::TypeArguments
            | Slip::ListType
            | Slip::StarredTuple => vec![self.as_read()],
        }
    }

    fn text(&self, bytes: Bytes) -> &'a str {
        self.tree.source.slice(bytes)
    }

    fn here(&self) -> &'a str {
        self.text(self.error.bytes)
    }

    fn replaced(&self, text: &str) -> Repair {
        Repair::plain([TextEdit::replace(self.error.bytes, text)])
    }

    fn removed(&self) -> Repair {
        Repair::plain([self.removal(self.error.bytes)])
    }

    /// The closer where the parser missed it, and then after each earlier term, since an inner form may have
    /// taken the closer that was meant for this one.
    fn closers(&self, wanted: Tok, opener: Bytes) -> Vec<Repair> {
        let mut repairs = vec![self.as_read()];
        if !matches!(wanted, Tok::CloseParen | Tok::CloseBracket | Tok::End | Tok::In) {
            return repairs;
        }
        let inside = &self.tree.tokens[self.tree.token_at(opener.start)..=self.position];
        let places = inside.windows(2).rev().filter_map(|pair| {
            let (before, after) = (pair[0], pair[1]);
            if wanted == Tok::In && after.kind == Tok::Semicolon {
                return Some(Token { bytes: after.bytes, kind: wanted, presence: Presence::Misspelt });
            }
            let is_place = before.kind.ends_term() && after.kind != wanted && self.may_precede(wanted, pair);
            let bytes = Bytes { start: before.bytes.end, end: before.bytes.end };
            is_place.then_some(Token { bytes, kind: wanted, presence: Presence::Missing })
        });
        repairs.extend(places.take(MOST_PLACES).map(|closer| Repair::plain([self.closer(closer)])));
        if matches!(wanted, Tok::CloseParen | Tok::CloseBracket) {
            repairs.push(Repair::plain([TextEdit::replace(opener, "")]));
        }
        repairs
    }

    /// A spare token goes. If it is a closer, the spare one may be an earlier one instead.
    fn without_closer(&self, found: Tok) -> Vec<Repair> {
        let is_closer = matches!(found, Tok::CloseParen | Tok::CloseBracket | Tok::End);
        let earlier = self.tree.tokens[..self.position].windows(2).rev().filter(|_| is_closer);
        let earlier = earlier.filter(|pair| pair[0].kind == found && pair[1].kind != found).take(MOST_PLACES);
        let removals = earlier.map(|pair| Repair::plain([self.removal(pair[0].bytes)]));
        std::iter::once(self.as_read()).chain(removals).collect()
    }

    fn without_operator_or_with_hole(&self) -> Vec<Repair> {
        let kind = self.tree.tokens[self.position].kind;
        let is_needed =
            kind.is_keyword() || kind.bracket_depth() != 0 || matches!(kind, Tok::Equals | Tok::FatArrow);
        let next = self.tree.tokens[self.position + 1..].iter().find(|token| !token.bytes.is_empty());
        let spare = next.filter(|token| matches!(token.kind, Tok::Op(_) | Tok::Semicolon | Tok::Comma));
        let removals =
            (!is_needed).then_some(self.error.bytes).into_iter().chain(spare.map(|token| token.bytes));
        removals.map(|bytes| Repair::plain([self.removal(bytes)])).chain([self.as_read()]).collect()
    }

    fn comma_or_operators(&self) -> Vec<Repair> {
        let start = self.error.bytes.start;
        let operators =
            calls::OPERATORS.map(|operator| Repair::plain([TextEdit::insert(start, format!("{operator} "))]));
        std::iter::once(self.as_read()).chain(operators).collect()
    }

    /// Whether `closer` could go between a pair of tokens.
    fn may_precede(&self, closer: Tok, pair: &[Token]) -> bool {
        let gap = self.text(Bytes { start: pair[0].bytes.end, end: pair[1].bytes.start });
        match closer {
            Tok::In => pair[1].kind.starts_expression() && !gap.is_empty(),
            Tok::End => {
                gap.contains('\n')
                    || matches!(pair[1].kind, Tok::Bar | Tok::Comma | Tok::Semicolon | Tok::CloseParen)
            }
            _ => pair[1].kind != Tok::OpenParen || !gap.is_empty() || pair[0].kind == closer,
        }
    }

    fn commas_for_semicolons(&self) -> Repair {
        let sequence = self.tree.owner(self.position);
        let links = std::iter::successors(Some(sequence), |&link| self.tree.children(link).last().copied());
        let links = links.take_while(|&link| self.tree.kind(link) == super::Kind::Sequence);
        let semicolons = links.flat_map(|link| self.tree.own_tokens(link));
        Repair::plain(semicolons.map(|position| TextEdit::replace(self.tree.tokens[position].bytes, ",")))
    }
}
