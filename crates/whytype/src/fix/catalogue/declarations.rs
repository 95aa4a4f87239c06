//! A declaration that lacks what the code relies on, or comes too late.

use super::Proposals;
use crate::check::Fault;
use crate::fix::change::Change;
use crate::fix::edits::{delete, insert, replace};
use crate::syntax::ast::{Expression, Pattern, Type};
use crate::syntax::{Bytes, NodeId, Sort};

/// Declarations tried for a new constructor, nearest first.
const MOST_SUMS: usize = 3;

/// What the constructor at `node` is given, or matched with.
fn payload_of(p: &Proposals, node: NodeId) -> Option<NodeId> {
    match p.tree.pattern(node) {
        Pattern::Constructor(constructor) => constructor.payload,
        _ => p.call_of(node).map(|call| call.argument),
    }
}

/// The brackets and type of a payload, from the first use of the constructor at `node` that shows it.
fn payload_type(p: &Proposals, node: NodeId) -> Option<String> {
    let uses = p.tree.descendants(p.tree.root()).filter(|&it| p.tree.symbol(it) == p.tree.symbol(node));
    let mut payloads = std::iter::once(node).chain(uses).filter_map(|it| payload_of(p, it));
    let ty = payloads.find_map(|payload| p.checked.annotation(payload))?;
    Some(if ty.starts_with('(') && ty.ends_with(')') { ty } else { format!("({ty})") })
}

/// `type T = A + B` to `type T = A + B(Int)`, and back.
pub fn payload(p: &mut Proposals, node: NodeId) {
    let constructor = p.call_with(node).map_or(node, |call| call.function);
    let declared = p.checked.program.facts(constructor).binder.filter(|_| p.is_constructor(constructor));
    let Some(variant) = declared else { return };
    let payload = Bytes { start: p.first_token(variant).end, end: p.bytes(variant).end };
    let name = p.tree.name(constructor).to_owned();
    if payload_of(p, constructor).is_none() {
        p.add(Change::DeclareNoPayload(name), variant, [replace(payload, "")]);
    } else if let Some(ty) = payload_type(p, constructor) {
        let doubt = if payload.is_empty() { 0 } else { 6 };
        p.add_unlikely(doubt, Change::DeclarePayload(name), variant, [replace(payload, ty)]);
    }
}

/// `type T = A` to `type T = A + B`, for a `B` that is used and not declared.
pub fn variant(p: &mut Proposals, node: NodeId) {
    if !matches!(p.checked.fault_at(node), Some(Fault::UnboundConstructor)) {
        return;
    }
    let constructor = p.tree.name(node);
    let payload = if payload_of(p, node).is_some() { payload_type(p, node) } else { Some(String::new()) };
    let Some(payload) = payload else { return };
    let sums = p.tree.ancestors(node).filter_map(|up| match p.tree.expression(up) {
        Expression::Alias(alias) if p.tree.name(alias.binder) != constructor => {
            Some((alias.binder, p.tree.without_parens(alias.definition)))
        }
        _ => None,
    });
    let sums = sums.filter(|&(_, sum)| matches!(p.tree.written_type(sum), Type::Sum(_)));
    for (binder, sum) in sums.take(MOST_SUMS).collect::<Vec<_>>() {
        let change = Change::DeclareVariant { constructor: constructor.into(), alias: p.text(binder).into() };
        p.add(change, sum, [insert(p.bytes(sum).end, format!(" + {constructor}{payload}"))]);
    }
}

/// The written type `(x=Int)` to `(x=Int, y=Int)`, for a tuple that has one label more.
pub fn field(p: &mut Proposals, node: NodeId) {
    let (Type::Tuple(declared), Some(given)) = (p.tree.written_type(node), p.tree.tuple(p.subject)) else {
        return;
    };
    let is_new = |&&item: &&NodeId| declared.items.iter().all(|&it| p.tree.symbol(it) != p.tree.symbol(item));
    let extra = given.items.iter().filter(is_new).find_map(|&item| p.tree.labelled(item));
    if let Some((field, ty)) = extra.and_then(|field| Some((field, p.checked.annotation(field.value)?))) {
        let label = p.tree.spell(field.label);
        p.add(
            Change::DeclareField(label.into()),
            node,
            [insert(p.bytes(node).end, format!(", {label}={ty}"))],
        );
    }
}

/// `type T = A(Int)` to `type T = + A(Int)`.
pub fn lone_variant(p: &mut Proposals, node: NodeId) {
    if let Some(Expression::Alias(alias)) = p.tree.parent(node).map(|form| p.tree.expression(form))
        && alias.definition == node
        && matches!(p.checked.fault_at(node), Some(Fault::VariantOutsideSum | Fault::UnboundType))
    {
        p.add_unlikely(8, Change::DeclareSum, node, [insert(p.bytes(node).start, "+ ")]);
    }
}

/// Moves a definition above the one that uses it.
pub fn defined_later(p: &mut Proposals, node: NodeId) {
    if !p.is_unbound(node) {
        return;
    }
    let link = |form| match p.tree.expression(form) {
        Expression::Let(it) => Some((form, it.pattern, it.body)),
        Expression::Alias(it) if p.tree.sort(node) == Sort::Type => Some((form, it.binder, it.body)),
        Expression::Alias(it) => Some((form, it.definition, it.body)),
        _ => None,
    };
    let defines = |names| p.tree.descendants(names).any(|it| p.tree.symbol(it) == p.tree.symbol(node));
    let mut users =
        p.tree.ancestors(node).filter_map(link).filter(|&(_, _, body)| !p.tree.contains(body, node));
    let found = users.find_map(|(user, _, body)| {
        let mut later = std::iter::successors(link(body), |&(_, _, body)| link(body));
        later.find(|&(_, names, _)| defines(names)).map(|(form, _, rest)| (user, form, rest))
    });
    if let Some((user, form, rest)) = found {
        let moved = Bytes { start: p.bytes(form).start, end: p.bytes(rest).start };
        let edits = [insert(p.bytes(user).start, p.tree.source.slice(moved)), delete(moved.start, moved.end)];
        p.add(Change::MoveDefinition(p.tree.name(node).into()), node, edits);
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn a_payload_is_declared() {
        mends("type T = A + B«→(Int)» in [B(1), B(2)]");
        mends("type T = A + B«(Int)→» in let ts : [T] = [B, B] in ts");
        mends("type T = A + B(Int«→, Bool») in [B(1, true), B(2, false)]");
    }

    #[test]
    fn a_variant_is_declared() {
        mends("type Shape = Dot + Disc(Float)«→ + Square(Int)» in [Dot, Square(2)]");
        mends("type Box = «→+ »Full(Int) in Full(1)");
    }

    #[test]
    fn a_field_is_declared() {
        mends("let p : (x=Int, y=Int«→, z=Bool») = (x=1, y=2, z=true) in p.z");
    }

    #[test]
    fn a_definition_moves_above_its_use() {
        mends("«let b = one + 1 in\nlet one = 1 in→let one = 1 in\nlet b = one + 1 in»\nb");
    }
}
