//! Functions on pairs, and on `Option` and `Ord`.

use super::{Row, row};

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row("fst", "(a, b) -> a", "The first item of a pair."),
    row("snd", "(a, b) -> b", "The second item of a pair."),
    row("option_map", "(Option(a), a -> b) -> Option(b)",
        "`Some` of what the function gives for the value inside, or `None`.")
        .defined("fun (option, f) -> option_bind(option, fun x -> Some(f(x)))"),
    row("option_bind", "(Option(a), a -> Option(b)) -> Option(b)",
        "The option that the function gives for the value inside, or `None`.")
        .checked_as("(Option(a), a -> ?) -> Option(b)")
        .defined("fun (option, f) -> case option | Some(x) => f(x) | None => None end"),
    row("option_to_list", "Option(a) -> [a]", "`[x]` for `Some(x)`, and `[]` for `None`.")
        .defined("fun option -> case option | Some(x) => [x] | None => [] end"),
    row("int_compare", "(Int, Int) -> Ord",
        "`Lt`, `Eq` or `Gt`, as the first number is less, equal or greater.")
        .defined("fun (a, b) -> if a < b then Lt else if a > b then Gt else Eq"),
    row("float_compare", "(Float, Float) -> Ord",
        "`Lt`, `Eq` or `Gt`, as the first number is less, equal or greater.")
        .defined("fun (a, b) -> if a <. b then Lt else if a >. b then Gt else Eq"),
    row("invert_ord", "Ord -> Ord", "Swaps `Lt` and `Gt`, to sort the other way.")
        .defined("fun order -> case order | Lt => Gt | Eq => Eq | Gt => Lt end"),
];
