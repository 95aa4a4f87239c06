//! The command `run`.

use crate::arguments::RunRequest;
use crate::human::{Page, render};
use crate::{Answer, Failure};
use annotate_snippets::{Group, Level};
use whytype::{Cast, CastSide, Outcome, Pause, PieceKind, Query, Run, Span, Verdict};

/// More failures than this are counted but not shown. `--json` has them.
const MOST_FAILURES: usize = 20;

pub fn run(request: &RunRequest) -> Result<Answer, Failure> {
    let mut run = Run::from(request.input.open()?);
    // A terminal cannot offer more when it runs out, and a few lists of a million need it.
    run.allow_more_memory();
    run.step(request.steps);
    let outcome = run.outcome(request.room);
    if request.input.json {
        return Answer::json(&outcome);
    }
    let page = Page::new(&request.input, run.document());
    let failures: Vec<&Cast> = outcome.casts.iter().filter(|cast| cast.failed).collect();
    let mut parts = Vec::new();
    for cast in failures.iter().take(MOST_FAILURES) {
        parts.push(failed_cast(&page, &run, cast, Some(&request.expand))?);
        parts.extend(request.trace.then(|| trace(&run, cast)).transpose()?);
    }
    parts.extend((failures.len() > MOST_FAILURES).then(|| "More casts failed.".into()));
    parts.push(summary(run.document().text(), &outcome).join("\n"));
    Ok(Answer::plain(parts.join("\n\n")))
}

/// A failed cast, with the code and the steps behind each of its types. A command without `--expand` has
/// nothing `expanded`.
pub fn failed_cast(
    page: &Page,
    run: &Run,
    cast: &Cast,
    expanded: Option<&[String]>,
) -> Result<String, Failure> {
    let mut query = Query::default();
    query.expanded = expanded.map(Vec::from);
    let mut groups =
        vec![Group::with_title(Level::ERROR.with_name("failed cast").primary_title(&cast.message))];
    for (heading, side) in [("Arrived", CastSide::From), ("Needed", CastSide::To)] {
        let slice = run.cast_slice(cast.id, side, &query)?;
        groups.push(page.side(heading, &slice.ty, &slice, expanded.is_some()));
    }
    Ok(render(&groups))
}

fn trace(run: &Run, cast: &Cast) -> Result<String, Failure> {
    let history = run.history(cast.id)?;
    let mut lines: Vec<String> =
        history.steps.iter().zip(1..).map(|(step, number)| format!("{number}. {}", step.text)).collect();
    lines.extend(history.blame.map(|blame| blame.text));
    lines.push(format!("\nThis much still fails there:\n{}", run.shrink(cast.id)?.program.trim_end()));
    Ok(lines.join("\n"))
}

fn summary(text: &str, outcome: &Outcome) -> Vec<String> {
    let units = text.encode_utf16().zip(0..);
    let line_ends: Vec<u32> =
        units.filter_map(|(unit, at)| (unit == u16::from(b'\n')).then_some(at)).collect();
    let on_line = |Span(start, _), message: &str| {
        format!("line {}: {message}", 1 + line_ends.partition_point(|&end| end < start))
    };
    let tests = outcome.tests.iter().zip(&outcome.test_messages).map(|(test, message)| {
        let name = message.as_ref().map_or(String::new(), |message| format!(" {message:?}"));
        let verdict = match test.verdict {
            Verdict::Pass => "passed",
            Verdict::Fail => "failed",
            Verdict::Indeterminate => "gave no answer",
        };
        on_line(test.span, &format!("The test{name} {verdict}."))
    });
    let errors = outcome.pieces.iter().filter(|piece| piece.kind == PieceKind::Error).take(MOST_FAILURES);
    let errors = errors.filter_map(|piece| Some(on_line(piece.span?, piece.message.as_ref()?)));
    let result = match outcome.pause {
        Pause::Finished => outcome.value.clone(),
        Pause::Memory => "The program ran out of memory. It may recurse without end.".into(),
        _ => format!("The program had not finished after {} steps. --steps allows more.", outcome.steps),
    };
    tests.chain(errors).chain([result]).collect()
}
