//! The operations on types with reasons. Each takes constant time beyond its work on shapes: the reasons of
//! the parts of a join or a substitution are worked out only when someone takes that part.

use super::forced::Forced;
use super::{Con, Reason, Reasons, Rule, Shape, Shapes};
use crate::syntax::NodeId;

// Aligned so, WebAssembly returns it as one number and not through memory.
#[repr(align(8))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty {
    pub shape: Shape,
    why: u32,
}

impl Ty {
    /// The unknown type that means "nothing is expected here": a term is synthesised against it.
    pub const FREE: Ty = Ty { shape: Shape::UNKNOWN, why: 0 };

    /// The origin of a type that no node made.
    pub(super) const NOWHERE: NodeId = NodeId(u32::MAX);

    /// A type with no reasons.
    pub fn of(shape: Shape) -> Ty {
        Ty { shape, why: 0 }
    }

    pub fn is_unknown(self) -> bool {
        self.shape == Shape::UNKNOWN
    }

    /// The same type with no reasons, whose parts cost nothing to work out.
    pub fn plain(self) -> Ty {
        Ty { why: 0, ..self }
    }
}

/// The reasons of a type. They do not mention its shape, so renaming its variables leaves them alone.
#[derive(Clone, Copy, Debug)]
struct Why {
    /// Why it has its outermost constructor.
    reason: Reason,
    /// What each of its parts needs, besides its own reason.
    guard: Reason,
    /// The node that it first came from.
    origin: NodeId,
    parts: Parts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Parts {
    None,
    /// The position of the first in [`Types::listed`].
    Listed(u32),
    /// As `Listed`, and then the same items again for [`Types::item_by_label`].
    Extended(u32),
    /// A position in [`Types::recipes`].
    Lazy(u32),
}

#[derive(Clone, Copy, Debug)]
enum Recipe {
    Join { shape: Shape, sides: [Ty; 2], site: u32 },
    Substitute { body: Ty, depth: u32, substitution: Substitution },
}

#[derive(Clone, Copy, Debug)]
enum Substitution {
    /// This type, for the variable that a `forall` or `rec` binds.
    Variable(Ty),
    /// The arguments of this instance, for the parameters of its family.
    Parameters(Ty),
}

#[derive(Clone, Debug)]
pub struct Types {
    pub shapes: Shapes,
    pub reasons: Reasons,
    whys: Vec<Why>,
    listed: Vec<u32>,
    recipes: Vec<Recipe>,
    forced: Forced,
}

impl Types {
    /// With room for the types of a typical program of this many nodes.
    pub fn new(nodes: usize) -> Types {
        let mut types = Types {
            shapes: Shapes::with_room(nodes / 8),
            reasons: Reasons::default(),
            whys: Vec::with_capacity(3 * nodes),
            listed: Vec::with_capacity(nodes),
            recipes: Vec::new(),
            forced: Forced::default(),
        };
        types.reasons.reserve(3 * nodes);
        // The reasons of `Ty::FREE` come first.
        types.unknown(Ty::NOWHERE);
        types.declare_library();
        types
    }

    /// Answers a question and then forgets the types made for it, so that questions take no memory.
    pub fn scratch<T>(&mut self, question: impl FnOnce(&mut Types) -> T) -> T {
        let (whys, listed, recipes) = (self.whys.len(), self.listed.len(), self.recipes.len());
        let (reasons, forced) = (self.reasons.count(), self.forced.count());
        self.shapes.renew_budget();
        let answer = question(self);
        self.whys.truncate(whys);
        self.listed.truncate(listed);
        self.recipes.truncate(recipes);
        self.reasons.truncate(reasons);
        self.forced.truncate(forced);
        answer
    }

    fn why(&self, ty: Ty) -> Why {
        self.whys[ty.why as usize]
    }

    fn push(&mut self, shape: Shape, why: Why) -> Ty {
        self.whys.push(why);
        Ty { shape, why: self.whys.len() as u32 - 1 }
    }

    pub fn con(&self, ty: Ty) -> Con {
        self.shapes.con(ty.shape)
    }

