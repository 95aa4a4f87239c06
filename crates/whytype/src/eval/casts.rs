//! Every cast of a run, with where it came from. Each split or meeting is worked out once.
//!
//! A cast does not pass through its ground type in separate steps. When a tag `A ⇒ ?` meets a check `? ⇒ B`
//! they become `A ⇒ B`, which fails just when the ground types of `A` and `B` differ. All sums have one ground
//! type, so a cast between two of them also looks at the constructor of each value that it is applied to.

use crate::syntax::{NodeId, Symbol};
use crate::types::{Con, Reason, Shape, Shapes, Ty, Types};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CastId(pub u32);

/// What a cast does to a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Its types are the same.
    Vanish,
    /// To `?`.
    Tag,
    /// From `?`.
    Check,
    /// Its types have the same outermost constructor, so it waits until the value is taken apart.
    Wait,
    Fail,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Argument,
    Result,
    Element,
    Item(u32),
    Payload(Symbol),
    /// The body of a `forall`, at this type.
    Body(Ty),
}

/// The constructor that a value was built with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variant {
    pub name: Symbol,
    pub has_payload: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Inserted,
    Split(CastId, Part),
    /// A cast on a value, and the next one that reached that value.
    Met(CastId, CastId),
    /// The variable of a `typfun`, by its binder, was given a type.
    Substituted(CastId, NodeId, Ty),
    /// A cast between sums reached a value whose constructor its target lacks.
    Refused(CastId, Variant),
}

/// One type of an inserted cast.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Root {
    pub cast: CastId,
    pub is_target: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Cast {
    pub from: Ty,
    pub to: Ty,
    /// The terms at which the casts that gave it these types were inserted.
    pub from_node: NodeId,
    pub to_node: NodeId,
    /// The types that `from` and `to` are parts of.
    pub roots: [Root; 2],
    pub action: Action,
    pub origin: Origin,
    /// The form that was running when it first arose.
    pub site: NodeId,
}

