//! Which words are names. A name may hold letters of any script.

use super::Tok;
use logos::Logos;
use unicode_ident::{is_xid_continue, is_xid_start};

pub(super) fn starts_name(character: char) -> bool {
    is_xid_start(character)
}

/// Whether `word` starts as a constructor does. A letter that has no case starts a variable.
pub fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

/// The length of the word that starts `text`.
pub(super) fn word_length(text: &str) -> usize {
    text.find(|c: char| !(is_xid_continue(c) || c == '\'')).unwrap_or(text.len())
}

/// Whether `text` can be a label without backticks.
pub(super) fn is_plain_label(text: &str) -> bool {
    let is_word = text.starts_with(|c| c == '_' || starts_name(c)) && word_length(text) == text.len();
    is_word && (!text.is_ascii() || matches!(Tok::lexer(text).next(), Some(Ok(Tok::Name | Tok::Capital))))
}
