//! Makes programs that leave their types to be inferred. They have no hole and no written `?`, and are put
//! together without regard to types, so that many have a conflict.

use proptest::prelude::*;
use proptest::sample::select;

const LEAVES: [&str; 16] =
    ["x", "x", "x", "y", "y", "y", "1", "\"a\"", "true", "[]", "id", "Dot", "None", "Empty", "hd", "()"];

/// Each `$` stands for a smaller term.
const FORMS: [&str; 40] = [
    "id($)",
    "id($)",
    "id($)",
    "x($)",
    "y($)",
    "f($)($)",
    "($ |> id)",
    "(id($) + 1)",
    "($ ++ id($))",
    "(id($) == $)",
    "($, $)",
    "(k=$, v=$)",
    "(k=$, v=$).v",
    "[(k=$, v=$)].k",
    "((k=$, v=$) ... (k=$))",
    "[$, id($)]",
    "($ :: id($))",
    "(id($) @ $)",
    "(if id($) then $ else id($))",
    "case id($) | [] => $ | x :: y => id($) end",
    "case id($) | Dot => $ | Disc(x) => id($) end",
    "case id($) | None => $ | Some(y) => id($) end",
    "case id($) | Full(x, _) => $ | Empty => id($) end",
    "Disc(id($))",
    "Some($)",
    "Full($, id($))",
    "(fun x -> $)",
    "(fun (x, y) -> $)",
    "(fun (x, y) -> $)(_, $)",
    "(let x = $ in $)",
    "(let (x, y) = id($) in $)",
    "(let y = fun x -> $ in (y($), y($)))",
    "(let y(x) = $ in $)",
    "(let (x, y) = (fun v -> y($), fun v -> v) in $)",
    "(id($) : [Int])",
    "(typfun t -> fun (v : t, x) -> (v, $))@<Int>(1, $)",
    "map(id($), fun x -> $)",
    "find_opt(id($), fun y -> id($))",
    "fst(id($))",
    "($; $)",
];

const PRELUDE: &str =
    "type Shape = Dot + Disc(Int) in type Box(t) = Empty + Full(t, [t]) in let id = fun v -> v in";

pub fn programs() -> impl Strategy<Value = String> {
    let term = |depth| {
        select(&LEAVES[..]).prop_map(String::from).prop_recursive(depth, 8, 2, |inner| {
            (select(&FORMS[..]), [inner.clone(), inner.clone(), inner]).prop_map(|(form, terms)| {
                terms.iter().fold(form.to_owned(), |text, term| text.replacen('$', term, 1))
            })
        })
    };
    (term(3), term(1), term(1)).prop_map(|(body, first, second)| {
        format!(
            "{PRELUDE}\nlet f = fun x -> fun y -> {body} in\nlet (x, y) = (2, [3]) in f({first})({second})"
        )
    })
}
