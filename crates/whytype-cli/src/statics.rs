//! The commands `check` and `slice`.

use crate::arguments::{Input, Of, SliceQuestion};
use crate::human::Page;
use crate::{Answer, Failure};
use serde::Serialize;
use whytype::{Document, Query, Severity, Side, Slice};

#[derive(Serialize)]
pub struct PrintedSlice {
    #[serde(flatten)]
    slice: Slice,
    program: String,
}

impl PrintedSlice {
    /// Most of a slice is gaps, so it is given on one line.
    pub fn new(document: &Document, slice: Slice) -> PrintedSlice {
        PrintedSlice { program: document.sliced_program(slice.terms()).program.replace('\n', " "), slice }
    }
}

pub fn check(input: &Input) -> Result<Answer, Failure> {
    let document = input.open()?;
    let mut report = document.report();
    report.diagnostics.extend(document.conflicts());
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
    (query.step, query.expanded) = (question.step.clone(), Some(question.expand.clone()));
    query.rules = Some(question.rules || question.latex);
    let slice = if question.inferred {
        document.inferred_slice(span, &query)
    } else {
        document.slice(span, side, &query)
    }?;
    if let (Some(id), None) = (&question.step, &slice.picked) {
        return Err(format!("this derivation has no step {id}; --json gives the id of each").into());
    }
    if question.input.json {
        return Answer::json(&PrintedSlice::new(&document, slice));
    }
    if let Some(latex) = slice.latex.as_ref().filter(|_| question.latex) {
        return Ok(Answer::plain(latex.clone()));
    }
    let side = (!question.inferred).then_some(side);
    Ok(Answer::plain(Page::new(&question.input, &document).slice(&document.focus(span), side, &slice)))
}
