//! The types that terms have in a slice, which its reasons give without checking it.

use super::AskedPaths;
use super::available::Available;
use super::circuit::Circuit;
use super::kept::Kept;
use super::premises::Claim;
use super::resolved::roots;
use super::shares::{Shares, Sides};
use crate::model::{Query, Terms, TypeToken};
use crate::program::Program;
use crate::types::view::{Opened, View};
use crate::types::{Holds, Types, describe_part};

pub struct Sliced<'a> {
    pub program: &'a Program,
    pub types: &'a mut Types,
    pub terms: &'a Terms,
    pub kept: &'a Kept,
    pub holds: Holds<'a>,
}

impl<'a> Sliced<'a> {
    /// Short enough for a sentence.
    pub fn type_of(&mut self, claim: Claim) -> String {
        describe_part(self.program, self.types, claim.ty(self.program), claim.node, &mut self.holds)
    }

    /// The type that `claim` is about, and what each kept node does for the parts of it that `query` asks about.
    pub fn narrow_to(
        &mut self,
        claim: Claim,
        query: &Query,
        available: Available,
        sides: Sides,
    ) -> (Vec<TypeToken>, Shares<'a>) {
        let (program, types) = (self.program, &mut *self.types);
        let view = View::new(
            program,
            types,
            claim.ty(program),
            claim.node,
            Opened::default(),
            Some(&mut self.holds),
        );
        let asked = AskedPaths::of_step(query, types, &view);
        let roots: Vec<_> = roots(types, &view, &asked).into_iter().map(|(_, root)| root).collect();
        let circuit = Circuit::new(program, &types.reasons, available, roots.iter().copied());
        let values = circuit.evaluate(|node| self.terms.has(node));
        let roots = roots.into_iter().map(|root| (1, root));
        let shares = Shares::new(&program.tree, self.kept, (&circuit, &values), roots, sides);
        (view.tokens(program, types, &asked, &[]), shares)
    }
}
