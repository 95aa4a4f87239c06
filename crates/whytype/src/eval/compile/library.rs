//! Compiles a use of one of the library's names.

use super::Task::{self, Emit};
use super::{Compiler, Unit};
use crate::eval::code::Instruction;
use crate::eval::definitions::{definition, library_entry};
use crate::eval::elaborate::Elaboration;
use crate::eval::grouping::GROUP_PAIRS;
use crate::eval::primitives;
use crate::eval::value::Value;
use crate::library::Meaning;
use crate::syntax::NodeId;

/// Past this many instructions, a use shares the copy of the one before it, and so its site.
const MOST_INSTRUCTIONS: usize = 500_000;

impl Compiler<'_> {
    /// A name that the program does not bind. A definition's instructions are emitted at once.
    pub(super) fn free_name(&mut self, node: NodeId, slot: u32) -> Vec<Task> {
        let (site, entry) = (self.site(node), library_entry(self.program, node));
        if let Some((entry, definition)) = entry.zip(entry.and_then(definition)) {
            // A definition is a closed function, and so the first one that its copy adds.
            let copy = self.code.functions.len() as u32;
            match self.copies.get(entry.name) {
                Some(&earlier) if self.code.instructions.len() > MOST_INSTRUCTIONS => {
                    return vec![Emit(node, self.constant(Value::Closure(earlier, [].into())))];
                }
                _ => self.copies.insert(entry.name, copy),
            };
            let unit = Unit {
                program: &definition.program,
                types: &mut definition.types.clone(),
                elaboration: &Elaboration::default(),
                library_use: Some(site),
            };
            Compiler::new(unit, self.casts, self.code, self.labels).compile(slot);
            return Vec::new();
        }
        let name = match entry.map(|entry| entry.meaning) {
            Some(Meaning::Primitive(name)) => name,
            _ if self.library_use.is_some() && self.program.tree.name(node) == GROUP_PAIRS => GROUP_PAIRS,
            _ => return vec![Emit(node, Instruction::Hole(0))],
        };
        vec![Emit(node, self.constant(primitives::constant(name).unwrap_or(Value::Primitive(name, site))))]
    }
}
