//! The commands `check`, `slice` and `explain`.

use crate::arguments::{Input, Of, SliceQuestion};
use crate::human::Page;
use crate::{Answer, Failure};
use serde::Serialize;
use whytype::{Diagnostic, Document, Explanation, Query, Severity, Side, SideKind, Slice, Terms};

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
    /// For a conflict, the slice of both sides.
    #[serde(skip_serializing_if = "Option::is_none")]
    program: Option<String>,
}

#[derive(Serialize)]
struct Errors {
    errors: Vec<PrintedError>,
    warnings: Vec<PrintedError>,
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
    let slice = if question.inferred {
        document.inferred_slice(span, &query)
    } else {
        document.slice(span, side, &query)
    }?;
    if question.input.json {
        return Answer::json(&PrintedSlice::new(&document, slice));
    }
    let side = (!question.inferred).then_some(side);
    Ok(Answer::plain(Page::new(&question.input, &document).slice(&document.focus(span), side, &slice)))
}

pub fn explain(input: &Input) -> Result<Answer, Failure> {
    let document = input.open()?;
    let problems = (0..).map_while(|position| Some((document.explain(position)?, None)));
    let (errors, mut warnings): (Vec<_>, Vec<_>) =
        problems.partition(|(problem, _)| problem.diagnostic.severity == Severity::Error);
    warnings.extend((0..).map_while(|position| {
        Some((document.explain_conflict(position)?, document.conflict_terms(position)))
    }));
    if !input.json {
        let problems = errors.into_iter().chain(warnings).map(|(problem, _)| problem);
        return Ok(Answer::plain(Page::new(input, &document).explanations(problems)));
    }
    let printed = |(Explanation { diagnostic, sides, headings, kinds, .. }, terms): (_, Option<Terms>)| {
        let sides = sides.into_iter().map(|side| PrintedSlice::new(&document, side)).collect();
        let program = terms.map(|terms| document.sliced_program(&terms).program.replace('\n', " "));
        PrintedError { diagnostic, sides, headings, kinds, program }
    };
    let [errors, warnings] = [errors, warnings].map(|problems| problems.into_iter().map(printed).collect());
    Answer::json(&Errors { errors, warnings })
}
