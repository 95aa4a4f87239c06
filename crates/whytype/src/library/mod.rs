//! The names that every program starts with, each stated once: its types, its description and its definition.
//!
//! A definition is a function in our own language, which may use the rest of the library. It runs without
//! casts, so it has to have its most general type. A name without one is a primitive of the evaluator.

mod lists;
mod numbers;
mod options;
mod signature;
mod strings;

pub use signature::Signature;

use rustc_hash::FxHashMap;
use std::sync::LazyLock;

#[derive(Debug)]
pub struct Entry {
    pub name: &'static str,
    /// The heading that it stands under in the reference.
    pub group: &'static str,
    pub description: &'static str,
    /// The checker's type, which has `?` in place of each variable.
    pub checked: Signature,
    pub general: Signature,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    /// What the evaluator does under this name.
    Primitive(&'static str),
    Defined(&'static str),
}

/// Some names with one meaning.
struct Row {
    /// With spaces between them.
    names: &'static str,
    general: &'static str,
    checked: &'static str,
    description: &'static str,
    definition: Option<&'static str>,
}

const fn row(names: &'static str, general: &'static str, description: &'static str) -> Row {
    Row { names, general, checked: general, description, definition: None }
}

impl Row {
    /// For the few names of which Hazel's checker knows less than the general type says.
    const fn checked_as(self, checked: &'static str) -> Row {
        Row { checked, ..self }
    }

    const fn defined(self, definition: &'static str) -> Row {
        Row { definition: Some(definition), ..self }
    }

    fn entries(&self, group: &'static str) -> impl Iterator<Item = Entry> {
        let first_name = self.names.split(' ').next().unwrap_or_default();
        self.names.split(' ').map(move |name| Entry {
            name,
            group,
            description: self.description,
            checked: Signature::read(self.checked).without_variables(),
            general: Signature::read(self.general),
            meaning: self.definition.map_or(Meaning::Primitive(first_name), Meaning::Defined),
        })
    }
}

const GROUPS: [(&str, &[Row]); 5] = [
    ("Lists", lists::ROWS),
    ("Pairs, options and orderings", options::ROWS),
    ("Strings", strings::ROWS),
    ("Numbers", numbers::NUMBERS),
    ("Operators as functions", numbers::OPERATORS),
];

/// In the order of the reference.
pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        GROUPS.iter().flat_map(|(group, rows)| rows.iter().flat_map(|row| row.entries(group))).collect()
    });
    &ENTRIES
}

pub fn find(name: &str) -> Option<&'static Entry> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Entry>> =
        LazyLock::new(|| entries().iter().map(|entry| (entry.name, entry)).collect());
    BY_NAME.get(name).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_type_is_read_whole() {
        for row in GROUPS.iter().flat_map(|(_, rows)| *rows) {
            for text in [row.general, row.checked] {
                assert_eq!(Signature::read(text).to_string(), text);
            }
        }
    }

    #[test]
    fn no_name_is_stated_twice() {
        for entry in entries() {
            assert!(std::ptr::eq(find(entry.name).unwrap(), entry), "{}", entry.name);
        }
    }
}
