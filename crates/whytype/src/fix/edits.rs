//! Lists of text edits: applying them, following a position through them, and doing one after another.

use crate::syntax::{Bytes, TextEdit};

pub fn replace(bytes: Bytes, text: impl Into<String>) -> TextEdit {
    TextEdit::replace(bytes, text)
}

pub fn insert(at: u32, text: impl Into<String>) -> TextEdit {
    TextEdit::insert(at, text)
}

pub fn delete(start: u32, end: u32) -> TextEdit {
    replace(Bytes { start, end }, "")
}

pub fn surround(bytes: Bytes, before: impl Into<String>, after: impl Into<String>) -> [TextEdit; 2] {
    [insert(bytes.start, before), insert(bytes.end, after)]
}

/// At least one edit, in source order. No two overlap or touch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edits(Vec<TextEdit>);

impl Edits {
    /// Insertions at one place keep their order. Gives `None` if there is no edit, or two overlap.
    pub fn new(edits: impl IntoIterator<Item = TextEdit>) -> Option<Edits> {
        let mut edits: Vec<TextEdit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.bytes);
        let mut merged: Vec<TextEdit> = Vec::with_capacity(edits.len());
        for edit in edits {
            match merged.last_mut() {
                _ if edit.bytes.end < edit.bytes.start => return None,
                Some(last) if edit.bytes.start < last.bytes.end => return None,
                Some(last) if edit.bytes.start == last.bytes.end => {
                    last.bytes.end = edit.bytes.end;
                    last.text += &edit.text;
                }
                _ => merged.push(edit),
            }
        }
        (!merged.is_empty()).then_some(Edits(merged))
    }

    pub fn iter(&self) -> impl Iterator<Item = &TextEdit> {
        self.0.iter()
    }

    /// From the first edit to the last.
    pub fn extent(&self) -> Bytes {
        self.0[0].bytes.to(self.0[self.0.len() - 1].bytes)
    }

    pub fn apply(&self, text: &str) -> String {
        self.apply_within(text, Bytes { start: 0, end: text.len() as u32 })
    }

    /// What becomes of a part of `text` that holds every edit.
    pub fn apply_within(&self, text: &str, part: Bytes) -> String {
        let (mut result, mut done) = (String::new(), part.start as usize);
        for edit in &self.0 {
            result += &text[done..edit.bytes.start as usize];
            result += &edit.text;
            done = edit.bytes.end as usize;
        }
        result + &text[done..part.end as usize]
    }

    /// Where a position goes: to one place, or anywhere in the new text of an edit that touches it.
    pub fn follow(&self, position: u32) -> Bytes {
        let (mut added, mut removed) = (0, 0);
        for edit in self.0.iter().take_while(|edit| edit.bytes.start <= position) {
            if position <= edit.bytes.end {
                let start = edit.bytes.start + added - removed;
                return Bytes { start, end: start + edit.text.len() as u32 };
            }
            added += edit.text.len() as u32;
            removed += edit.bytes.end - edit.bytes.start;
        }
        Bytes { start: position + added - removed, end: position + added - removed }
    }

    /// All that `bytes` becomes.
    pub fn follow_range(&self, bytes: Bytes) -> Bytes {
        self.follow(bytes.start).to(self.follow(bytes.end))
    }

    /// The edits that take the result of these back to `text`.
    pub fn inverse(&self, text: &str) -> Edits {
        let undo = |edit: &TextEdit| {
            replace(self.follow(edit.bytes.start), &text[edit.bytes.start as usize..edit.bytes.end as usize])
        };
        Edits(self.0.iter().map(undo).collect())
    }

    /// `later`, which edits the result of these, as edits of `text`. It must touch none of these.
    pub fn without_these(&self, later: &Edits, text: &str) -> Option<Edits> {
        let inverse = self.inverse(text);
        let touches = |a: Bytes, b: Bytes| a.start <= b.end && b.start <= a.end;
        let is_apart = later.iter().all(|edit| inverse.iter().all(|own| !touches(own.bytes, edit.bytes)));
        let back = |edit: &TextEdit| replace(inverse.follow_range(edit.bytes), &edit.text);
        is_apart.then(|| Edits(later.iter().map(back).collect()))
    }

    /// Whether `later` replaces some of the text that these put in.
    pub fn is_overwritten_by(&self, later: &Edits) -> bool {
        let mut written = self.iter().map(|edit| self.follow(edit.bytes.start));
        written
            .any(|new| later.iter().any(|edit| edit.bytes.start.max(new.start) < edit.bytes.end.min(new.end)))
    }

    /// The edits of `text` that do these and then `later`, or `None` if that changes nothing.
    pub fn then(&self, later: &Edits, text: &str) -> Option<Edits> {
        match self.without_these(later, text) {
            Some(apart) => Edits::new(self.iter().chain(apart.iter()).cloned()),
            None => Edits::between(text, &later.apply(&self.apply(text))),
        }
    }

    /// The one edit that turns `old` into `new`, without splitting a word.
    pub fn between(old: &str, new: &str) -> Option<Edits> {
        let is_word = |character: char| character.is_alphanumeric() || character == '_';
        let shared = |(a, b): (char, char)| (a == b).then_some(a.len_utf8());
        let start: usize = old.chars().zip(new.chars()).map_while(shared).sum();
        let start = old[..start].trim_end_matches(is_word).len();
        let ends = old[start..].chars().rev().zip(new[start..].chars().rev());
        let rest: usize = ends.map_while(shared).sum();
        let rest = old[old.len() - rest..].trim_start_matches(is_word).len();
        let bytes = Bytes { start: start as u32, end: (old.len() - rest) as u32 };
        (old != new).then(|| Edits(vec![replace(bytes, &new[start..new.len() - rest])]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_that_touch_merge_and_those_that_overlap_are_refused() {
        let edits = Edits::new([delete(1, 2), insert(1, "x"), insert(2, "y")]).unwrap();
        assert_eq!((edits.iter().count(), &*edits.apply("abc")), (1, "axyc"));
        assert_eq!(Edits::new([delete(0, 2), delete(1, 3)]), None);
    }

    #[test]
    fn one_list_after_another_is_one_list() {
        let text = "f(é)(b) + c";
        let first = Edits::new([delete(4, 5), insert(8, ")")]).unwrap();
        let middle = first.apply(text);
        assert_eq!(first.inverse(text).apply(&middle), text);
        for at in (0..=middle.len()).filter(|&at| middle.is_char_boundary(at)) {
            let second = Edits::new([insert(at as u32, "[")]).unwrap();
            assert_eq!(first.then(&second, text).unwrap().apply(text), second.apply(&middle));
        }
    }
}
