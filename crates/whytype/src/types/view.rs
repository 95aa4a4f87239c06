//! A type laid out as the components that can be shown and asked about.

use super::{Con, Holds, Shape, Ty, Types};
use crate::syntax::{NodeId, Tree};
use std::ops::Range;

/// The components of a type that are shown. The rest is cut, deepest first.
const MOST_COMPONENTS: usize = 1_500;

/// What the names in a type mean.
pub trait Names {
    fn tree(&self) -> &Tree;
    /// The type that the alias with this binder stands for.
    fn definition(&self, binder: NodeId) -> Shape;
}

/// How a component shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    /// Its constructor, around its children. An alias is its name.
    Plain,
    /// `?`
    Unknown,
    /// `…`
    Cut,
    /// An alias with its definition as its child.
    Unfolded,
    /// An alias whose name would mean nothing here, or a `rec` that a slice drops. Only its child shows.
    Nameless,
}

#[derive(Clone, Debug)]
pub struct Component {
    pub ty: Ty,
    pub shown: Shown,
    pub parent: Option<usize>,
    /// Fewer than the type has, if it is cut.
    pub children: Range<usize>,
}

/// The components in breadth-first order.
#[derive(Clone, Debug)]
pub struct View {
    pub components: Vec<Component>,
}

/// The paths along which a view goes further than it would by itself.
#[derive(Clone, Copy, Default)]
pub struct Opened<'a> {
    /// Aliases whose definitions show.
    pub unfolded: &'a [&'a String],
    /// Components that show even where the type is cut.
    pub asked: &'a [&'a String],
}

impl Opened<'_> {
    /// How many children the component at `path` has to show, to reach those that are asked about.
    fn width_needed(self, path: &str) -> usize {
        let positions = self.asked.iter().filter(|asked| asked.len() < MOST_COMPONENTS).filter_map(|asked| {
            let below = if path.is_empty() { asked } else { asked.strip_prefix(path)?.strip_prefix('.')? };
            below.split('.').next()?.parse::<usize>().ok()
        });
        positions.max().map_or(0, |last| last.saturating_add(1))
    }
}

/// Whether the name of `alias` stands for it at `focus`.
pub fn is_named(program: &impl Names, types: &Types, alias: Ty, focus: NodeId) -> bool {
    let Con::Alias(binder) = types.con(alias) else { return false };
    let in_scope = program
        .tree()
        .parent(binder)
        .is_some_and(|alias_form| alias_form != focus && program.tree().contains(alias_form, focus));
    in_scope && types.shapes.child(alias.shape, 0) == program.definition(binder)
}

/// What stands below an alias. Where its name is shown, a recursive definition can use that and needs no `rec`.
pub fn definition(program: &impl Names, types: &mut Types, alias: Ty, focus: NodeId) -> Ty {
    if let Con::Instance(_) = types.con(alias) {
        types.unfold(alias)
    } else if is_named(program, types, alias, focus) {
        types.expose(alias)
    } else {
        types.part(alias, 0)
    }
}

impl View {
    /// A component for which `holds` finds no reason shows as `?`.
    pub fn new(
        program: &impl Names,
        types: &mut Types,
        ty: Ty,
        focus: NodeId,
        opened: Opened,
        holds: Option<&mut Holds>,
    ) -> View {
        View::with_room(program, types, ty, focus, opened, holds, MOST_COMPONENTS)
    }

