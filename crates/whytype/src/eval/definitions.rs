//! The library's definitions as programs, and how their code shows in a student's run.
//!
//! Each use of a name gets its own copy of the instructions, all of which have that use as their site. So no
//! span leads outside the student's text. The copy has no casts: those on its argument are split inside it.

use crate::check;
use crate::library::{self, Entry, Meaning};
use crate::program::Program;
use crate::syntax::ast::Expression;
use crate::syntax::{self, NodeId};
use crate::types::Types;
use rustc_hash::FxHashMap;
use std::sync::{LazyLock, OnceLock};

pub struct Definition {
    pub program: Program,
    pub types: Types,
}

/// Parses and checks a definition the first time that a run needs it. `None` for a primitive.
pub fn definition(entry: &Entry) -> Option<&'static Definition> {
    static BY_NAME: LazyLock<FxHashMap<&str, OnceLock<Option<Definition>>>> =
        LazyLock::new(|| library::entries().iter().map(|entry| (entry.name, OnceLock::new())).collect());
    let Meaning::Defined(text) = entry.meaning else { return None };
    let prepare = || {
        let tree = syntax::parse(text).ok()?;
        let (statics, types) = check::check(&tree).ok()?;
        Some(Definition { program: Program { tree, statics }, types })
    };
    BY_NAME[entry.name].get_or_init(prepare).as_ref()
}

/// The name of the library that is used at `node`, if one is.
pub fn library_entry(program: &Program, node: NodeId) -> Option<&'static Entry> {
    let Expression::Variable(name) = program.tree.expression(node) else { return None };
    program.facts(node).binder.is_none().then(|| library::find(program.tree.spell(name)))?
}

/// The code to show for what happened at `site`. For the library's code that is the student's call of it.
pub fn shown_site(program: &Program, site: NodeId) -> NodeId {
    let tree = &program.tree;
    let call =
        tree.context(site).and_then(|(form, child)| tree.application(form).filter(|it| it.function == child));
    call.filter(|_| library_entry(program, site).is_some()).map_or(site, |call| call.node)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::grouping::GROUP_PAIRS;

    #[test]
    fn every_definition_is_a_function_that_checks() {
        for entry in library::entries().iter().filter(|entry| matches!(entry.meaning, Meaning::Defined(_))) {
            let Program { tree, statics } = &definition(entry).unwrap().program;
            let function = match tree.expression(tree.root()) {
                Expression::Fix(fix) => fix.body,
                _ => tree.root(),
            };
            assert!(matches!(tree.expression(function), Expression::Fun(_)), "{}", entry.name);
            let faulty = statics.problems.iter().map(|problem| tree.text(problem.node));
            let faulty: Vec<&str> = faulty.filter(|&text| text != GROUP_PAIRS).collect();
            assert!(tree.errors.is_empty() && faulty.is_empty(), "{}: {faulty:?}", entry.name);
        }
    }
}
