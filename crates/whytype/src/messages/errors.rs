//! Why a question has no answer.

use crate::limits::{Limit, NESTING, SOURCE_BYTES, TYPE_DEPTH, TYPE_WORK};
use crate::model::Error;
use crate::slice::QueryError;
use crate::syntax::Unreadable;

pub fn limit(limit: Limit) -> Error {
    Error::new(match limit {
        Limit::SourceBytes => format!("This program is larger than the limit of {} MB.", SOURCE_BYTES >> 20),
        Limit::Nesting => format!("This program is nested deeper than the limit of {NESTING} levels."),
        Limit::TypeDepth => {
            format!("A type in this program is nested deeper than the limit of {TYPE_DEPTH} levels.")
        }
        Limit::TypeWork => {
            format!("The types in this program are too large: they pass the limit of {TYPE_WORK} steps.")
        }
    })
}

pub fn unreadable(cause: Unreadable) -> Error {
    Error::new(match cause {
        Unreadable::Utf32 => "This file is saved as UTF-32. Save it as UTF-8.".into(),
        Unreadable::DamagedUtf16 => "This file looks like UTF-16, but it is cut off or damaged.".into(),
        Unreadable::DamagedUtf8 { line } => {
            format!("This file is UTF-8, but line {line} holds a byte that is not. Retype that line.")
        }
        Unreadable::Binary => "This file holds zero bytes, so it is not a text file.".into(),
    })
}

pub fn query(error: QueryError) -> Error {
    Error::new(match error {
        QueryError::Limit(passed) => return limit(passed),
        QueryError::NotAType { text, written } => {
            let cause = written.errors.first().map(|error| super::syntax::message(&written, error));
            format!("The query `{text}` is not a type. {}", cause.unwrap_or_default())
        }
        QueryError::NotAPart { text: Some(text), ty } => {
            format!("The query `{text}` is not part of the type `{ty}`.")
        }
        QueryError::NotAPart { text: None, ty } => {
            format!("The query names a component that the type `{ty}` does not have.")
        }
    })
}

pub fn no_side(diagnostic: u32, side: u32) -> Error {
    Error::new(format!("Diagnostic {diagnostic} has no side {side}."))
}
