//! Arguments in the wrong order, one too many, or too few.

use super::Proposals;
use super::terms::LONGEST_ROW;
use crate::check::Fault;
use crate::fix::change::{Change, Row};
use crate::fix::edits::{delete, insert, replace, surround};
use crate::syntax::ast::{Expression, Pattern};
use crate::syntax::{NodeId, Sort};
use crate::types::{Con, Shape};

/// A term of more tokens than this is the student's work, and not a stray argument.
const LONGEST_DROPPED: usize = 12;

/// `f(a, b)` to `f(b, a)`, `f(a)(b)` to `f(b)(a)`, `x(f)` to `f(x)`, and `xs :: x` to `x :: xs`.
pub fn reorder(p: &mut Proposals, node: NodeId) {
    if let Some((items, row)) = p.row(node) {
        permute(p, row, p.call_with(node).map_or(node, |call| call.node), items);
    } else if let Some(chain) = p.chain(node) {
        let arguments: Vec<NodeId> = chain.calls.iter().map(|call| call.argument).collect();
        permute(p, Row::Arguments, node, &arguments);
        if p.checked.head(arguments[0]) == Some(Con::Arrow) && p.is_atom(arguments[0]) {
            permute(p, Row::Operands, node, &[chain.head, arguments[0]]);
        }
    } else if let Expression::Cons(cons) = p.tree.expression(node) {
        permute(p, Row::Operands, node, &[cons.head, cons.tail]);
    } else if let Expression::Pipe(pipe) = p.tree.expression(node) {
        permute(p, Row::Operands, node, &[pipe.argument, pipe.function]);
    }
}

/// Moves each term to each other place, and swaps each two.
fn permute(p: &mut Proposals, row: Row, shown: NodeId, terms: &[NodeId]) {
    for first in 0..terms.len() {
        for last in first + 1..terms.len() {
            let places = &terms[first..=last];
            let mut orders = [places.to_vec(), places.to_vec(), places.to_vec()];
            orders[0].rotate_left(1);
            orders[1].rotate_right(1);
            orders[2].swap(0, last - first);
            for order in orders {
                let moved = places.iter().zip(order).filter(|(place, term)| *place != term);
                let edits: Vec<_> =
                    moved.map(|(&place, term)| replace(p.bytes(place), p.text(term))).collect();
                p.add_unlikely((last - first - 1) as u32, Change::Reorder(row), shown, edits);
            }
        }
    }
}

/// `f(a, b)` to `f(a)`, and `f(a)(b)` to `f(a)`. The last is the likeliest to be one too many.
pub fn drop_one(p: &mut Proposals, node: NodeId) {
    let can_go = |p: &Proposals, term| p.is_sound(term) && p.tree.token_range(term).len() <= LONGEST_DROPPED;
    if let Some((items, row)) = p.row(node).filter(|(items, _)| items.len() > 1) {
        for (position, &item) in items.iter().enumerate() {
            let edit = match items.get(position + 1) {
                Some(&next) => delete(p.bytes(item).start, p.bytes(next).start),
                None => delete(p.bytes(items[position - 1]).end, p.bytes(item).end),
            };
            let change = Change::Drop(row, p.text(item).into());
            if can_go(p, item) {
                p.add_unlikely(
                    p.bulk(item) + 2 * u32::from(position + 1 < items.len()),
                    change,
                    node,
                    [edit],
                );
            }
        }
    } else if let Some(chain) = p.chain(node) {
        let last = chain.calls[chain.calls.len() - 1];
        for call in chain.calls {
            // A function that is left without its argument has to be going somewhere, and must not just
            // lose the argument that is at fault.
            let leaves_function = p.checked.own_head(last.function) == Some(Con::Arrow);
            let is_single = p.tree.tuple(call.argument).is_none();
            let is_at_fault = p.checked.fault_at(p.tree.without_parens(call.argument)).is_some();
            if is_single
                && can_go(p, call.argument)
                && !(leaves_function && (is_at_fault || p.is_final_result(node)))
            {
                let change = Change::Drop(Row::Arguments, p.text(call.argument).into());
                let edit = delete(p.bytes(call.function).end, p.bytes(call.node).end);
                p.add_unlikely(
                    p.bulk(call.argument) + 2 * u32::from(call.node != node),
                    change,
                    node,
                    [edit],
                );
            }
        }
    }
}

