//! How a type comes together: the code behind each of its components, and the steps that lead there.

use super::{Lit, Span, TypeToken};
use serde::Serialize;

/// One step of a derivation: what is known of some code, and why.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct Step {
    pub text: String,
    /// The tokens that this step lights, without those of the steps under it.
    pub spans: Vec<Lit>,
    /// Its name in [`Query::step`](super::Query::step), which is the same for as long as the text is.
    pub id: String,
    /// It is a reason for the nearest step before it that is one level less deep. The first step is at 0.
    pub depth: u32,
    /// The code that it speaks of.
    pub span: Span,
    /// What the slice keeps of the type of that code, or of the type expected of it.
    #[serde(rename = "type")]
    pub ty: Option<String>,
    /// If it only stands for others, how many. [`Query::expanded`](super::Query::expanded) shows them.
    pub hidden: u32,
    /// Its typing rules, if [`Query::rules`](super::Query::rules) asks for them.
    pub rules: Vec<RuleUse>,
}

/// The step that a slice is narrowed to.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct PickedStep {
    pub id: String,
    /// Its type, as pieces to draw.
    pub tokens: Vec<TypeToken>,
}

/// A component that was asked about, and the way that it comes to the focus.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct TypePart {
    pub path: String,
    /// For a base component, which has no parts, its position among those of the whole type.
    pub tint: Option<u32>,
    /// Its source, then each definition and use that it passes through, and last the focus.
    pub flow: Vec<Span>,
    /// Whether some stops after the source are left out, because there are too many.
    pub shortened: bool,
}

/// The components that a lit token explains: for a source those that it introduces, and for a carrier those
/// that it carries.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct PartGroup {
    pub paths: Vec<String>,
    /// That of the one base component among them, if there is just one.
    pub tint: Option<u32>,
}

/// A typing rule, as it is stated and as this program uses it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct RuleUse {
    pub name: &'static str,
    pub general: RuleText,
    /// With the slice's terms, types and assumptions. `○` is the focus, where the slice omits it.
    pub instance: RuleText,
}

/// What stands above a rule's line, and below it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(export, export_to = "api.ts"))]
#[non_exhaustive]
pub struct RuleText {
    pub premises: Vec<String>,
    pub conclusion: String,
}
