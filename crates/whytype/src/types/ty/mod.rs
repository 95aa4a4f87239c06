//! The operations on types with reasons. Each takes constant time beyond its work on shapes: the reasons of
//! the parts of a join or a substitution are worked out only when someone takes that part.

mod extension;
mod join;
mod lazy;
mod unfolding;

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
}
