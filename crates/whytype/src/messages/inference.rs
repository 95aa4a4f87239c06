//! What is said about an inferred type.

use crate::infer::Doubt;
use crate::limits::INFERRED_COMPONENTS;

/// Why a part of a type stays `?`, unless the student wrote it so.
pub fn note(doubt: Doubt) -> Option<String> {
    match doubt {
        Doubt::Written => None,
        Doubt::Conflict => Some("Its uses conflict, so no one type fits, and it stays `?`.".into()),
        Doubt::TooLarge => Some(format!(
            "Its type is too large to infer, so it stays `?`. The limit is {INFERRED_COMPONENTS} parts, and lower once a program has used many large types."
        )),
    }
}
