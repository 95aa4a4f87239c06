//! Splits text into tokens, reading the spellings of other languages as ours where the meaning is plain.

mod foreign;

use super::word::{is_capitalised, starts_name, word_length};
use super::{Bytes, Presence, Slip, SyntaxError, Tok, Token};
use logos::Logos;

/// A token with its place in the layout, which only error recovery looks at.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// The column of the first token on its line.
    pub indent: u16,
    pub starts_line: bool,
}

struct Lexer<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    errors: Vec<SyntaxError>,
    line_start: usize,
    indent: Option<u16>,
    open_angles: u32,
    is_ascii: bool,
    /// Whether a name has started with `λ`, which is then a letter like any other.
    has_lambda_name: bool,
    /// The closers of other languages' block comments that the rest of the text lacks.
    absent_closers: Vec<&'static str>,
}

/// The tokens end with [`Tok::Eof`].
pub fn lex(text: &str) -> (Vec<Lexeme>, Vec<SyntaxError>) {
    let mut lexer = Lexer {
        text,
        lexemes: Vec::with_capacity(text.len() / 3 + 1),
        errors: Vec::new(),
        line_start: 0,
        indent: None,
        open_angles: 0,
        is_ascii: text.is_ascii(),
        has_lambda_name: false,
        absent_closers: Vec::new(),
    };
    let mut offset = 0;
    while let Some(resume) = lexer.run(offset) {
        offset = resume;
    }
    lexer.push(Tok::Eof, text.len(), text.len());
    (lexer.lexemes, lexer.errors)
}

