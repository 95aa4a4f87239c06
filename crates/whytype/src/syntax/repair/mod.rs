//! The edits that might mend a syntax error. They are worked out on demand, and checked by the caller.
//!
//! The parser gets past most errors by supplying, respelling or skipping tokens, and writing down what it
//! read is then the first repair. The others are for errors that have several readings, or that move code.

mod as_read;
mod calls;
mod words;

use super::{Bytes, Presence, Slip, SyntaxError, Tok, Token, Tree};

/// How many other places are offered for a closer.
const MOST_PLACES: usize = 24;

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
        let site = Site { tree: self, error, position: self.token_at(error.bytes.start) };
        let mut repairs = site.repairs();
        repairs.retain(|repair| !repair.edits.is_empty());
        repairs.dedup();
        repairs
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
        let Bytes { start, end } = self.error.bytes;
        match self.error.slip {
            Slip::UnclosedComment => vec![self.closed_comment()],
            Slip::ForeignComment { opener, closer } => vec![self.comment(opener, closer)],
            Slip::UnclosedString { .. } => self.closed_strings(),
            Slip::ForeignQuotes | Slip::BareLabel => vec![self.requoted()],
            Slip::InvalidWord => self.valid_words(),
            Slip::BarePoint => vec![Repair::plain([TextEdit::insert(start, "0")])],
            Slip::KeywordDefined => vec![self.renamed_keyword()],
            Slip::Spelling(_) => vec![self.write_tokens([self.position])],
            Slip::DoubleSemicolon => vec![self.write_tokens([self.position]), self.replaced(";")],
            Slip::Unclosed { wanted, opener } => self.closers(wanted, opener),
            Slip::Adjacent { .. } => self.calls_and_operators(),
            Slip::Index => self.indexing(),
            Slip::InfixFunction | Slip::UnknownOperator => self.operator_as_call(),
            Slip::OperatorAsFunction => self.call_as_operator().into_iter().collect(),
            Slip::MissingOperator => calls::OPERATORS.map(|operator| self.replaced(operator)).into(),
            Slip::FloatNegation => vec![self.replaced("-"), Repair::plain([TextEdit::insert(start, "0. ")])],
            Slip::SemicolonInList => vec![self.commas_for_semicolons()],
            Slip::MissingTerm(_) | Slip::MissingFirstTerm(_) => vec![self.removed(), self.as_read()],
            Slip::MissingLabel => vec![Repair::plain([TextEdit::replace(Bytes { start, end }, "")])],
            Slip::LeftOut(_) | Slip::AppliedPattern => Vec::new(),
            Slip::Unexpected(_)
            | Slip::Expected(_)
            | Slip::ExtraCode
            | Slip::SingleEquals
            | Slip::ListSeparator
            | Slip::LetRec
            | Slip::AndDefinition
            | Slip::LooseParameters
            | Slip::SeveralParameters
            | Slip::BinderArrow
            | Slip::ForeignMatch
            | Slip::WordBeforeArms
            | Slip::ArmArrow
            | Slip::BarePayload { .. }
            | Slip::VariantBar
            | Slip::PayloadOf => vec![self.as_read()],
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

    /// Whether `closer` could go between a pair of tokens.
    fn may_precede(&self, closer: Tok, pair: &[Token]) -> bool {
        let gap = self.text(Bytes { start: pair[0].bytes.end, end: pair[1].bytes.start });
        match closer {
            Tok::In => pair[1].kind.starts_expression() && !gap.is_empty(),
            Tok::End => gap.contains('\n') || matches!(pair[1].kind, Tok::Bar | Tok::Comma | Tok::CloseParen),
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