    pub fn with_room(
        program: &impl Names,
        types: &mut Types,
        ty: Ty,
        focus: NodeId,
        opened: Opened,
        mut holds: Option<&mut Holds>,
        room: usize,
    ) -> View {
        let mut view =
            View { components: vec![Component { ty, shown: Shown::Plain, parent: None, children: 0..0 }] };
        let mut next = 0;
        while let Some(&Component { ty, .. }) = view.components.get(next) {
            let is_held = holds.as_mut().is_none_or(|holds| holds.holds(&types.reasons, types.reason(ty)));
            let first = view.components.len();
            let (shown, width) = match types.con(ty) {
                Con::Alias(_) if !is_held || !is_named(program, types, ty, focus) => (Shown::Nameless, 1),
                Con::Alias(_) if opened.unfolded.contains(&&view.path(next)) => (Shown::Unfolded, 1),
                Con::Alias(_) => (Shown::Plain, 0),
                // A slice that drops every self-mention of an alias drops its `rec`, but not what is inside.
                Con::Rec(_) if !is_held && types.shapes.is_loose(types.shapes.child(ty.shape, 0), 0) => {
                    (Shown::Nameless, 1)
                }
                con if con == Con::Unknown || !is_held => (Shown::Unknown, 0),
                Con::Instance(_) if opened.unfolded.contains(&&view.path(next)) => (Shown::Unfolded, 1),
                _ => (Shown::Plain, types.shapes.shown_width(ty.shape)),
            };
            // Only tuples and sums can be shown in part.
            let is_divisible = matches!(types.con(ty), Con::Tuple | Con::Sum);
            let mut fitting = width.min(room.saturating_sub(first));
            if fitting < width && !opened.asked.is_empty() {
                let needed = opened.width_needed(&view.path(next));
                fitting = if needed > 0 && !is_divisible { width } else { needed.clamp(fitting, width) };
            }
            let is_cut = fitting < width && (fitting == 0 || !is_divisible);
            let count = if is_cut { 0 } else { fitting };
            for position in 0..count {
                let ty = match shown {
                    Shown::Plain => types.part(ty, position),
                    _ => definition(program, types, ty, focus),
                };
                view.components.push(Component {
                    ty,
                    shown: Shown::Plain,
                    parent: Some(next),
                    children: 0..0,
                });
            }
            let component = &mut view.components[next];
            (component.shown, component.children) =
                (if is_cut { Shown::Cut } else { shown }, first..first + count);
            next += 1;
        }
        view
    }

    pub fn path(&self, mut component: usize) -> String {
        let mut positions = Vec::new();
        while let Some(parent) = self.components[component].parent {
            positions.push((component - self.components[parent].children.start).to_string());
            component = parent;
        }
        positions.reverse();
        positions.join(".")
    }

    pub fn find(&self, path: &str) -> Option<usize> {
        let mut positions = path.split('.').filter(|_| !path.is_empty());
        positions.try_fold(0, |component: usize, position| {
            self.components[component].children.clone().nth(position.parse().ok()?)
        })
    }

    pub fn everything(&self) -> Vec<bool> {
        vec![true; self.components.len()]
    }

    /// Whether the component is the name of an alias.
    pub fn can_unfold(&self, types: &Types, component: usize) -> bool {
        let Component { ty, shown, .. } = self.components[component];
        shown != Shown::Unknown && matches!(types.con(ty), Con::Alias(_) | Con::Instance(_))
    }

    /// Whether the query has the name of an unfolded alias, rather than parts of its definition.
    pub fn asks_name(&self, component: usize, asked: &[bool]) -> bool {
        let Component { shown, children, .. } = &self.components[component];
        *shown == Shown::Unfolded && !asked[children.start]
    }

    /// Whether the query names every variant of this sum, and so asks why it has no others.
    pub fn asks_closedness(&self, types: &Types, component: usize, asked: &[bool]) -> bool {
        let Component { ty, children, .. } = &self.components[component];
        let is_known = |variant: usize| asked[variant] && self.components[variant].shown == Shown::Plain;
        types.con(*ty) == Con::Sum && children.len() == types.width(*ty) && children.clone().all(is_known)
    }

    /// The unknown types that are `asked` about.
    pub fn unknowns<'a>(&'a self, asked: &'a [bool]) -> impl Iterator<Item = Ty> + 'a {
        self.components
            .iter()
            .zip(asked)
            .filter(|&(component, &asked)| asked && component.ty.is_unknown())
            .map(|(component, _)| component.ty)
    }
}
