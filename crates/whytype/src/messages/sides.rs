//! What the sides of a problem are called.

use crate::model::SideKind;

pub fn heading(kind: SideKind) -> &'static str {
    match kind {
        SideKind::Has => "Has type",
        SideKind::Expected => "Expected type",
        SideKind::ThenBranch => "The then branch",
        SideKind::ElseBranch => "The else branch",
        SideKind::EarlierArm => "One arm",
        SideKind::LaterArm => "A later arm",
        SideKind::EarlierElement => "One element",
        SideKind::LaterElement => "A later element",
        SideKind::EarlierPattern => "One pattern",
        SideKind::LaterPattern => "A later pattern",
        SideKind::LeftList => "The left list",
        SideKind::RightList => "The right list",
        SideKind::LeftOperand => "The left side",
        SideKind::RightOperand => "The right side",
        SideKind::InferredHas => "Would have type",
        SideKind::InferredExpected => "Would be expected to have",
    }
}
