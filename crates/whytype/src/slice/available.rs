//! The nodes that a slice may draw on.

use super::FocusedType;
use crate::model::Side;
use crate::program::Program;
use crate::syntax::NodeId;
use crate::types::Rule;

/// An expected type is explained without the focus.
#[derive(Clone, Copy, Debug)]
pub struct Available {
    /// The numbers of the first node that it may not, and of the next that it may.
    omitted: (u32, u32),
    assumes: bool,
}

impl Available {
    pub fn to(program: &Program, focused: FocusedType) -> Available {
        let focus = program.tree.subtree(focused.focus);
        let omits_focus = focused.side == Side::Analysis && !focused.as_checked;
        Available {
            omitted: if omits_focus { (focus.start, focus.end) } else { (0, 0) },
            assumes: focused.as_checked,
        }
    }

    pub fn is_partial(self, program: &Program) -> bool {
        self.omitted != (0, 0) || program.statics.assumes && !self.assumes
    }

    pub fn has(self, rule: Rule, node: NodeId) -> bool {
        !(self.omitted.0..self.omitted.1).contains(&node.0) && (self.assumes || rule != Rule::Assumes)
    }
}