/// `f(a)` to `f(a)(?)`, and `f` to `f()`. Only what the checker knows to be a function gets a hole, since
/// calling a parameter would just give it another type.
pub fn complete_call(p: &mut Proposals, node: NodeId) {
    let is_named = matches!(
        p.tree.expression(node),
        Expression::Variable(_) | Expression::Constructor(_) | Expression::Call(_)
    );
    if !is_named || p.call_of(node).is_some() {
        return;
    }
    let (end, mut shape) = (p.bytes(node).end, p.checked.program.facts(node).own.shape);
    let (mut holes, mut count) = (String::new(), 0);
    while let (Con::Arrow, parts) = p.checked.parts(shape)
        && count < LONGEST_ROW
    {
        let width = match p.checked.parts(parts[0]) {
            (Con::Tuple, items) => items.len(),
            _ => 1,
        };
        holes += &format!("({})", vec!["?"; width].join(", "));
        (count, shape) = (count + width.max(1), parts[1]);
        let change =
            if holes == "()" { Change::AddUnitArgument } else { Change::AddHoles(Row::Arguments, count) };
        p.add(change, node, [insert(end, &holes)]);
    }
    for call in p.chain(node).into_iter().flat_map(|chain| chain.calls).filter(|_| count > 0) {
        let edit = insert(p.bytes(call.function).end, "(?)");
        p.add_unlikely(2, Change::AddHoles(Row::Arguments, 1), node, [edit]);
    }
}

/// `f(a, b)` to `f(a, b, ?)`, where a longer tuple is expected. After a `|>`, the gap is for the piped value.
pub fn complete_tuple(p: &mut Proposals, node: NodeId) {
    let (single, call) = ([node], p.call_with(node));
    let (items, row) = match p.row(node) {
        Some(row) => row,
        None if call.is_some() => (&single[..], Row::Arguments),
        None => return,
    };
    // A `let` expects its definition to fit its pattern, and not the reverse.
    let facts = |node| p.checked.program.facts(node);
    let is_let_pattern = p.tree.sort(node) == Sort::Pattern && p.tree.sort(p.subject) == Sort::Expression;
    let wanted = if is_let_pattern { facts(p.subject).own } else { facts(node).expected };
    let (Con::Tuple, wanted) = p.checked.parts(wanted.shape) else { return };
    let is_empty = p.tree.is_empty_argument(node);
    let lacking = (wanted.len() + usize::from(is_empty)).saturating_sub(items.len());
    let has_labels = items.iter().any(|&item| p.tree.labelled(item).is_some());
    if lacking == 0 || lacking > LONGEST_ROW || has_labels {
        return;
    }
    let is_piped = |call: NodeId| {
        let pipe = p.tree.parent(call).map(|parent| p.tree.expression(parent));
        matches!(pipe, Some(Expression::Pipe(pipe)) if pipe.function == call)
    };
    let (gap, change) = match call {
        _ if p.tree.sort(node) == Sort::Pattern => ("_", Change::AddWildcards),
        Some(call) if is_piped(call.node) => ("_", Change::AddDeferredArgument),
        _ => ("?", Change::AddHoles(row, lacking)),
    };
    let (gaps, shown) = (vec![gap; lacking].join(", "), call.map_or(node, |call| call.node));
    if is_empty {
        return p.add(change, shown, [insert(p.first_token(shown).end, gaps)]);
    }
    p.add(change.clone(), shown, [insert(p.bytes(node).end, format!(", {gaps}"))]);
    for &item in items.iter().rev() {
        p.add_unlikely(1, change.clone(), shown, [insert(p.bytes(item).start, format!("{gaps}, "))]);
    }
}

