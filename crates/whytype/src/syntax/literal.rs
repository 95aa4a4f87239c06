//! Strings, to and from their text.

/// The inside of a string literal with this value.
pub fn escape(value: &str) -> String {
    let mut text = String::new();
    for character in value.chars() {
        match character {
            '\n' => text.push_str("\\n"),
            '\t' => text.push_str("\\t"),
            '"' | '\\' => text.extend(['\\', character]),
            _ => text.push(character),
        }
    }
    text
}

/// The value of a string literal, whose closing quote may be missing.
pub(super) fn unescape(literal: &str) -> String {
    let mut characters = literal.chars();
    characters.next();
    let inside = characters.as_str();
    let mut rest = inside.strip_suffix(['"', '”', '“', '’', '\'']).unwrap_or(inside).chars().peekable();
    let mut value = String::new();
    while let Some(character) = rest.next() {
        let escape = rest.next_if(|next| character == '\\' && "nt\"\\".contains(*next));
        value.push(match escape {
            Some('n') => '\n',
            Some('t') => '\t',
            other => other.unwrap_or(character),
        });
    }
    value
}
