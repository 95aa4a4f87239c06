//! Repairs inside one word, string or comment.

use super::{Repair, RepairKind, Site, TextEdit};
use crate::syntax::{Bytes, Tok, Token};

impl Site<'_> {
    pub(super) fn closed_comment(&self) -> Repair {
        let end = self.error.bytes.start + self.here().trim_end().len() as u32;
        Repair::plain([TextEdit::insert(end, " #")])
    }

    /// One of our comments for each line of a foreign one.
    pub(super) fn comment(&self, opener: u8, closer: u8) -> Repair {
        let inside = &self.here()[usize::from(opener)..self.here().len() - usize::from(closer)];
        let lines = inside.trim_matches(['*', '/']).trim().split('\n').map(|line| {
            let words = line.trim_start();
            format!("{}# {} #", &line[..line.len() - words.len()], words.trim_end().replace('#', "♯"))
        });
        let text = lines.collect::<Vec<_>>().join("\n");
        Repair::new(RepairKind::Comment, [TextEdit::replace(self.error.bytes, text)])
    }

    /// The string has run to the end of its line, so it may hold code that was meant to follow it.
    pub(super) fn closed_strings(&self) -> Vec<Repair> {
        let text = self.here().trim_end();
        let starts_code = |at: usize| {
            let rest = &text[at..];
            rest.starts_with([')', ']', ',', ';'])
                || [" in", " then", " else", " end", " ++", " =="].iter().any(|word| rest.starts_with(word))
        };
        let places = (1..text.len()).filter(|&at| text.is_char_boundary(at) && starts_code(at));
        let places = std::iter::once(text.len()).chain(places.rev().take(super::MOST_PLACES));
        let start = self.error.bytes.start;
        let mut repairs: Vec<Repair> =
            places.map(|at| Repair::plain([TextEdit::insert(start + at as u32, "\"")])).collect();
        if let Some(inside) = text.strip_suffix(['\'', '”']) {
            let bytes = Bytes { start: start + inside.len() as u32, end: start + text.len() as u32 };
            repairs.insert(0, Repair::plain([TextEdit::replace(bytes, "\"")]));
        }
        repairs
    }

    /// The same characters between straight double quotes.
    pub(super) fn requoted(&self) -> Repair {
        let mut inside = self.here().chars();
        inside.next();
        inside.next_back();
        self.replaced(&format!("\"{}\"", inside.as_str().replace("\\'", "'").replace('"', "\\\"")))
    }

    pub(super) fn valid_words(&self) -> Vec<Repair> {
        let word = self.here();
        let digits = word.find(char::is_alphabetic).unwrap_or(0);
        let meant = match word.chars().next() {
            Some('\'') => vec![word[1..].to_owned()],
            Some('`') => vec![format!("{word}`")],
            Some('^') => Vec::new(),
            Some('∀') => vec!["forall ".to_owned()],
            // `2x` is a product, and `2L` or `2.5f` has a suffix for its type.
            Some('0'..='9') => {
                let (number, name) = word.split_at(digits);
                let is_suffix = matches!(name, "f" | "F" | "d" | "l" | "L" | "n");
                let mut meant = vec![format!("{number} * {name}"), format!("{number} {name}")];
                meant.extend(is_suffix.then(|| number.to_owned()));
                meant
            }
            _ => return vec![self.removed()],
        };
        meant.iter().map(|text| self.replaced(text)).collect()
    }

    fn names(&self) -> impl Iterator<Item = &Token> {
        self.tree.tokens.iter().filter(|token| token.kind == Tok::Name)
    }

    /// `name`, with as many `_` after it as it takes to be new to the program.
    pub(super) fn unused_name(&self, name: &str) -> String {
        let suffixes = self.names().filter_map(|token| self.text(token.bytes).strip_prefix(name));
        let longest = suffixes.filter(|suffix| suffix.bytes().all(|byte| byte == b'_')).map(str::len).max();
        name.to_owned() + &"_".repeat(longest.map_or(0, |length| length + 1))
    }

    /// Gives a keyword another spelling wherever it was read as a name.
    pub(super) fn renamed_keyword(&self) -> Repair {
        let keyword = self.here();
        let name = self.unused_name(&format!("{keyword}_"));
        let uses = self.names().filter(|token| self.text(token.bytes) == keyword);
        Repair::new(RepairKind::Rename, uses.map(|token| TextEdit::replace(token.bytes, &name)))
    }
}