    pub fn width(&self, ty: Ty) -> usize {
        self.shapes.children(ty.shape).len()
    }

    /// Why `ty` has its outermost constructor.
    pub fn reason(&self, ty: Ty) -> Reason {
        self.why(ty).reason
    }

    /// The node that made `ty`: for a `?`, its cause, and for a variant, its declaration.
    pub fn origin(&self, ty: Ty) -> Option<NodeId> {
        Some(self.why(ty).origin).filter(|&origin| origin != Ty::NOWHERE)
    }

    // Making

    pub fn unknown(&mut self, cause: NodeId) -> Ty {
        self.leaf_because(Shape::UNKNOWN, Reason::ALWAYS, cause)
    }

    /// `ty`, or an ordinary `?` in place of [`Ty::FREE`].
    pub fn or_unknown(&mut self, ty: Ty, cause: NodeId) -> Ty {
        if ty == Ty::FREE { self.unknown(cause) } else { ty }
    }

    pub fn leaf(&mut self, shape: Shape, rule: Rule, node: NodeId) -> Ty {
        self.leaf_because(shape, Reason::node(rule, node), node)
    }

    pub fn leaf_because(&mut self, shape: Shape, reason: Reason, origin: NodeId) -> Ty {
        self.push(shape, Why { reason, guard: Reason::ALWAYS, origin, parts: Parts::None })
    }

    pub fn make(&mut self, con: Con, rule: Rule, node: NodeId, parts: &[Ty]) -> Ty {
        self.make_because(con, Reason::node(rule, node), node, parts)
    }

    pub fn make_because(&mut self, con: Con, reason: Reason, origin: NodeId, parts: &[Ty]) -> Ty {
        let shape = match parts {
            [only] => self.shapes.make(con, &[only.shape]),
            [first, second] => self.shapes.make(con, &[first.shape, second.shape]),
            _ => self.shapes.make(con, &parts.iter().map(|part| part.shape).collect::<Vec<_>>()),
        };
        let first = self.listed.len() as u32;
        self.listed.extend(parts.iter().map(|part| part.why));
        if con == Con::Sum {
            let variants = parts.iter().map(|part| self.whys[part.why as usize].reason);
            let closed = variants.fold(Reason::ALWAYS, |so_far, next| self.reasons.all(so_far, next));
            let closed = self.leaf_because(Shape::UNIT, closed, origin);
            self.listed.push(closed.why);
        }
        self.push(shape, Why { reason, guard: reason, origin, parts: Parts::Listed(first) })
    }

    /// The tuple `left ... right`, made because of `form`, and whether one of its items replaces another.
    pub fn extend(&mut self, form: Reason, origin: NodeId, left: Ty, right: Ty) -> (Ty, bool) {
        let widths = [left, right].map(|side| self.width(side));
        if !self.shapes.spend((widths[0] + widths[1]) as u32) {
            return (left, false);
        }
        // A slice that omits a replaced label gives the tuple one more item, but leaves it its labels.
        let mut same_places = self.reasons.all(self.reason(left), self.reason(right));
        let mut sources: Vec<(Ty, usize)> = (0..widths[0]).map(|position| (left, position)).collect();
        for position in 0..widths[1] {
            let label = self.shapes.name(self.shapes.child(right.shape, position));
            let Some(slot) = label.and_then(|label| self.shapes.position(left.shape, label)) else {
                sources.push((right, position));
                continue;
            };
            sources[slot] = (right, position);
            for item in [self.part(left, slot), self.part(right, position)] {
                same_places = self.reasons.all(same_places, self.reason(item));
            }
        }
        let placed = sources.iter().map(|&(side, position)| {
            let item = self.part(side, position);
            self.guard(same_places, item)
        });
        let placed: Vec<Ty> = placed.collect();
        let labelled: Vec<u32> = sources.iter().map(|&(side, at)| self.item_by_label(side, at).why).collect();
        let are_tuples = self.reasons.all(self.why_tuple(left), self.why_tuple(right));
        let (reason, guard) = (self.reasons.all(same_places, form), self.reasons.all(are_tuples, form));
        let parts = Parts::Extended(self.listed.len() as u32);
        let shape = self.make_because(Con::Tuple, reason, origin, &placed).shape;
        self.listed.extend(labelled);
        (self.push(shape, Why { reason, guard, origin, parts }), sources.len() < widths[0] + widths[1])
    }

