//! Splits text into tokens, reading the spellings of other languages as ours where the meaning is plain.

use super::{Bytes, Op, Presence, SyntaxError, Tok, Token};
use logos::Logos;

/// A token with its place in the layout, which only error recovery looks at.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub token: Token,
    /// The column of the first token on its line.
    pub indent: u16,
    pub starts_line: bool,
}

/// What slides and other languages write, and the token that is meant.
const RESPELLINGS: [(&str, Tok); 22] = [
    ("===", Tok::Op(Op::Equal)),
    ("!==", Tok::Op(Op::NotEqual)),
    ("<>", Tok::Op(Op::NotEqual)),
    ("/=", Tok::Op(Op::NotEqual)),
    ("^", Tok::Op(Op::Concat)),
    ("\\", Tok::Fun),
    ("λ", Tok::Fun),
    ("Λ", Tok::TypFun),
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

const COMMENT_HINT: &str = "Write a comment between two `#` on one line: `# like this #`.";

struct Lexer<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    errors: Vec<SyntaxError>,
    line_start: usize,
    indent: Option<u16>,
    open_angles: u32,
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
                Tok::String => return Some(self.string(start)),
                Tok::OpenAngle => self.open_angles += 1,
                Tok::Op(_) if self.open_angles > 0 && self.text.as_bytes()[start] == b'>' => {
                    self.open_angles -= 1;
                    return Some(self.push(Tok::CloseAngle, start, start + 1));
                }
                Tok::Name | Tok::Capital | Tok::Int | Tok::Float if self.word_goes_on(kind, end) => {
                    return Some(self.push(Tok::Invalid, start, self.word_end(end)));
                }
                Tok::OpenParen | Tok::Semicolon | Tok::Op(_)
                    if self.text.as_bytes().get(end).is_some_and(|next| b"*/=>;".contains(next)) =>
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

    fn error(&mut self, start: usize, end: usize, message: String, hint: &str) -> usize {
        self.errors.push(SyntaxError::new(bytes(start, end), message).with_hint(hint));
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
        self.find_on_line(start + 1, |c| c == '#').unwrap_or_else(|end| {
            self.error(start, end, "Expected a `#` to close this comment.".into(), COMMENT_HINT)
        })
    }

    fn string(&mut self, start: usize) -> usize {
        let mut from = start + 1;
        let mut escaped_quote = None;
        let end = loop {
            match self.find_on_line(from, |c| c == '"' || c == '\\') {
                Ok(after) if self.text.as_bytes()[after - 1] == b'"' => break after,
                Ok(after) => {
                    let next = self.text.as_bytes().get(after);
                    from = after + usize::from(matches!(next, Some(b'"' | b'\\')));
                    escaped_quote = escaped_quote.or((next == Some(&b'"')).then_some(from));
                }
                Err(end) => {
                    let hint = match escaped_quote {
                        Some(_) => "`\\\"` is a quote inside the string. Write `\\\\` for a backslash.",
                        None => "A string starts and ends on one line.",
                    };
                    break self.error(start, end, "Expected a `\"` to close this string.".into(), hint);
                }
            }
        };
        self.push(Tok::String, start, end)
    }

    /// Whether letters follow that cannot be part of this token, as in `café` or `2x`.
    fn word_goes_on(&self, kind: Tok, end: usize) -> bool {
        match self.text.as_bytes().get(end) {
            Some(next) if next.is_ascii() => {
                matches!(kind, Tok::Int | Tok::Float) && next.is_ascii_alphabetic()
            }
            _ => self.text[end..].starts_with(char::is_alphanumeric),
        }
    }

    fn word_end(&self, from: usize) -> usize {
        let rest = &self.text[from..];
        from + rest.find(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'').unwrap_or(rest.len())
    }

    /// Handles a comment, operator or quote of another language at `start`, if there is one.
    fn foreign(&mut self, start: usize) -> Option<usize> {
        let rest = &self.text[start..];
        if let Some(end) = self.foreign_comment(start) {
            let message = format!("`{}` does not start a comment here.", &rest[..2]);
            return Some(self.error(start, end, message, COMMENT_HINT));
        }
        if rest.starts_with(";;") {
            self.push_misspelt(Tok::In, start, start + 2);
            let hint = "End each definition with `in`, and the program with the value that you want.";
            return Some(self.error(start, start + 2, "There is no `;;` in this language.".into(), hint));
        }
        if let Some(&(written, kind)) = RESPELLINGS.iter().find(|(written, _)| rest.starts_with(written)) {
            let end = start + written.len();
            self.push_misspelt(kind, start, end);
            let message = format!("`{written}` is not part of this language.");
            return Some(self.error(start, end, message, &format!("Write `{}` instead.", kind.text())));
        }
        let quote = rest.chars().next().filter(|c| "“”„‘’'".contains(*c))?;
        let closers = if "“”„".contains(quote) { "“”\"" } else { "‘’'" };
        let end = self.find_on_line(start + quote.len_utf8(), |c| closers.contains(c)).ok()?;
        // In `'a -> 'b` the quotes start type variables and enclose nothing.
        if self.text[end..].starts_with(char::is_alphanumeric) {
            return None;
        }
        self.push(Tok::String, start, end);
        let message = format!("A string cannot be written with `{quote}`.");
        Some(self.error(start, end, message, "Use straight double quotes: `\"like this\"`."))
    }

    fn push_misspelt(&mut self, kind: Tok, start: usize, end: usize) {
        self.push(kind, start, end);
        if let Some(last) = self.lexemes.last_mut() {
            last.token.presence = Presence::Misspelt;
        }
    }

    fn foreign_comment(&mut self, start: usize) -> Option<usize> {
        let closer = match &self.text.as_bytes()[start..] {
            [b'/', b'/', ..] => return self.find_on_line(start, |_| false).err(),
            // Operators that are used as functions, such as `(*)` and `(**.(a)(b))`.
            [b'(', b'*', b')' | b'.' | b'(', ..] | [b'(', b'*', b'*', b')' | b'.' | b'(', ..] => return None,
            [b'(', b'*', ..] => "*)",
            [b'/', b'*', ..] => "*/",
            _ => return None,
        };
        if self.absent_closers.contains(&closer) {
            return None;
        }
        let found = self.text[start + 2..].find(closer);
        self.absent_closers.extend(found.is_none().then_some(closer));
        found.map(|at| start + at + 4)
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
        let end = if first.is_alphanumeric() || first == '\'' {
            self.word_end(start)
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
