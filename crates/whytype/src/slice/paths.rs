//! Reads a query, given as paths or as a type, into the components that it asks about.

use super::{FocusedType, QueryError};

use crate::model::Query;
use crate::program::Program;
use crate::syntax::ast::Type;
use crate::syntax::{self, Kind, NodeId, Symbol, Tree};
use crate::types::view::{self, Component, Shown, View};
use crate::types::{Con, Shape, Ty, Types, print_type, variable_name};

/// The components that a query asks about, by their paths.
#[derive(Clone, Debug, Default)]
pub struct AskedPaths {
    /// `None` for the whole type.
    pub parts: Option<Vec<String>>,
    pub unfolded: Vec<String>,
    pub clashing: Vec<String>,
    /// Whether it is a mistake if one of the parts shows as `?`.
    pub needs_known: bool,
}

/// A component, while walking down a type.
#[derive(Clone, Debug)]
pub struct Place {
    pub ty: Ty,
    pub path: String,
    focus: NodeId,
}

impl Place {
    pub fn root(focused: FocusedType) -> Place {
        Place { ty: focused.ty, path: String::new(), focus: focused.focus }
    }

    fn below(&self, position: usize, ty: Ty) -> Place {
        let separator = if self.path.is_empty() { "" } else { "." };
        Place { ty, path: format!("{}{separator}{position}", self.path), focus: self.focus }
    }

    pub fn part(&self, types: &mut Types, position: usize) -> Place {
        self.below(position, types.part(self.ty, position))
    }

    pub fn is_named(&self, program: &Program, types: &Types) -> bool {
        view::is_named(program, types, self.ty, self.focus)
    }

    /// Steps into the definitions of aliases, and notes in `paths` that they are unfolded.
    pub fn unfold(mut self, program: &Program, types: &mut Types, paths: &mut AskedPaths) -> Place {
        while let Con::Alias(_) | Con::Instance(_) = types.con(self.ty) {
            self = self.unfold_once(program, types, paths);
        }
        self
    }

    pub(super) fn unfold_once(&self, program: &Program, types: &mut Types, paths: &mut AskedPaths) -> Place {
        paths.unfolded.push(self.path.clone());
        self.below(0, view::definition(program, types, self.ty, self.focus))
    }
}

impl AskedPaths {
    /// `None` if `query` has neither text nor parts.
    pub(super) fn read(
        program: &Program,
        types: &mut Types,
        focused: FocusedType,
        query: &Query,
    ) -> Result<Option<AskedPaths>, QueryError> {
        let Some(text) = &query.text else {
            let parts = query.parts.clone().filter(|parts| !parts.is_empty());
            return Ok(parts.map(|parts| AskedPaths { parts: Some(parts), ..AskedPaths::default() }));
        };
        let written = syntax::parse_type(text).map_err(QueryError::Limit)?;
        if !written.errors.is_empty() {
            return Err(QueryError::NotAType { text: text.clone(), written: Box::new(written) });
        }
        let paths = AskedPaths { needs_known: true, ..AskedPaths::default() };
        let mut reader = Reader { program, types, written: &written, parts: Vec::new(), paths };
        if reader.read(Place::root(focused)).is_none() {
            let shown = print_type(program, types, focused.ty, focused.focus);
            return Err(QueryError::NotAPart { text: query.text.clone(), ty: shown });
        }
        Ok(Some(AskedPaths { parts: Some(reader.parts), ..reader.paths }))
    }

    /// The components of a picked step that `query` asks about. Paths that it does not have ask about all of it.
    pub(super) fn of_step(query: &Query, types: &Types, view: &View) -> Vec<bool> {
        let parts = query.step_parts.clone().filter(|parts| !parts.is_empty());
        AskedPaths { parts, ..AskedPaths::default() }
            .in_view(types, view)
            .unwrap_or_else(|| view.everything())
    }

    /// For each component of `view`, whether these paths ask about it. `None` if they name one that is not there.
    pub(super) fn in_view(&self, types: &Types, view: &View) -> Option<Vec<bool>> {
        let Some(paths) = &self.parts else { return Some(view.everything()) };
        let mut asked = vec![false; view.components.len()];
        for path in paths {
            let component = view.find(path)?;
            if self.needs_known && view.components[component].shown == Shown::Unknown {
                return None;
            }
            for component in std::iter::successors(Some(component), |&inner| view.components[inner].parent) {
                asked[component] = true;
            }
            // A tuple of one item is a tuple only because of its label.
            let Component { ty, children, .. } = &view.components[component];
            if types.con(*ty) == Con::Tuple && types.width(*ty) == 1 {
                let is_label = |&item: &usize| matches!(types.con(view.components[item].ty), Con::Label(_));
                children.clone().filter(is_label).for_each(|label| asked[label] = true);
            }
        }
        Some(asked)
    }
}

struct Reader<'a> {
    program: &'a Program,
    types: &'a mut Types,
    written: &'a Tree,
    parts: Vec<String>,
    paths: AskedPaths,
}