    /// Binds the free variable `binder` in `body`, for a new `forall` or `rec`.
    pub fn close(&mut self, body: Ty, binder: NodeId) -> Ty {
        Ty { shape: self.shapes.close(body.shape, binder), ..body }
    }

    /// `ty`, but only where `condition` holds too.
    pub fn guard(&mut self, condition: Reason, ty: Ty) -> Ty {
        if ty.is_unknown() || condition == Reason::ALWAYS {
            return ty;
        }
        let why = self.why(ty);
        let reason = self.reasons.all(condition, why.reason);
        let guard = match why.parts {
            Parts::None => Reason::ALWAYS,
            _ if why.guard == why.reason => reason,
            _ => self.reasons.all(condition, why.guard),
        };
        self.push(ty.shape, Why { reason, guard, ..why })
    }

    /// `ty`, having passed through `node`.
    pub fn through(&mut self, rule: Rule, node: NodeId, ty: Ty) -> Ty {
        self.guard(Reason::node(rule, node), ty)
    }

    /// `ty` with another reason for its outermost constructor. Its parts keep theirs.
    pub fn with_reason(&mut self, ty: Ty, reason: Reason) -> Ty {
        self.push(ty.shape, Why { reason, ..self.why(ty) })
    }

    // Taking apart

    /// The child at `position`. Its reason is complete: it does not rely on that of `ty`.
    pub fn part(&mut self, ty: Ty, position: usize) -> Ty {
        if let Parts::Lazy(recipe) = self.why(ty).parts {
            self.force(recipe, position as u32);
        }
        self.forced_part(ty, position)
    }

    /// [`Self::part`], for one who finds the item by its label and does not mind where it stands.
    pub fn item_by_label(&mut self, tuple: Ty, position: usize) -> Ty {
        let Why { parts: Parts::Extended(first), guard, .. } = self.why(tuple) else {
            return self.part(tuple, position);
        };
        let why = self.listed[first as usize + self.width(tuple) + position];
        self.guard(guard, Ty { shape: self.shapes.child(tuple.shape, position), why })
    }

    /// Why it is a tuple, of whatever width.
    fn why_tuple(&self, tuple: Ty) -> Reason {
        let why = self.why(tuple);
        if let Parts::Extended(_) = why.parts { why.guard } else { why.reason }
    }

    /// Why a sum without a `?` variant has no more variants. This is a hidden last part.
    pub fn closedness(&mut self, sum: Ty) -> Reason {
        let marker = self.part(sum, self.width(sum));
        self.reason(marker)
    }

    fn forced_part(&mut self, ty: Ty, position: usize) -> Ty {
        let shape = self.shapes.children(ty.shape).get(position).copied().unwrap_or(Shape::UNIT);
        let why = self.why(ty);
        let part = match why.parts {
            Parts::None => None,
            Parts::Listed(first) | Parts::Extended(first) => {
                self.listed.get(first as usize + position).copied()
            }
            Parts::Lazy(recipe) => self.forced.get((recipe, position as u32)),
        };
        // Only past a limit can the reasons have fewer parts than the shape.
        self.guard(why.guard, Ty { shape, why: part.unwrap_or(ty.why) })
    }

