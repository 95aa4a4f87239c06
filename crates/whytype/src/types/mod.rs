//! Types that carry their reasons.
//!
//! A [`Ty`] is a plain, interned [`Shape`] beside a tree of [`Reason`]s, one for each constructor.
//! Invariant: in any slice of the program where a constructor's reason holds, the type has that constructor.

mod family;
mod forced;
mod holds;
mod print;
mod reason;
mod rule;
mod shape;
mod shape_join;
mod ty;
pub mod view;

pub use family::FamilyId;
pub use holds::Holds;
pub use print::{describe_part, describe_type, print_type, variable_name};
pub use reason::{Formula, Reason, Reasons};
pub use rule::{Rule, RuleKind};
pub use shape::{Con, Shape, Shapes};
pub use ty::{Ty, Types};
