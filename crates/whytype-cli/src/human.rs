//! Answers for people: the source, with the slice marked under it.

use crate::arguments::Input;
use crate::derivation;
use annotate_snippets::{AnnotationKind, Group, Level, Message, Renderer, Snippet};
use std::ops::Range;
use whytype::{Diagnostic, Document, Explanation, Focus, Lit, Report, Role, Severity, Side, Slice, Span};

/// More problems than this are counted but not shown, and more marks are left off. `--json` has them all.
pub const MOST_PROBLEMS: usize = 50;
const MOST_MARKS: usize = 500;

const LEGEND: &str = "^^^ is a source of the type, and --- carries it";

pub struct Page<'a> {
    name: String,
    document: &'a Document,
    /// The byte offset of each UTF-16 offset.
    offsets: Vec<u32>,
}

impl<'a> Page<'a> {
    pub fn new(input: &Input, document: &'a Document) -> Page<'a> {
        let text = document.text();
        let starts = text
            .char_indices()
            .flat_map(|(offset, character)| std::iter::repeat_n(offset, character.len_utf16()));
        Page {
            name: input.name(),
            document,
            offsets: starts.chain([text.len()]).map(|offset| offset as u32).collect(),
        }
    }

    pub fn bytes(&self, Span(start, end): Span) -> Range<usize> {
        self.offsets[start as usize] as usize..self.offsets[end as usize] as usize
    }

    /// `group` with the lines on which something is lit.
    fn marked<'g>(&'g self, group: Group<'g>, spans: &[Lit]) -> Group<'g> {
        let marks = spans.iter().take(MOST_MARKS).map(|lit| {
            let kind =
                if lit.role == Role::Source { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(self.bytes(lit.span))
        });
        if spans.is_empty() {
            group
        } else {
            group.element(Snippet::source(self.document.text()).annotations(marks))
        }
    }

    fn diagnostic<'g>(&'g self, diagnostic: &'g Diagnostic) -> Group<'g> {
        let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let place = Snippet::source(self.document.text()).path(&self.name);
        let place = place.annotation(AnnotationKind::Primary.span(self.bytes(diagnostic.span)));
        let group = level.primary_title(&diagnostic.message).id(diagnostic.code).element(place);
        group.elements(diagnostic.hint.as_ref().map(|hint| Level::HELP.message(hint)))
    }

    pub fn report(&self, report: &Report) -> String {
        let shown = report.diagnostics.iter().take(MOST_PROBLEMS);
        let mut parts: Vec<String> = shown.map(|diagnostic| render(&[self.diagnostic(diagnostic)])).collect();
        parts.extend(not_shown(report.diagnostics.len()));
        parts.push(format!("The program has type {}", report.ty));
        parts.join("\n\n")
    }

    /// An inferred type has no `side`.
    pub fn slice(&self, focus: &Focus, side: Option<Side>, slice: &Slice) -> String {
        let (term, ty) = (&focus.description, &slice.ty);
        let mut title = match side {
            None => format!("from its uses, {term} would have type `{ty}`"),
            Some(Side::Synthesis) => format!("{term} has type `{ty}`"),
            Some(Side::Analysis) if focus.expected => format!("{term} is expected to have type `{ty}`"),
            Some(Side::Analysis) => format!("no type is expected of {term}"),
        };
        if slice.query != slice.ty {
            title += &format!("; this explains `{}`", slice.query);
        }
        let group = self.marked(Group::with_title(Level::INFO.no_name().primary_title(title)), &slice.spans);
        let summary = (slice.steps.len() > 1).then(|| Level::NOTE.no_name().message(&slice.summary));
        let group = group.elements(summary).elements(steps(slice, true));
        let mut notes: Vec<String> = slice.unknowns.iter().map(|step| step.text.clone()).collect();
        notes.extend((!slice.spans.is_empty()).then(|| LEGEND.into()));
        notes.extend(
            slice
                .more
                .then(|| format!("there is another explanation: --alternative {}", slice.alternative + 1)),
        );
        render(&[group.elements(notes.into_iter().map(|note| Level::NOTE.no_name().message(note)))])
    }

    /// A problem that goes with another's fix.
    pub fn related<'g>(&'g self, diagnostic: &'g Diagnostic) -> Group<'g> {
        let mark = AnnotationKind::Primary.span(self.bytes(diagnostic.span));
        let title = Level::NOTE.with_name("The same mistake").secondary_title(&diagnostic.message);
        title.element(Snippet::source(self.document.text()).annotation(mark))
    }

    pub fn explanation<'g>(&'g self, error: &'g Explanation) -> Vec<Group<'g>> {
        let mut groups = vec![self.diagnostic(&error.diagnostic)];
        let sides = error.sides.iter().zip(&error.headings);
        groups.extend(sides.map(|(side, heading)| self.side(heading, &side.query, side, false)));
        groups
    }

    /// One of two types that meet, with its code and its steps.
    pub fn side<'g>(&'g self, heading: &'g str, ty: &str, slice: &Slice, can_expand: bool) -> Group<'g> {
        let title = Level::INFO.with_name(heading).secondary_title(format!("`{ty}`, because of"));
        self.marked(Group::with_title(title), &slice.spans).elements(steps(slice, can_expand))
    }
}

fn steps(slice: &Slice, can_expand: bool) -> Option<Message<'static>> {
    (!slice.steps.is_empty())
        .then(|| Level::NOTE.no_name().message(derivation::tree(&slice.steps, can_expand)))
}

fn not_shown(total: usize) -> Option<String> {
    (total > MOST_PROBLEMS).then(|| format!("{} more problems are not shown.", total - MOST_PROBLEMS))
}

/// Colours are taken out again on the way to anything but a terminal.
pub fn render(groups: &[Group]) -> String {
    Renderer::styled().render(groups)
}