    /// Works out a part of a recipe. Chains of joins are long, so this keeps its own stack.
    fn force(&mut self, recipe: u32, position: u32) {
        if self.forced.get((recipe, position)).is_some() {
            return;
        }
        let (mut next, mut waiting) = (Some((recipe, position)), Vec::new());
        while let Some(key) = next
            && self.shapes.spend(1)
        {
            let (recipe, position) = (self.recipes[key.0 as usize], key.1 as usize);
            let inputs = self.inputs(recipe, position);
            let unforced = inputs.iter().flatten().find_map(|&(ty, position)| match self.why(ty).parts {
                Parts::Lazy(inner) => {
                    Some((inner, position? as u32)).filter(|&key| self.forced.get(key).is_none())
                }
                _ => None,
            });
            if unforced.is_some() {
                waiting.push(key);
                next = unforced;
                continue;
            }
            let inputs =
                inputs.map(|input| input.map(|(ty, at)| at.map_or(ty, |at| self.forced_part(ty, at))));
            let part = match (recipe, inputs) {
                (Recipe::Join { site, .. }, [Some(left), Some(right)]) => self.join_at(site, left, right),
                (Recipe::Substitute { body, depth, substitution }, [Some(part), _]) => {
                    Some(self.substitute(part, depth + u32::from(self.con(body).binds()), substitution))
                }
                (_, [left, right]) => left.or(right),
            };
            self.forced.insert(key, part.unwrap_or(Ty::FREE).why);
            next = waiting.pop();
        }
    }

    /// What a part of a recipe is made from: types, each with the position to take from it, if any.
    fn inputs(&mut self, recipe: Recipe, position: usize) -> [Option<(Ty, Option<usize>)>; 2] {
        let (shape, sides) = match recipe {
            Recipe::Substitute { body, .. } => return [Some((body, Some(position))), None],
            Recipe::Join { shape, sides, .. } => (shape, sides),
        };
        sides.map(|side| match self.shapes.con(shape) {
            Con::Alias(_) => Some((side, matches!(self.con(side), Con::Alias(_)).then_some(0))),
            con @ Con::Instance(_) => (self.con(side) == con).then_some((side, Some(position))),
            Con::Sum => match self.shapes.children(shape).get(position) {
                Some(&variant) => {
                    Some((side, Some(self.shapes.position(side.shape, self.shapes.name(variant)?)?)))
                }
                None => (!self.shapes.is_open(side.shape)).then(|| (side, Some(self.width(side)))),
            },
            _ => Some((side, Some(position))),
        })
    }

    pub fn unalias(&mut self, mut ty: Ty) -> Ty {
        while let Con::Alias(_) = self.con(ty) {
            ty = self.part(ty, 0);
        }
        ty
    }

    /// Expands aliases and unrolls `rec` until a constructor of values is at the head.
    pub fn expose(&mut self, ty: Ty) -> Ty {
        if matches!(self.con(ty), Con::Alias(_) | Con::Rec(_) | Con::Instance(_)) {
            self.unroll(ty)
        } else {
            ty
        }
    }

    fn unroll(&mut self, mut ty: Ty) -> Ty {
        loop {
            let head = self.unalias(ty);
            match self.con(head) {
                Con::Rec(_) | Con::Instance(_) if self.shapes.expose(head.shape) == Shape::UNKNOWN => {
                    return self.unknown(self.why(head).origin);
                }
                Con::Rec(_) => ty = self.instantiate(head, ty),
                Con::Instance(_) => ty = self.unfold(head),
                _ => return head,
            }
        }
    }

    /// What an instance stands for. Any other type stands for itself.
    pub fn unfold(&mut self, ty: Ty) -> Ty {
        let Con::Instance(family) = self.con(ty) else { return ty };
        let definition = self.guard(self.reason(ty), self.shapes.family(family).definition);
        self.substitute(definition, 0, Substitution::Parameters(ty))
    }

    /// Expands aliases until `instance` is at the head, or something that stands only for itself.
    fn unfold_to(&mut self, instance: Con, mut ty: Ty) -> Ty {
        loop {
            ty = self.unalias(ty);
            if self.con(ty) == instance || !self.shapes.is_abbreviation(ty.shape) || !self.shapes.spend(1) {
                return ty;
            }
            ty = self.unfold(ty);
        }
    }

    /// The body of a `forall` or `rec`, with `argument` for its variable.
    pub fn instantiate(&mut self, binder: Ty, argument: Ty) -> Ty {
        let body = self.part(binder, 0);
        self.substitute(body, 0, Substitution::Variable(argument))
    }

