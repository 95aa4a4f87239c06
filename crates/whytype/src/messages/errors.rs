//! Why a question has no answer.

use crate::limits::{Limit, NESTING, SOURCE_BYTES, TYPE_DEPTH, TYPE_WORK};
use crate::model::Error;
use crate::slice::QueryError;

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

pub fn query(error: QueryError) -> Error {
    Error::new(match error {
        QueryError::Limit(passed) => return limit(passed),
        QueryError::NotAType { text, error } => {
            format!("The query `{text}` is not a type. {}", error.message)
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