impl Lexer<'_> {
    /// Takes plain tokens from `offset` on. After one that needs more care, returns where to go on.
    fn run(&mut self, offset: usize) -> Option<usize> {
        let mut words = Tok::lexer(&self.text[offset..]);
        loop {
            let word = words.next()?;
            let (start, end) = (offset + words.span().start, offset + words.span().end);
            let Ok(kind) = word else {
                return Some(self.foreign(start).unwrap_or_else(|| self.unknown(start)));
            };
            match kind {
                Tok::LineEnd => {
                    (self.line_start, self.indent, self.open_angles) = (end, None, 0);
                    continue;
                }
                Tok::Comment => return Some(self.comment(start)),
                Tok::String => {
                    let is_triple = self.text[start..].starts_with("\"\"\"");
                    return is_triple
                        .then(|| self.foreign(start))
                        .flatten()
                        .or_else(|| Some(self.string(start)));
                }
                Tok::QuotedLabel => return Some(self.quoted_label(start)),
                Tok::Caret => {
                    if let Some(resume) = self.widget(start) {
                        return Some(resume);
                    }
                }
                Tok::OpenAngle => self.open_angles += 1,
                Tok::Op(_) if self.open_angles > 0 && self.text.as_bytes()[start] == b'>' => {
                    self.open_angles -= 1;
                    return Some(self.push(Tok::CloseAngle, start, start + 1));
                }
                // `xs !! 0`
                Tok::Not if self.text[end..].starts_with('!') && self.follows_term() => {
                    return Some(self.push(Tok::UnknownOp, start, end + 1));
                }
                // `[1..9]`
                Tok::Float if self.text[end - 1..].starts_with("..") => {
                    return Some(self.push(Tok::Int, start, end - 1));
                }
                Tok::Int | Tok::Float if self.text[end..].starts_with(char::is_alphabetic) => {
                    return Some(self.push(Tok::Invalid, start, end + word_length(&self.text[end..])));
                }
                _ if !self.is_ascii && self.goes_on_in_another_script(start, end) => {
                    return Some(self.name(start));
                }
                Tok::OpenParen | Tok::OpenBrace | Tok::Semicolon | Tok::Equals | Tok::Op(_)
                    if matches!(
                        self.text.as_bytes().get(end),
                        Some(b'*' | b'/' | b'=' | b'>' | b';' | b'<' | b'-')
                    ) =>
                {
                    if let Some(resume) = self.foreign(start) {
                        return Some(resume);
                    }
                }
                _ => {}
            }
            self.push(kind, start, end);
        }
    }

    fn push(&mut self, kind: Tok, start: usize, end: usize) -> usize {
        let starts_line = self.indent.is_none();
        let indent = *self.indent.get_or_insert(u16::try_from(start - self.line_start).unwrap_or(u16::MAX));
        let token = Token { kind, presence: Presence::Written, bytes: bytes(start, end) };
        self.lexemes.push(Lexeme { token, indent, starts_line });
        end
    }

    fn error(&mut self, start: usize, end: usize, slip: Slip) -> usize {
        self.errors.push(SyntaxError::new(bytes(start, end), slip));
        end
    }

    /// Where `closer` next stands on this line, or else the end of the line.
    fn find_on_line(&self, from: usize, closer: impl Fn(char) -> bool) -> Result<usize, usize> {
        match self.text[from..].char_indices().find(|&(_, c)| c == '\n' || closer(c)) {
            Some((at, '\n')) => Err(from + at),
            Some((at, found)) => Ok(from + at + found.len_utf8()),
            None => Err(self.text.len()),
        }
    }

    fn comment(&mut self, start: usize) -> usize {
        let end = self.find_on_line(start + 1, |c| c == '#');
        end.unwrap_or_else(|end| self.error(start, end, Slip::UnclosedComment))
    }

    fn quoted_label(&mut self, start: usize) -> usize {
        match self.find_on_line(start + 1, |c| c == '`') {
            Ok(end) => self.push(Tok::QuotedLabel, start, end),
            Err(_) => self.push(Tok::Invalid, start, start + 1 + word_length(&self.text[start + 1..])),
        }
    }

    /// Takes `^^name(` as a parenthesis, and `^^name()` as a hole.
    fn widget(&mut self, start: usize) -> Option<usize> {
        let name = self.text[start..].strip_prefix("^^")?;
        let Some(inside) = name[word_length(name)..].strip_prefix('(') else {
            return Some(self.push(Tok::Invalid, start, start + 2 + word_length(name)));
        };
        let (kind, rest) = match inside.trim_start_matches([' ', '\t']).strip_prefix(')') {
            Some(rest) => (Tok::Hole, rest),
            None => (Tok::OpenParen, inside),
        };
        Some(self.push(kind, start, self.text.len() - rest.len()))
    }

    fn string(&mut self, start: usize) -> usize {
        let mut from = start + 1;
        let mut has_escaped_quote = false;
        let end = loop {
            match self.find_on_line(from, |c| c == '"' || c == '\\') {
                Ok(after) if self.text.as_bytes()[after - 1] == b'"' => break after,
                Ok(after) => {
                    let next = self.text.as_bytes().get(after);
                    from = after + usize::from(matches!(next, Some(b'"' | b'\\')));
                    has_escaped_quote |= next == Some(&b'"');
                }
                Err(end) => break self.error(start, end, Slip::UnclosedString { has_escaped_quote }),
            }
        };
        self.push(Tok::String, start, end)
    }

    /// Whether the token is only the ASCII start of a name, as in `café`.
    fn goes_on_in_another_script(&self, start: usize, end: usize) -> bool {
        let text = self.text.as_bytes();
        text.get(end).is_some_and(|next| !next.is_ascii())
            && (text[start].is_ascii_alphabetic() || text[start] == b'_')
            && word_length(&self.text[start..]) > end - start
    }

    /// A name that is not all ASCII.
    fn name(&mut self, start: usize) -> usize {
        let rest = &self.text[start..];
        for (letter, keyword) in [('λ', Tok::Fun), ('Λ', Tok::TypFun)] {
            match rest.strip_prefix(letter) {
                Some(after) if self.is_abstraction(after) => {
                    return self.respell(keyword, start, start + letter.len_utf8());
                }
                Some(_) => self.has_lambda_name = true,
                None => {}
            }
        }
        let kind = if is_capitalised(rest) { Tok::Capital } else { Tok::Name };
        self.push(kind, start, start + word_length(rest))
    }

    fn unknown(&mut self, start: usize) -> usize {
        let rest = &self.text[start..];
        let first = rest.chars().next().unwrap_or(' ');
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}');
        if is_blank(first) {
            return start + first.len_utf8();
        }
        if "%&~$".contains(first) {
            return self.push(Tok::UnknownOp, start, start + 1);
        }
        if starts_name(first) {
            return self.name(start);
        }
        let end = if first == '\'' {
            start + word_length(rest)
        } else {
            // Keeps an emoji that is made of several characters together.
            let wide = rest.find(|c: char| c.is_ascii() || c.is_whitespace()).unwrap_or(rest.len());
            start + wide.max(first.len_utf8())
        };
        self.push(Tok::Invalid, start, end)
    }
}

fn bytes(start: usize, end: usize) -> Bytes {
    Bytes { start: start as u32, end: end as u32 }
}