impl Reader<'_> {
    /// Walks the written type and the real one together. `None` if they differ.
    fn read(&mut self, root: Place) -> Option<()> {
        let written = self.written;
        // The type of a labelled item is written like a tuple of that one item.
        let is_item = matches!(self.types.con(root.ty), Con::Label(_));
        let top = match written.tuple(written.root()).map(|tuple| tuple.items) {
            Some(&[item]) if is_item => item,
            _ => written.root(),
        };
        let mut waiting = vec![(top, root)];
        while let Some((node, mut place)) = waiting.pop() {
            let node = written.without_parens(node);
            if written.kind(node) == Kind::Hole {
                continue;
            }
            while !self.is_name_of(node, &place)
                && matches!(self.types.con(place.ty), Con::Alias(_) | Con::Instance(_))
            {
                place = place.unfold_once(self.program, self.types, &mut self.paths);
            }
            for (child, position) in self.pair_children(node, &place)? {
                waiting.push((child, place.part(self.types, position)));
            }
            self.parts.push(place.path);
        }
        Some(())
    }

    fn is_name_of(&self, node: NodeId, place: &Place) -> bool {
        let name = match (self.written.written_type(node), self.types.con(place.ty)) {
            (Type::Name(_), Con::Alias(binder)) if place.is_named(self.program, self.types) => {
                self.program.tree.symbol(binder)
            }
            (Type::Name(_) | Type::Instance(_), Con::Instance(family)) => {
                self.types.shapes.family(family).name
            }
            _ => return false,
        };
        self.binder_distance(node).is_none() && self.written.name(node) == self.program.tree.spell(name)
    }

    /// How many binders lie between a name in the query and its own.
    fn binder_distance(&self, name: NodeId) -> Option<usize> {
        let written = self.written;
        let mut binders = written.ancestors(name).filter_map(|up| written.quantifier(up));
        binders.position(|form| written.symbol(form.binder) == written.symbol(name))
    }

    /// If `node` has the constructor at `place`, its parts with their positions there.
    fn pair_children(&self, node: NodeId, place: &Place) -> Option<Vec<(NodeId, usize)>> {
        let (written, con) = (self.written, self.types.con(place.ty));
        let (agrees, parts) = match (written.written_type(node), con) {
            (Type::Labelled(item), Con::Label(label)) => {
                (["?", self.program.tree.spell(label)].contains(&written.spell(item.label)), vec![item.value])
            }
            // The label may be left out.
            (_, Con::Label(_)) => (true, vec![node]),
            (Type::Name(_), Con::Alias(_) | Con::Instance(_)) => return Some(Vec::new()),
            (Type::Name(name), _) => (self.names(node, name, place.ty), Vec::new()),
            (Type::Sum(sum), Con::Sum) => return self.pair_variants(sum.variants, place.ty),
            (Type::Instance(form), _) => {
                let arguments = form.payload.as_ref().map_or(&[][..], |payload| written.items(payload));
                (matches!(con, Con::Instance(_)), arguments.to_vec())
            }
            (Type::Variant(form), _) => (matches!(con, Con::Variant(_)), form.payload.into_iter().collect()),
            (Type::Forall(form), _) => (matches!(con, Con::Forall(_)), vec![form.body]),
            (Type::Rec(form), _) => (matches!(con, Con::Rec(_)), vec![form.body]),
            (Type::Arrow(form), _) => (con == Con::Arrow, vec![form.parameter, form.result]),
            (Type::List(form), _) => (con == Con::List, vec![form.element]),
            (Type::Tuple(form), _) => (con == Con::Tuple, form.items.to_vec()),
            (Type::Unit, _) => (con == Con::Tuple, Vec::new()),
            (
                Type::Hole
                | Type::Invalid
                | Type::Parens(_)
                | Type::Labelled(_)
                | Type::Sum(_)
                | Type::Projection(_)
                | Type::Extension(_),
                _,
            ) => return None,
        };
        let is_as_wide = parts.len() == self.types.shapes.shown_width(place.ty.shape);
        (agrees && is_as_wide).then(|| parts.into_iter().zip(0..).collect())
    }

    /// Whether the `name` at `node` is that of `ty`, which has no parts.
    fn names(&self, node: NodeId, name: Symbol, ty: Ty) -> bool {
        let spelt = self.written.spell(name);
        match self.types.con(ty) {
            Con::Sum => name == Symbol::VOID,
            Con::Bound(index) => self.binder_distance(node) == Some(index as usize),
            Con::Free(binder) => spelt == self.program.tree.name(binder),
            Con::Variable(number) => spelt == variable_name(number),
            _ => Shape::base(spelt) == Some(ty.shape),
        }
    }

    /// Variants go by their names, in any order.
    fn pair_variants(&self, variants: &[NodeId], sum: Ty) -> Option<Vec<(NodeId, usize)>> {
        let (written, tree, shapes) = (self.written, &self.program.tree, &self.types.shapes);
        let position = |&variant: &NodeId| {
            let is_named =
                |&own| shapes.name(own).is_some_and(|name| tree.spell(name) == written.name(variant));
            Some((variant, shapes.children(sum.shape).iter().position(is_named)?))
        };
        variants.iter().filter(|&&variant| written.kind(variant) != Kind::Hole).map(position).collect()
    }
}
