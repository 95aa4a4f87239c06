//! The components that were asked about, and the sets of them that lit tokens explain.

use super::shares::{MOST_PARTS, PartSet, part_set};
use crate::model::PartGroup;
use crate::types::view::{Shown, View};
use rustc_hash::FxHashMap;

pub struct AskedPart {
    pub path: String,
    pub tint: Option<u32>,
}

/// In reading order, and at most [`MOST_PARTS`].
pub struct AskedParts(pub Vec<AskedPart>);

impl AskedParts {
    pub fn new(view: &View, asked: &[bool]) -> AskedParts {
        let (mut parts, mut bases, mut waiting) = (Vec::new(), 0, vec![0]);
        while let Some(at) = waiting.pop().filter(|_| parts.len() < MOST_PARTS) {
            let component = &view.components[at];
            let is_base = component.shown == Shown::Plain && component.children.is_empty();
            if asked[at] && (component.shown == Shown::Plain || view.asks_name(at, asked)) {
                parts.push(AskedPart { path: view.path(at), tint: is_base.then_some(bases) });
            }
            bases += u32::from(is_base);
            waiting.extend(component.children.clone().rev());
        }
        AskedParts(parts)
    }

    pub fn set_of(&self, path: &str) -> PartSet {
        part_set(self.0.iter().position(|part| part.path == path).unwrap_or(MOST_PARTS))
    }

    /// The distinct sets among `sets`, and the position there of each.
    pub fn group(&self, sets: impl Iterator<Item = PartSet>) -> (Vec<PartGroup>, Vec<u32>) {
        let (mut groups, mut positions, mut previous) = (Vec::new(), FxHashMap::default(), None);
        let explains = sets.map(|set| match previous {
            // Most tokens explain what the one before them does.
            Some((same, position)) if same == set => position,
            _ => {
                let position = *positions.entry(set).or_insert_with(|| {
                    groups.push(self.group_of(set));
                    groups.len() as u32 - 1
                });
                previous = Some((set, position));
                position
            }
        });
        let explains = explains.collect();
        (groups, explains)
    }

    fn group_of(&self, set: PartSet) -> PartGroup {
        let members =
            || self.0.iter().enumerate().filter(|&(at, _)| set & part_set(at) != 0).map(|(_, part)| part);
        let mut tints = members().filter_map(|part| part.tint);
        PartGroup {
            paths: members().map(|part| part.path.clone()).collect(),
            tint: tints.next().filter(|_| tints.next().is_none() && set & part_set(MOST_PARTS) == 0),
        }
    }
}
