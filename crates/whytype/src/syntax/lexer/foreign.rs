//! The comments, operators and quotes of other languages.

use super::Lexer;
use crate::syntax::word::{is_plain_label, word_length};
use crate::syntax::{Op, Presence, Slip, Tok};
use logos::Logos;

/// What slides and other languages write, and the token that is meant.
const RESPELLINGS: [(&str, Tok); 21] = [
    ("===", Tok::Op(Op::Equal)),
    ("!==", Tok::Op(Op::NotEqual)),
    ("=/=", Tok::Op(Op::NotEqual)),
    ("=<", Tok::Op(Op::LessEqual)),
    ("<>", Tok::Op(Op::NotEqual)),
    ("/=", Tok::Op(Op::NotEqual)),
    ("\\", Tok::Fun),
    ("→", Tok::Arrow),
    ("⟶", Tok::Arrow),
    ("⇒", Tok::FatArrow),
    ("≤", Tok::Op(Op::LessEqual)),
    ("≥", Tok::Op(Op::GreaterEqual)),
    ("≠", Tok::Op(Op::NotEqual)),
    ("×", Tok::Op(Op::Multiply)),
    ("÷", Tok::Op(Op::Divide)),
    ("−", Tok::Op(Op::Subtract)),
    ("–", Tok::Op(Op::Subtract)),
    ("—", Tok::Op(Op::Subtract)),
    ("∧", Tok::Op(Op::And)),
    ("∨", Tok::Op(Op::Or)),
    ("¬", Tok::Not),
];

