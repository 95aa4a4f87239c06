//! Functions on strings, and between strings and other values.

use super::{Row, row};

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row("string_length", "String -> Int", "How many bytes a string has."),
    row("string_concat string_join", "(String, [String]) -> String",
        "Joins the strings of a list, with a separator that comes first."),
    row("string_split", "(String, String) -> [String]",
        "Cuts the second string at each occurrence of the first."),
    row("string_sub", "(String, Int, Int) -> String",
        "The part of a string with this start and length, in bytes."),
    row("string_trim", "String -> String", "The string without white space at either end."),
    row("string_compare", "(String, String) -> Int",
        "-1, 0 or 1, as the first string comes before, equals or follows the second."),
    row("string_uppercase", "String -> String", "The string with `a` to `z` as capitals."),
    row("string_lowercase", "String -> String", "The string with `A` to `Z` as small letters."),
    row("string_capitalize", "String -> String", "The string with a first `a` to `z` as a capital."),
    row("string_uncapitalize", "String -> String", "The string with a first `A` to `Z` as a small letter."),
    row("string_of_int", "Int -> String", "The digits of a whole number."),
    row("string_of_float", "Float -> String", "A `Float` as it would be written."),
    row("string_of_bool", "Bool -> String", "The word `true` or `false`."),
    row("int_of_string", "String -> Int", "The whole number that a string spells. Other text is an error."),
    row("float_of_string", "String -> Float", "The `Float` that a string spells. Other text is an error."),
    row("bool_of_string", "String -> Bool", "The `Bool` that a string spells. Other text is an error."),
];
