//! The questions and answers that cross the library's boundary.
//!
//! The command line and the page serialise these same types, and the page's TypeScript is generated
//! from them. In every message, text between backticks is code.

use super::{PartGroup, PickedStep, Step, Terms, TypePart};
use serde::{Deserialize, Serialize};

/// A range of the source, `[start, end]`, in UTF-16 code units. A line end counts as one unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
pub struct Span(pub u32, pub u32);

/// The outcome of checking a program.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Report {
    /// The type of the whole program.
    #[serde(rename = "type")]
    pub ty: String,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Diagnostic {
    pub severity: Severity,
    /// The kind of problem, such as `syntax` or `mismatch`.
    pub code: &'static str,
    pub message: String,
    pub span: Span,
    /// A likely fix, in words.
    pub hint: Option<String>,
}

/// Which of a term's two types is asked about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The term's own type.
    #[default]
    Synthesis,
    /// The type that its surroundings expect.
    Analysis,
}

/// The components of a type that are asked about.
///
/// A component is named by its [`TypeToken::path`]. Asking about one also asks about the constructors
/// above it, and about nothing below it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts", optional_fields))]
#[serde(default)]
#[non_exhaustive]
pub struct Query {
    /// The query as a type with `?` for the parts to leave out, such as `? -> Int`. Overrides `parts`.
    pub text: Option<String>,
    /// Paths of components. Without any, the whole type is asked about.
    pub parts: Option<Vec<String>>,
    /// Paths of the aliases whose definitions are shown.
    pub unfolded: Option<Vec<String>>,
    /// The wider queries that this one narrows, widest first. The first answer lies inside theirs.
    /// Only their `text`, `parts` and `alternative` count.
    pub within: Option<Vec<Query>>,
    /// Light everything that contributes, not just a minimal slice.
    pub all: Option<bool>,
    /// Which of several minimal slices to give, counting from 0. Past the last, it starts again.
    pub alternative: Option<u32>,
    /// Narrows the light to the step with this [`Step::id`], if there is one.
    pub step: Option<String>,
    /// Paths of the components of that step's type to narrow it to.
    #[serde(rename = "stepParts")]
    pub step_parts: Option<Vec<String>>,
    /// The ids of the steps that stand for others which are now to be shown.
    pub expanded: Option<Vec<String>>,
    /// Give each step its typing rules, and the slice its [`Slice::latex`].
    pub rules: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Introduces a constructor that was asked about.
    Source,
    /// Passes the type along.
    Carrier,
}

/// One lit token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Lit {
    pub span: Span,
    pub role: Role,
}

/// A piece of a printed type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct TypeToken {
    pub text: String,
    /// The component this piece belongs to: child positions joined by `.`, and empty for the root.
    /// Spaces and grouping parentheses belong to none.
    pub path: Option<String>,
    /// Whether the query asks about this component.
    pub asked: bool,
    /// Whether this component clashes with the other side of an error.
    pub clash: bool,
    /// Whether this is an alias, which [`Query::unfolded`] can open.
    pub alias: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NameKind {
    Variable,
    Constructor,
    Type,
}

/// A definition that a slice relies on.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Assumption {
    pub name: String,
    pub kind: NameKind,
    /// The part of its type that the slice needs.
    #[serde(rename = "type")]
    pub ty: String,
    /// Where the name is bound.
    pub span: Span,
    /// The whole definition. Hiding the assumption hides what is lit in here.
    pub definition: Span,
}

/// The code that explains a type, or the part of it that was asked about.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Slice {
    pub focus: Span,
    #[serde(rename = "type")]
    pub ty: String,
    pub query: String,
    /// The type, as pieces to draw. An unfolded alias reads `Name = definition`.
    pub tokens: Vec<TypeToken>,
    /// In source order, never overlapping.
    pub spans: Vec<Lit>,
    /// For each of `spans`, the position in `groups` of what it explains.
    pub explains: Vec<u32>,
    pub groups: Vec<PartGroup>,
    /// The first 63 components that were asked about, in reading order.
    pub parts: Vec<TypePart>,
    /// Nearest first, and at most 100.
    pub assumptions: Vec<Assumption>,
    /// The type and where it comes from, in a sentence or two.
    pub summary: String,
    /// The tree of steps from the focus to each source, in preorder. A long run of steps is summarised as one.
    pub steps: Vec<Step>,
    /// With a step picked, `spans`, `explains`, `groups`, `parts` and the terms are those of that step.
    pub picked: Option<PickedStep>,
    /// The rules of `steps` as proof trees, if [`Query::rules`] asks for them.
    pub latex: Option<String>,
    /// Where each `?` that was asked about comes from.
    pub unknowns: Vec<Step>,
    /// Which of the minimal slices this is, counting from 0.
    pub alternative: u32,
    /// Whether there is another minimal slice after this one.
    pub more: bool,
    #[serde(skip)]
    pub(crate) terms: Terms,
}

impl Slice {
    /// The subterms that it keeps.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }
}

/// A slice as a program.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct SlicedProgram {
    /// The source with each largest omitted subterm replaced by `?`.
    pub program: String,
    /// Those subterms, in source order.
    pub gaps: Vec<Span>,
}

/// The term under the cursor.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Focus {
    pub span: Span,
    /// What it is, such as "the variable `hd`".
    pub description: String,
    /// The next larger term around it.
    pub enclosing: Option<Span>,
    /// Whether its surroundings expect a type of it.
    pub expected: bool,
    /// The position in [`Report::diagnostics`] of the problem that the cursor is on.
    pub diagnostic: Option<u32>,
}

/// A diagnostic, with the code behind each of the types that disagree.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Explanation {
    #[serde(flatten)]
    pub diagnostic: Diagnostic,
    /// The term's own side and then the expected one, or two branches in source order. A problem that is
    /// not a disagreement has fewer.
    pub sides: Vec<Slice>,
    /// A heading for each side, such as "Has type" or "The else branch".
    pub headings: Vec<String>,
    /// What each side is.
    pub kinds: Vec<SideKind>,
}

/// What one side of a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SideKind {
    /// The term's own type.
    Has,
    /// The type that its surroundings expect.
    Expected,
    ThenBranch,
    ElseBranch,
    EarlierArm,
    LaterArm,
    EarlierElement,
    LaterElement,
    EarlierPattern,
    LaterPattern,
    LeftList,
    RightList,
    LeftOperand,
    RightOperand,
    /// In a conflict, the inferred type of the marked term.
    InferredHas,
    /// In a conflict, the inferred type that its surroundings expect.
    InferredExpected,
}

/// A name in scope.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Completion {
    pub name: String,
    pub kind: NameKind,
    #[serde(rename = "type")]
    pub ty: String,
    /// What it does, for a name of the library.
    pub description: Option<&'static str>,
}