impl Cast {
    fn reversed(self) -> Cast {
        let Cast { from, to, from_node, to_node, roots: [source, target], .. } = self;
        Cast { from: to, to: from, from_node: to_node, to_node: from_node, roots: [target, source], ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Casts {
    all: Vec<Cast>,
    /// How many of them stand in the source.
    standing: usize,
    late_tags: FxHashMap<(NodeId, Shape), Option<CastId>>,
    by_origin: FxHashMap<Origin, Option<CastId>>,
    /// A loop makes the same two types meet again and again, and that has to give the same cast.
    by_types: FxHashMap<(Ty, Ty, [Root; 2]), CastId>,
    same: FxHashSet<(Shape, Shape)>,
    type_arguments: FxHashMap<(Ty, NodeId, Ty), Ty>,
}

impl Casts {
    pub fn get(&self, id: CastId) -> &Cast {
        &self.all[id.0 as usize]
    }

    pub fn find(&self, id: u32) -> Option<CastId> {
        ((id as usize) < self.all.len()).then_some(CastId(id))
    }

    /// About the memory that they take, with their types and reasons.
    pub fn bytes(&self) -> usize {
        const EACH: usize = 400;
        (self.by_origin.len() + self.type_arguments.len()) * EACH
    }

    /// The casts that stand in the source.
    pub fn inserted(&self) -> impl Iterator<Item = (CastId, &Cast)> {
        (0..).map(CastId).zip(&self.all).take(self.standing)
    }

    pub fn finish_inserting(&mut self) {
        self.standing = self.all.len();
    }

    /// The tag for a value of a shape that only the run shows. `ty` gives that shape its reasons.
    pub fn late_tag(
        &mut self,
        types: &mut Types,
        site: NodeId,
        shape: Shape,
        ty: impl FnOnce(&mut Types) -> Ty,
    ) -> Option<CastId> {
        if let Some(&known) = self.late_tags.get(&(site, shape)) {
            return known;
        }
        types.shapes.renew_budget();
        let (from, to) = (ty(types), types.unknown(site));
        let tag = self.insert(types, site, from, to);
        self.late_tags.insert((site, shape), tag);
        tag
    }

    /// `None` if no cast is needed.
    pub fn insert(&mut self, types: &mut Types, node: NodeId, from: Ty, to: Ty) -> Option<CastId> {
        let action = self.action(types, from, to);
        let id = CastId(self.all.len() as u32);
        let roots = [false, true].map(|is_target| Root { cast: id, is_target });
        let origin = Origin::Inserted;
        let cast = Cast { from, to, from_node: node, to_node: node, roots, action, origin, site: node };
        (action != Action::Vanish).then(|| self.push(cast))
    }

    /// The cast with this origin. `None` for the refusal of a constructor that the target has.
    pub fn derive(&mut self, types: &mut Types, origin: Origin, site: NodeId) -> Option<CastId> {
        if let Some(&known) = self.by_origin.get(&origin) {
            return known;
        }
        types.shapes.renew_budget();
        let id = self.work_out(types, origin).map(|cast| {
            if let Origin::Refused(..) = origin {
                return self.push(Cast { action: Action::Fail, origin, site, ..cast });
            }
            let action = self.action(types, cast.from, cast.to);
            *self.by_types.entry((cast.from, cast.to, cast.roots)).or_insert_with(|| {
                self.all.push(Cast { action, origin, site, ..cast });
                CastId(self.all.len() as u32 - 1)
            })
        });
        self.by_origin.insert(origin, id);
        id
    }

    fn push(&mut self, cast: Cast) -> CastId {
        self.all.push(cast);
        CastId(self.all.len() as u32 - 1)
    }

    /// Substitutes in the argument of a type application. A recursive function that hands its own type
    /// variable on gives the same type at every depth, and so needs no new casts.
    pub fn substitute(&mut self, types: &mut Types, ty: Ty, binder: NodeId, argument: Ty) -> Ty {
        if types.con(ty) == Con::Free(binder) {
            return argument;
        }
        types.shapes.renew_budget();
        let known = self.type_arguments.entry((ty, binder, argument));
        *known.or_insert_with(|| substitute(types, ty, binder, argument))
    }

    fn work_out(&self, types: &mut Types, origin: Origin) -> Option<Cast> {
        match origin {
            Origin::Inserted => None,
            Origin::Refused(cast, variant) => {
                Some(*self.get(cast)).filter(|cast| lacks(&mut types.shapes, cast.to.shape, variant))
            }
            Origin::Met(first, second) => {
                let (first, second) = (*self.get(first), self.get(second));
                let roots = [first.roots[0], second.roots[1]];
                Some(Cast { to: second.to, to_node: second.to_node, roots, ..first })
            }
            Origin::Substituted(cast, binder, argument) => {
                let cast = *self.get(cast);
                let [from, to] = [cast.from, cast.to].map(|ty| substitute(types, ty, binder, argument));
                Some(Cast { from, to, ..cast })
            }
            Origin::Split(whole, part) => {
                let whole = *self.get(whole);
                let (mut from, mut to) = (part_of(types, whole.from, part)?, part_of(types, whole.to, part)?);
                if labels_agree(types.con(from), types.con(to)) {
                    (from, to) = (unlabelled(types, from), unlabelled(types, to));
                }
                let cast = Cast { from, to, ..whole };
                Some(if part == Part::Argument { cast.reversed() } else { cast })
            }
        }
    }

    fn action(&mut self, types: &mut Types, from: Ty, to: Ty) -> Action {
        if self.are_same(types, from.shape, to.shape) {
            return Action::Vanish;
        }
        let shapes = &mut types.shapes;
        let [from, to] = [from, to].map(|ty| shapes.expose(ty.shape));
        let same_width = shapes.children(from).len() == shapes.children(to).len();
        match (shapes.con(from), shapes.con(to)) {
            (_, Con::Unknown) => Action::Tag,
            (Con::Unknown, _) => Action::Check,
            (Con::Sum, Con::Sum) => Action::Wait,
            (from, to) if from.same(to) && same_width => Action::Wait,
            _ => Action::Fail,
        }
    }

    /// Equality, but for aliases, unrolling and the order of variants.
    fn are_same(&mut self, types: &mut Types, left: Shape, right: Shape) -> bool {
        /// Past this the answer is no, which only keeps a cast that does nothing.
        const MOST_PAIRS: usize = 10_000;
        if left == right {
            return true;
        }
        let shapes = &mut types.shapes;
        let (mut waiting, mut assumed) = (vec![(left, right)], FxHashSet::default());
        while let Some(pair) = waiting.pop() {
            if pair.0 == pair.1 || self.same.contains(&pair) || !assumed.insert(pair) {
                continue;
            }
            // Unfolding an alias that mentions itself with other arguments would never end.
            let is_one_family =
                matches!(shapes.con(pair.0), con @ Con::Instance(_) if con == shapes.con(pair.1));
            let (left, right) =
                if is_one_family { pair } else { (shapes.expose(pair.0), shapes.expose(pair.1)) };
            let (con, width) = (shapes.con(left), shapes.children(left).len());
            if !con.same(shapes.con(right))
                || width != shapes.children(right).len()
                || assumed.len() > MOST_PAIRS
            {
                return false;
            }
            for position in 0..width {
                let child = shapes.child(left, position);
                let name = shapes.name(child).filter(|_| con == Con::Sum);
                let other = name.and_then(|name| shapes.position(right, name)).unwrap_or(position);
                waiting.push((child, shapes.child(right, other)));
            }
        }
        self.same.extend(assumed);
        true
    }
}

/// Whether `sum` is a sum that has no room for `variant`.
fn lacks(shapes: &mut Shapes, sum: Shape, variant: Variant) -> bool {
    let sum = shapes.expose(sum);
    shapes.con(sum) == Con::Sum
        && match shapes.position(sum, variant.name) {
            Some(position) => shapes.children(shapes.child(sum, position)).is_empty() == variant.has_payload,
            None => !shapes.is_open(sum),
        }
}

/// `ty` with `argument` for the variable that `binder` binds.
fn substitute(types: &mut Types, ty: Ty, binder: NodeId, argument: Ty) -> Ty {
    let body = types.close(ty, binder);
    if body.shape == ty.shape {
        return ty;
    }
    let forall = types.make_because(Con::Forall(Symbol::HOLE), Reason::ALWAYS, binder, &[body]);
    types.instantiate(forall, argument)
}

/// The type of an item of a tuple, without its label.
pub fn unlabelled(types: &mut Types, item: Ty) -> Ty {
    if let Con::Label(_) = types.con(item) { types.part(item, 0) } else { item }
}

fn labels_agree(from: Con, to: Con) -> bool {
    match (from, to) {
        (Con::Label(from), Con::Label(to)) => from == to || from == Symbol::HOLE || to == Symbol::HOLE,
        _ => from == Con::Unknown || to == Con::Unknown,
    }
}

/// The parts of `?` are that same `?`.
fn part_of(types: &mut Types, whole: Ty, part: Part) -> Option<Ty> {
    let head = types.expose(whole);
    let position = match part {
        _ if head.is_unknown() => return Some(head),
        Part::Argument | Part::Element => 0,
        Part::Result => 1,
        Part::Item(position) => position as usize,
        Part::Body(argument) => return Some(types.instantiate(head, argument)),
        Part::Payload(name) => {
            let open = types.shapes.children(head.shape).iter().position(|&shape| shape == Shape::UNKNOWN);
            let position = types.shapes.position(head.shape, name).or(open)?;
            let variant = types.part(head, position);
            // A variant with no payload stands for itself, and so is the same on both sides.
            return Some(if types.width(variant) == 1 { types.part(variant, 0) } else { variant });
        }
    };
    Some(types.part(head, position))
}