impl Lexer<'_> {
    /// Whether a `λ` with this text after it starts a function, as in `λx. x`, rather than a name.
    pub(super) fn is_abstraction(&self, after: &str) -> bool {
        use Tok::*;
        let previous = self.lexemes.last().map(|lexeme| lexeme.token.kind);
        let binder = after.trim_start_matches(' ');
        let ends_binder = |c: &char| ".→-=,)λΛ\n".contains(*c);
        !self.has_lambda_name
            && !matches!(previous, Some(Let | Type | Fun | Fix | TypFun | Bar | Dot))
            && binder.starts_with(|c: char| c.is_ascii_alphabetic() || "(_".contains(c))
            && (binder.starts_with('(') || matches!(binder.chars().find(ends_binder), Some('.' | '→' | '-')))
    }

    /// Handles a comment, operator or quote of another language at `start`, if there is one.
    pub(super) fn foreign(&mut self, start: usize) -> Option<usize> {
        let rest = &self.text[start..];
        if rest.starts_with("//") && self.is_division(start + 2) {
            return Some(self.respell(Tok::Op(Op::Divide), start, start + 2));
        }
        if let Some((end, slip)) = self.foreign_comment(start) {
            return Some(self.error(start, end, slip));
        }
        if rest.starts_with(";;") {
            self.push_misspelt(Tok::In, start, start + 2);
            return Some(self.error(start, start + 2, Slip::DoubleSemicolon));
        }
        if let Some(&(written, kind)) = RESPELLINGS.iter().find(|(written, _)| rest.starts_with(written)) {
            return Some(self.respell(kind, start, start + written.len()));
        }
        let quote = rest.chars().next().filter(|c| "“”„‘’'".contains(*c))?;
        let closers = if "“”„".contains(quote) { "“”\"" } else { "‘’'" };
        let end = self.find_on_line(start + quote.len_utf8(), |c| closers.contains(c)).ok()?;
        // In `'a -> 'b` the quotes start type variables and enclose nothing.
        if self.text[end..].starts_with(char::is_alphanumeric) {
            return None;
        }
        self.push(Tok::String, start, end);
        Some(self.error(start, end, Slip::ForeignQuotes))
    }

    pub(super) fn respell(&mut self, kind: Tok, start: usize, end: usize) -> usize {
        self.push_misspelt(kind, start, end);
        self.error(start, end, Slip::Spelling(kind))
    }

    fn push_misspelt(&mut self, kind: Tok, start: usize, end: usize) {
        self.push(kind, start, end);
        if let Some(last) = self.lexemes.last_mut() {
            last.token.presence = Presence::Misspelt;
        }
    }

    pub(super) fn follows_term(&self) -> bool {
        self.lexemes.last().is_some_and(|last| last.token.kind.ends_term())
    }

    /// The first few words of the line from `offset` on.
    fn words_from(&self, offset: usize) -> impl Iterator<Item = &str> + Clone {
        let rest = &self.text[offset..];
        let end = rest
            .char_indices()
            .take(80)
            .find(|&(_, c)| matches!(c, '\n' | '#' | '"'))
            .or(rest.char_indices().nth(80));
        rest[..end.map_or(rest.len(), |(at, _)| at)].split_whitespace()
    }

    /// Whether the line goes on with two names side by side, as no code does.
    fn is_prose(&self, offset: usize) -> bool {
        let is_name = |word: &str| is_plain_label(word.trim_end_matches(['.', '!']));
        let names = self.words_from(offset).map(is_name);
        names.clone().zip(names.skip(1)).any(|(first, second)| first && second)
    }

    /// Whether the `//` that ends at `offset` is Python's division.
    fn is_division(&self, offset: usize) -> bool {
        let is_operand =
            |word: &str| word.starts_with(|c: char| c.is_ascii_digit() || c == '(') || word_length(word) == 1;
        let goes_on =
            || self.words_from(offset).last().is_some_and(|last| matches!(last, "in" | "then" | "else"));
        self.indent.is_some()
            && self.follows_term()
            && !self.is_prose(offset)
            && (self.words_from(offset).next().is_some_and(is_operand) || goes_on())
    }

    /// Whether the line from `offset` on ends a term and the next starts another, as no code does.
    fn stands_apart(&self, offset: usize) -> bool {
        let Some((line, later)) = self.text[offset..].split_once('\n') else { return false };
        let (last, next) = (Tok::lexer(line).last(), Tok::lexer(later.trim_start()).next());
        last.is_some_and(|last| last.map_or(true, Tok::ends_term))
            && matches!(next, Some(Ok(next)) if next.starts_expression() && next != Tok::OpenParen)
    }

    /// Whether the `--` that ends at `offset` starts a comment. It may also be two signs, as in `-- 2`.
    fn is_dash_comment(&self, offset: usize) -> bool {
        let heads_line = self.indent.is_none() && !self.follows_term();
        self.text[offset..].starts_with(' ')
            && (self.is_prose(offset) || heads_line && self.stands_apart(offset))
    }

    /// Where it ends, if one starts here.
    fn foreign_comment(&mut self, start: usize) -> Option<(usize, Slip)> {
        let to_line_end = || {
            Some((self.find_on_line(start, |_| false).err()?, Slip::ForeignComment { opener: 2, closer: 0 }))
        };
        let closer = match &self.text.as_bytes()[start..] {
            [b'/', b'/', ..] => return to_line_end(),
            [b'-', b'-', ..] if self.is_dash_comment(start + 2) => return to_line_end(),
            // Operators that are used as functions, such as `(*)` and `(**.(a)(b))`.
            [b'(', b'*', b')' | b'.' | b'(', ..] | [b'(', b'*', b'*', b')' | b'.' | b'(', ..] => return None,
            [b'(', b'*', ..] => "*)",
            [b'/', b'*', ..] => "*/",
            [b'{', b'-', ..] => "-}",
            [b'"', b'"', b'"', ..] if self.indent.is_none() => "\"\"\"",
            _ => return None,
        };
        if self.absent_closers.contains(&closer) {
            return None;
        }
        let found = self.text[start + closer.len()..].find(closer);
        self.absent_closers.extend(found.is_none().then_some(closer));
        let length = closer.len() as u8;
        found.map(|at| {
            (start + at + 2 * closer.len(), Slip::ForeignComment { opener: length, closer: length })
        })
    }
}
