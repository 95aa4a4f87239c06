//! The commands `check`, `slice` and `explain`.

use crate::arguments::{Input, Of, SliceQuestion};
use crate::human::Page;
use crate::{Answer, Failure};
use serde::Serialize;
use whytype::{Diagnostic, Document, Explanation, Query, Severity, Side, SideKind, Slice};

#[derive(Serialize)]
struct PrintedSlice {
    #[serde(flatten)]
    slice: Slice,
    program: String,
}

impl PrintedSlice {
    /// Most of a slice is gaps, so it is given on one line.
    fn new(document: &Document, slice: Slice) -> PrintedSlice {
        PrintedSlice { program: document.sliced_program(slice.terms()).program.replace('\n', " "), slice }
    }
}

#[derive(Serialize)]
struct PrintedError {
    #[serde(flatten)]
    diagnostic: Diagnostic,
    sides: Vec<PrintedSlice>,
    headings: Vec<String>,
    kinds: Vec<SideKind>,
}

#[derive(Serialize)]
struct Errors {
    errors: Vec<PrintedError>,
}

pub fn check(input: &Input) -> Result<Answer, Failure> {
    let document = input.open()?;
    let report = document.report();
    let found_error = report.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
    let answer = if input.json {
        Answer::json(&report)?
    } else {
        Answer::plain(Page::new(input, &document).report(&report))
    };
    Ok(Answer { found_error, ..answer })
}

pub fn slice(question: &SliceQuestion) -> Result<Answer, Failure> {
    let document = question.input.open()?;
    let span = question.place.span_in(document.text())?;
    let side = match question.of {
        Of::Synthesis => Side::Synthesis,
        Of::Analysis => Side::Analysis,
    };
    let mut query = Query::default();
    (query.text, query.all, query.alternative) =
        (question.query.clone(), Some(question.all), question.alternative);
    let slice = document.slice(span, side, &query)?;
    if question.input.json {
        return Answer::json(&PrintedSlice::new(&document, slice));
    }
    Ok(Answer::plain(Page::new(&question.input, &document).slice(&document.focus(span), side, &slice)))
}

pub fn explain(input: &Input) -> Result<Answer, Failure> {
    let document = input.open()?;
    let diagnostics = document.report().diagnostics.into_iter().zip(0..);
    let errors = diagnostics.filter(|(diagnostic, _)| diagnostic.severity == Severity::Error);
    let errors = errors.filter_map(|(_, position)| document.explain(position));
    if !input.json {
        return Ok(Answer::plain(Page::new(input, &document).explanations(errors)));
    }
    let printed = |Explanation { diagnostic, sides, headings, kinds, .. }| {
        let sides = sides.into_iter().map(|side| PrintedSlice::new(&document, side)).collect();
        PrintedError { diagnostic, sides, headings, kinds }
    };
    Answer::json(&Errors { errors: errors.map(printed).collect() })
}
