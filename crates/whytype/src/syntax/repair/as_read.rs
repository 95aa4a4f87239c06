//! Writes down the tokens that the parser supplied, respelt or skipped, spaced as a person would.

use super::{Repair, RepairKind, Site, TextEdit};
use crate::syntax::{Bytes, Presence, Tok, Token};

fn hugs_previous(kind: Tok) -> bool {
    matches!(kind, Tok::CloseParen | Tok::CloseBracket | Tok::CloseAngle | Tok::Comma | Tok::Semicolon)
}

fn hugs_next(kind: Tok) -> bool {
    matches!(kind, Tok::OpenParen | Tok::OpenBracket | Tok::OpenAngle | Tok::Not)
}

/// Whether a token belongs on the line of what follows it.
fn opens(kind: Tok) -> bool {
    hugs_next(kind) || matches!(kind, Tok::Let | Tok::Fun | Tok::If | Tok::Case | Tok::Test | Tok::Bar)
}

fn are_apart(before: Tok, after: Tok) -> bool {
    let is_call = matches!(after, Tok::OpenParen | Tok::OpenAngle) && before.ends_term();
    !(hugs_next(before) || hugs_previous(after) || is_call)
}

impl Site<'_> {
    /// The text as the parser read it.
    pub(super) fn as_read(&self) -> Repair {
        self.write_tokens(self.error.mended.iter().map(|&position| position as usize))
    }

    /// Makes the text agree with the tokens at `positions`, which are in order.
    pub(super) fn write_tokens(&self, positions: impl IntoIterator<Item = usize>) -> Repair {
        let tokens = &self.tree.tokens;
        let positions: Vec<usize> = positions.into_iter().collect();
        let is_hole = |&at: &usize| tokens[at].kind == Tok::Hole && tokens[at].presence != Presence::Skipped;
        let kind = if positions.iter().any(is_hole) { RepairKind::LeavesHole } else { RepairKind::Plain };
        let runs = positions.chunk_by(|&a, &b| a + 1 == b);
        Repair::new(kind, runs.flat_map(|run| self.write_run(run[0], run[run.len() - 1] + 1)))
    }

    /// Rewrites the tokens `first..end`, line by line so that line breaks and comments stay.
    fn write_run(&self, first: usize, end: usize) -> Vec<TextEdit> {
        let tokens = &self.tree.tokens;
        let is_written = |token: &&Token| !token.bytes.is_empty();
        let mut before = tokens[..first].iter().rfind(is_written).copied();
        let after = tokens[end..].iter().find(is_written).copied();
        let mut run = tokens[first..end].to_vec();
        // An opener that was supplied has its place before the next token, which may be on another line.
        let mut next = after.map(|token| token.bytes.start);
        for token in run.iter_mut().rev() {
            if let Some(start) = next.filter(|_| token.bytes.is_empty() && opens(token.kind)) {
                token.bytes = Bytes { start, end: start };
            }
            next = Some(token.bytes.start);
        }
        let is_beside = |a: &Token, b: &Token| self.is_blank(a.bytes.end, b.bytes.start);
        let mut edits = Vec::new();
        for line in run.chunk_by(is_beside) {
            let left = before.take().filter(|before| is_beside(before, &line[0]));
            let right = after.filter(|after| is_beside(&line[line.len() - 1], after));
            edits.push(self.write_between(left, line, right));
        }
        edits
    }

    /// Rewrites `line` and the spaces around it, given the tokens beside it on its line.
    fn write_between(&self, left: Option<Token>, line: &[Token], right: Option<Token>) -> TextEdit {
        let start = left.map_or(line[0].bytes.start, |left| left.bytes.end);
        let end = right.map_or(line[line.len() - 1].bytes.end, |right| right.bytes.start);
        let (mut text, mut previous) = (String::new(), left.map(|left| left.kind));
        let mut space_before = |text: &mut String, kind| {
            if previous.replace(kind).is_some_and(|previous| are_apart(previous, kind)) {
                text.push(' ');
            }
        };
        for token in line.iter().filter(|token| token.presence != Presence::Skipped) {
            space_before(&mut text, token.kind);
            text += token.kind.text();
        }
        if let Some(right) = right {
            space_before(&mut text, right.kind);
        }
        let source = self.tree.source.text();
        let line_start = source[..start as usize].trim_end_matches([' ', '\t']).strip_suffix('\n');
        // A line that is left empty goes.
        if let Some(above) =
            line_start.filter(|_| text.is_empty() && source[end as usize..].starts_with('\n'))
        {
            return TextEdit::replace(Bytes { start: above.len() as u32, end }, "");
        }
        self.without_common_spaces(Bytes { start, end }, &text)
    }

    fn without_common_spaces(&self, mut bytes: Bytes, mut text: &str) -> TextEdit {
        if let Some(rest) = text.strip_suffix(' ').filter(|_| self.text(bytes).ends_with(' ')) {
            (bytes.end, text) = (bytes.end - 1, rest);
        }
        if let Some(rest) = text.strip_prefix(' ').filter(|_| self.text(bytes).starts_with(' ')) {
            (bytes.start, text) = (bytes.start + 1, rest);
        }
        TextEdit::replace(bytes, text)
    }

    /// Whether only spaces lie between two offsets.
    pub(super) fn is_blank(&self, start: u32, end: u32) -> bool {
        start <= end && self.text(Bytes { start, end }).bytes().all(|byte| byte == b' ' || byte == b'\t')
    }

    /// Puts a closer in the place of its bytes.
    pub(super) fn closer(&self, closer: Token) -> TextEdit {
        let follows_space = self.tree.source.text()[..closer.bytes.start as usize].ends_with([' ', '\n']);
        let space = if hugs_previous(closer.kind) || follows_space { "" } else { " " };
        TextEdit::replace(closer.bytes, [space, closer.kind.text()].concat())
    }

    /// Removes `bytes`, and the spaces beside them that would be spare.
    pub(super) fn removal(&self, bytes: Bytes) -> TextEdit {
        let text = self.tree.source.text();
        let (before, after) = (&text[..bytes.start as usize], &text[bytes.end as usize..]);
        let closes = after.trim_start_matches(' ').starts_with([')', ']', '>', ',', '\n']);
        let (end, rest) = if closes {
            (text.len() - after.trim_start_matches(' ').len(), "")
        } else {
            (bytes.end as usize, after)
        };
        let is_spare = before.ends_with(' ') && (rest.is_empty() || rest.starts_with(' '));
        TextEdit::replace(Bytes { start: bytes.start - u32::from(is_spare), end: end as u32 }, "")
    }
}
