//! The catalogue of edits. Each piece looks at one term and proposes changes to it, without judging them.
//!
//! A piece knows a kind of slip, and never a particular program. It edits as few tokens as it can, so the
//! student's layout and comments stay.

mod annotations;
mod arguments;
mod arms;
mod commas;
mod declarations;
mod fields;
mod foreign;
mod idioms;
mod lists;
mod literals;
mod names;
mod operators;
mod parentheses;
mod renames;
mod terms;
mod wrappers;

use super::Budget;
use super::change::Change;
use super::checked::Checked;
use super::edits::Edits;
use super::sites::Site;
use crate::syntax::{NodeId, TextEdit, Tree};

pub use names::similar;
pub use operators::float_twin;
pub use renames::hidden_function;

/// Slips of one family often come in pairs, so one edit may be followed by another of its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Grouping,
    BaseTypes,
    Lists,
}

type Piece = fn(&mut Proposals, NodeId);

const PIECES: &[(Piece, Option<Family>)] = &[
    (parentheses::move_closer, Some(Family::Grouping)),
    (parentheses::regroup_operators, Some(Family::Grouping)),
    (parentheses::extend_body, Some(Family::Grouping)),
    (parentheses::regroup_items, None),
    (parentheses::negative_argument, Some(Family::Grouping)),
    (commas::curry, Some(Family::Grouping)),
    (commas::uncurry, Some(Family::Grouping)),
    (commas::call_to_comma, Some(Family::Grouping)),
    (commas::comma_to_call, None),
    (commas::parameters, None),
    (commas::between_definitions, None),
    (arguments::reorder, None),
    (arguments::drop_one, None),
    (arguments::complete_call, None),
    (arguments::complete_tuple, None),
    (arguments::payload_pattern, None),
    (arguments::type_argument, None),
    (operators::twin, Some(Family::BaseTypes)),
    (operators::arithmetic, Some(Family::BaseTypes)),
    (operators::missing, None),
    (literals::same_value, Some(Family::BaseTypes)),
    (literals::other_empty, Some(Family::Lists)),
    (lists::wrap, Some(Family::Lists)),
    (lists::unwrap, Some(Family::Lists)),
    (lists::brackets, Some(Family::Lists)),
    (lists::joiner, Some(Family::Lists)),
    (wrappers::convert, Some(Family::BaseTypes)),
    (wrappers::construct, None),
    (wrappers::call, None),
    (wrappers::unwrap, None),
    (names::near_name, None),
    (names::twin_builtin, Some(Family::BaseTypes)),
    (names::other_variable, None),
    (names::other_constructor, None),
    (renames::capital_variable, None),
    (renames::small_variants, None),
    (renames::hiding_name, None),
    (foreign::name, None),
    (foreign::module, None),
    (foreign::method, None),
    (idioms::equals, Some(Family::BaseTypes)),
    (idioms::comparison, None),
    (idioms::truth, None),
    (idioms::colon_for_cons, None),
    (fields::missing, None),
    (fields::extra, None),
    (fields::near_label, None),
    (annotations::component, None),
    (annotations::inferred, None),
    (declarations::payload, None),
    (declarations::variant, None),
    (declarations::field, None),
    (declarations::lone_variant, None),
    (declarations::defined_later, None),
    (arms::missing, None),
    (arms::unreachable, None),
];

/// A change that has yet to be tried.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// One, or two for a slip that shows twice.
    pub changes: Vec<Change>,
    pub edits: Edits,
    /// The term that its title shows, once edited.
    pub shown: NodeId,
    /// The lower, the likelier.
    pub cost: u32,
    pub family: Option<Family>,
}

/// What a piece may look at, and where it puts what it proposes.
pub struct Proposals<'a> {
    checked: &'a Checked,
    tree: &'a Tree,
    /// The term that the problem is reported on.
    subject: NodeId,
    budget: &'a Budget,
    remoteness: u32,
    family: Option<Family>,
    found: Vec<Candidate>,
}

/// What every piece, or every piece of one family, proposes at these sites.
pub fn propose(
    checked: &Checked,
    subject: NodeId,
    sites: &[Site],
    only: Option<Family>,
    budget: &Budget,
) -> Vec<Candidate> {
    let tree = checked.tree();
    let mut proposals =
        Proposals { checked, tree, subject, budget, remoteness: 0, family: None, found: Vec::new() };
    for site in sites {
        for &(piece, family) in PIECES.iter().filter(|(_, family)| only.is_none() || *family == only) {
            (proposals.remoteness, proposals.family) = (site.remoteness, family);
            piece(&mut proposals, site.node);
        }
    }
    proposals.found
}

impl Proposals<'_> {
    /// Proposes `edits`, with the term that the title is to show.
    fn add(&mut self, change: Change, shown: NodeId, edits: impl IntoIterator<Item = TextEdit>) {
        self.add_unlikely(0, change, shown, edits);
    }

    /// The same, for a less likely form of the slip.
    fn add_unlikely(
        &mut self,
        doubt: u32,
        change: Change,
        shown: NodeId,
        edits: impl IntoIterator<Item = TextEdit>,
    ) {
        let Some(edits) = Edits::new(edits) else { return };
        self.found.push(Candidate {
            cost: change.rarity() + self.remoteness + doubt,
            changes: vec![change],
            shown,
            edits,
            family: self.family,
        });
    }
}