/// The pattern `Some` to `Some(_)`, `None(x)` to `None`, and `Box(w)` to `Box(w, _)`.
pub fn payload_pattern(p: &mut Proposals, node: NodeId) {
    let Pattern::Constructor(constructor) = p.tree.pattern(node) else { return };
    let (name, whole) = (p.first_token(node), p.bytes(node));
    match (p.checked.fault_at(node), constructor.payload) {
        (Some(Fault::MissingPayload), _) => p.add(Change::AddWildcards, node, [insert(whole.end, "(_)")]),
        (Some(Fault::UnexpectedPayload), Some(payload)) => {
            p.add(Change::Drop(Row::Arguments, p.text(payload).into()), node, [delete(name.end, whole.end)]);
        }
        (_, Some(payload)) if p.tree.tuple(payload).is_none() => {
            if let (Con::Tuple, items) = p.checked.parts(p.checked.program.facts(payload).expected.shape) {
                let rest = ", _".repeat(items.len().clamp(1, LONGEST_ROW) - 1);
                p.add_unlikely(6, Change::AddWildcards, node, surround(p.bytes(payload), "", rest));
            }
        }
        _ => {}
    }
}

/// `id(1)` to `id@<Int>(1)`, and back for a function that takes no type.
pub fn type_argument(p: &mut Proposals, node: NodeId) {
    if let Expression::TypeCall(call) = p.tree.expression(node) {
        p.add(Change::DropTypeArgument, node, [delete(p.bytes(call.function).end, p.bytes(node).end)]);
    }
    if let Some(Con::Forall(_)) = p.checked.head(node).filter(|_| p.is_atom(node)) {
        let arguments = p.call_of(node).into_iter().flat_map(|call| p.tree.descendants(call.argument).rev());
        let given = arguments.take(LONGEST_ROW).filter_map(|part| p.checked.annotation(part));
        let types: Vec<String> = given.chain(Shape::BASES.map(|(name, _)| name.into())).collect();
        for (doubt, ty) in (0..).zip(types) {
            p.add_unlikely(
                doubt,
                Change::AddTypeArgument,
                node,
                [insert(p.bytes(node).end, format!("@<{ty}>"))],
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fix::testing::mends;

    #[test]
    fn terms_are_reordered() {
        mends("string_sub(«0, 2, \"hello\"→\"hello\", 0, 2»)");
        mends("let f = fun n : Int -> fun s : String -> n in f«(\"a\")(1)→(1)(\"a\")»");
        mends("let xs = [1] in «xs :: 2→2 :: xs»");
    }

    #[test]
    fn an_extra_argument_goes() {
        mends("abs(1«, 2→»)");
        mends("abs(1)«(\"a\")→»");
    }

    #[test]
    fn a_missing_argument_is_left_to_fill_in() {
        mends("string_sub(\"hello\", 1«→, ?»)");
        mends("string_sub(«→?, »0, 1)");
        mends("let add = fun a : Int -> fun b : Int -> a + b in add(1)«→(?)» + 1");
    }

    #[test]
    fn some_missing_arguments_need_no_hole() {
        mends("let one = fun () -> 1 in one«→()» + 1");
        mends("\"ab\" |> string_sub(«→_, »0, 1)");
        mends("let (a, b«→, _») = (1, 2, 3) in a + b");
    }

    #[test]
    fn a_pattern_fits_its_constructor() {
        mends("type T = A + B(Int) in case A | A => 0 | B«→(_)» => 1 end");
        mends("type T = A + B(Int) in case A | A«(_)→» => 0 | B(n) => n end");
    }

    #[test]
    fn a_type_argument_comes_and_goes() {
        mends("let id = typfun a -> fun x : a -> x in id«→@<Bool>»(true)");
        mends("abs«@<Int>→»(1)");
    }
}
