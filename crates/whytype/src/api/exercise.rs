//! Exercises on a document.

use super::{Attempt, Document, Error, Feedback, Help, Prompt, Run, Span, Task};
use crate::exercise::mend::{self, Examined};
use crate::exercise::{Subject, what_type::WhatType, why::Why};

impl Document {
    /// Puts `task` to a student. Fails, with the cause, if this document is unfit for it.
    ///
    /// ```
    /// use whytype::{About, Attempt, Document, Query, Span, Task};
    ///
    /// let document = Document::new("let p = (1, true) in p")?;
    /// let task = Task::Why { span: Span(21, 22), about: About::Has, query: Query::default() };
    /// assert_eq!(document.prompt(&task)?.question, "Why does the outlined `p` have this type?");
    /// let mut attempt = Attempt::default();
    /// attempt.picks = Some(vec![Span(9, 10)]);
    /// assert_eq!(document.mark(&task, &attempt)?.message, "That explains `(Int, ?)`, but not `Bool`.");
    /// # Ok::<(), whytype::Error>(())
    /// ```
    pub fn prompt(&self, task: &Task) -> Result<Prompt, Error> {
        match self.exercise(task)? {
            Exercise::Why(why) => Ok(why.prompt()),
            Exercise::Type(what) => Ok(what.prompt()),
            Exercise::Mend(original) => examine(original, mend::prompt)?,
        }
    }

    /// The tokens that follow from the picks of a [`Task::Why`]: the keywords around them, and their binders.
    pub fn following(&self, task: &Task, picks: &[Span]) -> Result<Vec<Span>, Error> {
        Ok(match self.exercise(task)? {
            Exercise::Why(why) => why.following(picks),
            Exercise::Type(_) | Exercise::Mend(_) => Vec::new(),
        })
    }

    pub fn mark(&self, task: &Task, attempt: &Attempt) -> Result<Feedback, Error> {
        match self.exercise(task)? {
            Exercise::Why(why) => why.mark(attempt.picks.as_deref().unwrap_or_default()),
            Exercise::Type(what) => {
                self.ask(|_, types| what.mark(types, attempt.written.as_deref().unwrap_or_default()))
            }
            Exercise::Mend(original) => {
                examine(original, |original| examine(self.text(), |edited| mend::mark(original, edited)))?
            }
        }
    }

    pub fn help(&self, task: &Task, help: Help) -> Result<Feedback, Error> {
        match self.exercise(task)? {
            Exercise::Why(why) => Ok(why.help(help)),
            Exercise::Type(what) => Ok(what.help(help)),
            Exercise::Mend(_) => {
                let fixes = || self.fixes(self.first_problem());
                examine(self.text(), |edited| mend::help(edited, help, fixes))
            }
        }
    }

    fn exercise<'a>(&'a self, task: &'a Task) -> Result<Exercise<'a>, Error> {
        let program = &self.program;
        self.ask(|_, types| match *task {
            Task::Why { span, about, ref query } => {
                Why::new(program, types, Subject::at(program, span, about), query).map(Exercise::Why)
            }
            Task::Type { span, about } => {
                WhatType::new(program, types, Subject::at(program, span, about)).map(Exercise::Type)
            }
            Task::Mend { ref original } => Ok(Exercise::Mend(original)),
        })
    }

    /// The number of the problem to mend first. A syntax error comes before any other, and a conflict after.
    fn first_problem(&self) -> u32 {
        self.report().diagnostics.iter().position(|it| it.code == "syntax").unwrap_or(0) as u32
    }
}

#[expect(clippy::large_enum_variant, reason = "there is one at a time, on the stack")]
enum Exercise<'a> {
    Why(Why<'a>),
    Type(WhatType<'a>),
    /// With the text as it was set.
    Mend(&'a str),
}

/// Checks and runs `text`.
fn examine<T>(text: &str, judge: impl FnOnce(&Examined) -> T) -> Result<T, Error> {
    let mut run = Run::new(text)?;
    run.step(mend::MOST_STEPS);
    let (document, outcome) = (run.document(), run.outcome(0));
    let problem = document.explain(document.first_problem()).or_else(|| document.explain_conflict(0));
    Ok(judge(&Examined { program: &document.program, problem, outcome }))
}