    fn substitute(&mut self, body: Ty, depth: u32, substitution: Substitution) -> Ty {
        let why = self.why(body);
        let shape = match (substitution, self.con(body)) {
            (Substitution::Variable(_), _) if !self.shapes.is_loose(body.shape, depth) => return body,
            (Substitution::Variable(argument), Con::Bound(index)) if index == depth => {
                return self.guard(why.reason, argument);
            }
            (Substitution::Variable(argument), _) => self.shapes.open(body.shape, depth, argument.shape),
            (Substitution::Parameters(_), _) if !self.shapes.has_free_variable(body.shape) => return body,
            (Substitution::Parameters(instance), Con::Free(variable)) => {
                let Some(position) = self.shapes.parameter_position(instance.shape, variable) else {
                    return body;
                };
                let shape = self.shapes.fill(body.shape, depth, instance.shape);
                let argument = Ty { shape, ..self.part(instance, position) };
                return self.guard(why.reason, argument);
            }
            (Substitution::Parameters(instance), _) => self.shapes.fill(body.shape, depth, instance.shape),
        };
        self.lazy(shape, why.reason, why.origin, Recipe::Substitute { body, depth, substitution })
    }

    fn lazy(&mut self, shape: Shape, reason: Reason, origin: NodeId, recipe: Recipe) -> Ty {
        if self.shapes.children(shape).is_empty() {
            return self.leaf_because(shape, reason, origin);
        }
        self.recipes.push(recipe);
        let parts = Parts::Lazy(self.recipes.len() as u32 - 1);
        self.push(shape, Why { reason, guard: Reason::ALWAYS, origin, parts })
    }

    // Joining

    pub fn consistent(&mut self, left: Ty, right: Ty) -> bool {
        self.shapes.join(left.shape, right.shape).is_some()
    }

    /// Each constructor of the join may come from either side that has it. On a tie, slices take `right`.
    pub fn join(&mut self, left: Ty, right: Ty) -> Option<Ty> {
        let site = self.reasons.new_site();
        self.join_at(site, left, right)
    }

    fn join_at(&mut self, site: u32, left: Ty, right: Ty) -> Option<Ty> {
        let shape = self.shapes.join(left.shape, right.shape)?;
        if left == right || right == Ty::FREE || right.is_unknown() && !left.is_unknown() {
            return Some(left);
        }
        if left.is_unknown() {
            return Some(right);
        }
        let con = self.shapes.con(shape);
        // A recursive type joined with an unfolding of it is just that type.
        let is_rec = |side: Ty| {
            self.shapes.is_rec(side.shape) && !self.shapes.is_instance(self.shapes.unalias(side.shape))
        };
        if is_rec(Ty { shape, ..left }) && is_rec(left) != is_rec(right) {
            return Some(if is_rec(left) { left } else { right });
        }
        let sides = [left, right].map(|side| match con {
            Con::Alias(_) => side,
            Con::Rec(_) => self.unalias(side),
            Con::Instance(_) => self.unfold_to(con, side),
            _ => self.expose(side),
        });
        if let Some(unknown) = sides.iter().position(|side| side.is_unknown()) {
            return Some(sides[1 - unknown]);
        }
        let [left, right] = sides.map(|side| self.con(side).same(con).then(|| self.why(side)));
        let origin = right.or(left)?.origin;
        let reason = match (left, right) {
            // Two uses of one type share its parts, so a chain of such joins costs nothing for each part.
            (Some(left), Some(right))
                if left.parts == right.parts
                    && left.parts != Parts::None
                    && sides.iter().all(|side| side.shape == shape) =>
            {
                let reason = self.reasons.any_at(site, left.reason, right.reason);
                let guard = self.reasons.any_at(site, left.guard, right.guard);
                return Some(self.push(shape, Why { reason, guard, ..right }));
            }
            (Some(left), Some(right)) => self.reasons.any_at(site, left.reason, right.reason),
            _ => left.or(right)?.reason,
        };
        Some(self.lazy(shape, reason, origin, Recipe::Join { shape, sides, site }))
    }
}
