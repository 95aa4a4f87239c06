//! Makes recursive functions whose types are inferred, and whose branches often disagree. Their types depend
//! on the very terms around a recursive call, which the general generator seldom arranges.

use proptest::prelude::*;
use proptest::sample::select;

const LEAVES: [&str; 11] =
    ["f(n)", "k", "1", "2.5", "(f(n) + 1)", "(f(n) *. 2.5)", "?", "f", "(f(n), 1)", "(2.5, ?)", "A"];

/// Each `$` stands for a smaller term.
const FORMS: [&str; 17] = [
    "(if ? then $ else $)",
    "(if ? then $ else $)",
    "(if ? then $ else $)",
    "case n | 0 => $ | 1 => $ | _ => $ end",
    "case n | 0 => $ | _ => $ end",
    "[$, $]",
    "($, $)",
    "($ :: $)",
    "(let v = $ in v)",
    "(let (v : Int, w) = ($, $) in (v, w))",
    "(let (x=v, y=w) = (y=$, x=$) in (v, w))",
    "(let v : (x=?) = $ in v)",
    "(fun (v, w) -> $)(_, 1)",
    "(fun v -> $)",
    "(let g = fun v -> if ? then $ else g(v) in g(1))",
    "B($)",
    "$($)",
];

pub fn programs() -> impl Strategy<Value = String> {
    let term = select(&LEAVES[..]).prop_map(String::from).prop_recursive(3, 10, 2, |inner| {
        (select(&FORMS[..]), [inner.clone(), inner.clone(), inner]).prop_map(|(form, terms)| {
            terms.iter().fold(form.to_owned(), |text, term| text.replacen('$', term, 1))
        })
    });
    (term.clone(), term).prop_map(|(first, second)| {
        format!("type T = A + B(Int) in let spare = 1 in spare; let k = 2.5 in let f = fun n -> if ? then {first} else {second} in f")
    })
}
