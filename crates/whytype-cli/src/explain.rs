//! The command `explain`: each mistake, with the code behind both of its sides, and its fixes.

use crate::arguments::{ExplainQuestion, Input};
use crate::human::{MOST_PROBLEMS, Page, render};
use crate::statics::PrintedSlice;
use crate::{Answer, Failure};
use annotate_snippets::{Group, Level, Patch, Snippet};
use serde::Serialize;
use whytype::{Diagnostic, Document, Explanation, Fix, Severity, SideKind};

/// A problem by its number, with the others that have the same cause.
struct Entry {
    number: u32,
    related: Vec<u32>,
    fixes: Option<Vec<Fix>>,
}

#[derive(Serialize)]
struct PrintedProblem {
    #[serde(flatten)]
    diagnostic: Diagnostic,
    number: u32,
    sides: Vec<PrintedSlice>,
    headings: Vec<String>,
    kinds: Vec<SideKind>,
    /// For a conflict, the slice of both sides.
    #[serde(skip_serializing_if = "Option::is_none")]
    program: Option<String>,
}

#[derive(Serialize)]
struct PrintedMistake {
    #[serde(flatten)]
    problem: PrintedProblem,
    related: Vec<PrintedProblem>,
    fixes: Vec<Fix>,
    searched: bool,
}

#[derive(Serialize)]
struct Mistakes {
    errors: Vec<PrintedMistake>,
    warnings: Vec<PrintedMistake>,
}

struct Explainer<'a> {
    document: &'a Document,
    /// Conflicts are numbered on from the other diagnostics.
    first_conflict: u32,
}

pub fn explain(question: &ExplainQuestion) -> Result<Answer, Failure> {
    let document = question.input.open()?;
    let explainer =
        Explainer { document: &document, first_conflict: document.report().diagnostics.len() as u32 };
    let entries: Vec<Entry> = match question.diagnostic {
        Some(number) if explainer.explanation(number).is_none() => {
            return Err(format!("There is no diagnostic {number}.").into());
        }
        Some(number) => vec![Entry { number, related: Vec::new(), fixes: Some(document.fixes(number)) }],
        None => (document.mistakes().into_iter())
            .map(|mistake| Entry {
                number: mistake.diagnostic,
                related: mistake.related,
                fixes: mistake.fixes,
            })
            .collect(),
    };
    if !question.input.json {
        return Ok(Answer::plain(explainer.for_people(&question.input, &entries)));
    }
    let printed = entries.into_iter().filter_map(|entry| explainer.printed_mistake(entry));
    let (errors, warnings) = printed.partition(|it| it.problem.diagnostic.severity == Severity::Error);
    Answer::json(&Mistakes { errors, warnings })
}

impl Explainer<'_> {
    fn explanation(&self, number: u32) -> Option<Explanation> {
        self.document
            .explain(number)
            .or_else(|| self.document.explain_conflict(number.checked_sub(self.first_conflict)?))
    }

    fn printed_problem(&self, number: u32) -> Option<PrintedProblem> {
        let Explanation { diagnostic, sides, headings, kinds, .. } = self.explanation(number)?;
        let sides = sides.into_iter().map(|side| PrintedSlice::new(self.document, side)).collect();
        let terms = number.checked_sub(self.first_conflict).and_then(|it| self.document.conflict_terms(it));
        let program = terms.map(|terms| self.document.sliced_program(&terms).program.replace('\n', " "));
        Some(PrintedProblem { diagnostic, number, sides, headings, kinds, program })
    }

    fn printed_mistake(&self, Entry { number, related, fixes }: Entry) -> Option<PrintedMistake> {
        Some(PrintedMistake {
            problem: self.printed_problem(number)?,
            related: related.into_iter().filter_map(|other| self.printed_problem(other)).collect(),
            searched: fixes.is_some(),
            fixes: fixes.unwrap_or_default(),
        })
    }

    fn for_people(&self, input: &Input, entries: &[Entry]) -> String {
        let page = Page::new(input, self.document);
        let shown = &entries[..entries.len().min(MOST_PROBLEMS)];
        let mut parts: Vec<String> = shown.iter().filter_map(|entry| self.mistake(&page, entry)).collect();
        parts.extend((shown.len() < entries.len()).then(|| "There are more problems.".into()));
        if shown.iter().any(|entry| entry.fixes.as_ref().is_some_and(|fixes| !fixes.is_empty())) {
            parts.push("A fix makes the types agree. Whether it is what you meant is up to you.".into());
        }
        if parts.is_empty() { "There are no errors.".into() } else { parts.join("\n\n") }
    }

    fn mistake(&self, page: &Page, entry: &Entry) -> Option<String> {
        let explanation = self.explanation(entry.number)?;
        let related = entry.related.iter().take(MOST_PROBLEMS).filter_map(|&other| self.explanation(other));
        let related: Vec<Diagnostic> = related.map(|other| other.diagnostic).collect();
        let mut groups = page.explanation(&explanation);
        groups.extend(related.iter().map(|other| page.related(other)));
        match &entry.fixes {
            Some(fixes) => groups.extend(fixes.iter().map(|fix| self.diff(page, fix))),
            None => {
                let note = format!("to look for its fixes, add --diagnostic {}", entry.number);
                groups.push(Group::with_title(Level::NOTE.secondary_title(note)));
            }
        }
        Some(render(&groups))
    }

    fn diff<'g>(&'g self, page: &Page, fix: &'g Fix) -> Group<'g> {
        let tests = fix.tests.map(|tests| format!(" ({} of {} tests pass)", tests.passed, tests.total));
        let title = format!("{}{}", fix.title, tests.unwrap_or_default());
        let patches: Vec<Patch> =
            fix.edits.iter().map(|edit| Patch::new(page.bytes(edit.span), &edit.text)).collect();
        let source = Snippet::source(self.document.text()).patches(patches);
        Level::HELP.with_name("fix").secondary_title(title).element(source)
    }
}
