//! Constants and functions on numbers, and the operators under names.

use super::{Row, row};

#[rustfmt::skip]
pub(super) const NUMBERS: &[Row] = &[
    row("abs", "Int -> Int", "A whole number without its sign."),
    row("mod", "(Int, Int) -> Int", "The remainder of a division, with the sign of the first number."),
    row("int_mod", "(Int, Int) -> Int", "The remainder of a division, which is never negative."),
    row("max_int", "Int", "2147483647, although an `Int` may be larger."),
    row("min_int", "Int", "-2147483648, although an `Int` may be smaller."),
    row("float_of_int", "Int -> Float", "A whole number as a `Float`."),
    row("int_of_float", "Float -> Int", "A `Float` without its fraction, as an `Int`."),
    row("abs_float", "Float -> Float", "A `Float` without its sign."),
    row("float_mod", "(Float, Float) -> Float",
        "The remainder of a division, with the sign of the first number."),
    row("ceil", "Float -> Float", "Rounds up to a whole number."),
    row("floor", "Float -> Float", "Rounds down to a whole number."),
    row("sqrt", "Float -> Float", "The square root."),
    row("exp", "Float -> Float", "The number e to this power."),
    row("log", "Float -> Float", "The natural logarithm."),
    row("log10", "Float -> Float", "The logarithm to base 10."),
    row("sin", "Float -> Float", "The sine of an angle in radians."),
    row("cos", "Float -> Float", "The cosine of an angle in radians."),
    row("tan", "Float -> Float", "The tangent of an angle in radians."),
    row("asin", "Float -> Float", "The angle, in radians, that has this sine."),
    row("acos", "Float -> Float", "The angle, in radians, that has this cosine."),
    row("atan", "Float -> Float", "The angle, in radians, that has this tangent."),
    row("pi", "Float", "A circle's circumference divided by its diameter."),
    row("infinity", "Float", "The `Float` above all others."),
    row("neg_infinity", "Float", "The `Float` below all others."),
    row("nan", "Float", "The `Float` that is not a number, as `0. /. 0.` gives."),
    row("epsilon_float", "Float", "The gap between `1.` and the next `Float`."),
    row("is_finite", "Float -> Bool", "Whether a `Float` is neither infinite nor `nan`."),
    row("is_infinite", "Float -> Bool", "Whether a `Float` is `infinity` or `neg_infinity`."),
    row("is_nan", "Float -> Bool", "Whether a `Float` is `nan`."),
];

#[rustfmt::skip]
pub(super) const OPERATORS: &[Row] = &[
    row("int_plus", "(Int, Int) -> Int", "`+` as a function.")
        .defined("fun (a, b) -> a + b"),
    row("int_minus", "(Int, Int) -> Int", "`-` as a function.")
        .defined("fun (a, b) -> a - b"),
    row("int_times", "(Int, Int) -> Int", "`*` as a function.")
        .defined("fun (a, b) -> a * b"),
    row("int_divide", "(Int, Int) -> Int", "`/` as a function.")
        .defined("fun (a, b) -> a / b"),
    row("int_power", "(Int, Int) -> Int", "`**` as a function.")
        .defined("fun (a, b) -> a ** b"),
    row("int_lt", "(Int, Int) -> Bool", "`<` as a function.")
        .defined("fun (a, b) -> a < b"),
    row("int_lte", "(Int, Int) -> Bool", "`<=` as a function.")
        .defined("fun (a, b) -> a <= b"),
    row("int_gt", "(Int, Int) -> Bool", "`>` as a function.")
        .defined("fun (a, b) -> a > b"),
    row("int_gte", "(Int, Int) -> Bool", "`>=` as a function.")
        .defined("fun (a, b) -> a >= b"),
    row("float_plus", "(Float, Float) -> Float", "`+.` as a function.")
        .defined("fun (a, b) -> a +. b"),
    row("float_minus", "(Float, Float) -> Float", "`-.` as a function.")
        .defined("fun (a, b) -> a -. b"),
    row("float_times", "(Float, Float) -> Float", "`*.` as a function.")
        .defined("fun (a, b) -> a *. b"),
    row("float_divide", "(Float, Float) -> Float", "`/.` as a function.")
        .defined("fun (a, b) -> a /. b"),
    row("float_power", "(Float, Float) -> Float", "`**.` as a function.")
        .defined("fun (a, b) -> a **. b"),
    row("float_lt", "(Float, Float) -> Bool", "`<.` as a function.")
        .defined("fun (a, b) -> a <. b"),
    row("float_lte", "(Float, Float) -> Bool", "`<=.` as a function.")
        .defined("fun (a, b) -> a <=. b"),
    row("float_gt", "(Float, Float) -> Bool", "`>.` as a function.")
        .defined("fun (a, b) -> a >. b"),
    row("float_gte", "(Float, Float) -> Bool", "`>=.` as a function.")
        .defined("fun (a, b) -> a >=. b"),
    row("float_eq", "(Float, Float) -> Bool", "`==.` as a function.")
        .defined("fun (a, b) -> a ==. b"),
    row("float_neq", "(Float, Float) -> Bool", "`!=.` as a function.")
        .defined("fun (a, b) -> a !=. b"),
    row("bool_and", "(Bool, Bool) -> Bool", "`&&` as a function.")
        .defined("fun (a, b) -> a && b"),
    row("bool_or", "(Bool, Bool) -> Bool", "`||` as a function.")
        .defined("fun (a, b) -> a || b"),
];
