//! Each syntax error with its words, and the programs that its first repairs give.

use super::{hint, message, title};
use crate::syntax::{Repair, parse};

fn apply(text: &str, repair: &Repair) -> String {
    let mut text = text.to_owned();
    for edit in repair.edits.iter().rev() {
        text.replace_range(edit.bytes.start as usize..edit.bytes.end as usize, &edit.text);
    }
    text
}

/// A repair is left out if it does not lessen the syntax errors.
fn explain(programs: &[&str]) -> String {
    let explained = programs.iter().map(|text| {
        let tree = parse(text).unwrap();
        let mut shown = format!("{text}\n");
        for error in &tree.errors {
            shown += &format!("  ✗ {}  {}\n", tree.source.slice(error.bytes), message(&tree, error));
            shown.extend(hint(error).map(|hint| format!("    {hint}\n")));
            let repairs = tree.repairs(error).into_iter().map(|repair| (apply(text, &repair), repair));
            let helpful =
                repairs.filter(|(mended, _)| parse(mended).unwrap().errors.len() < tree.errors.len());
            for (mended, repair) in helpful.take(2) {
                shown += &format!("    {}  ▸  {}\n", title(&tree, &repair), mended.replace('\n', "⏎"));
            }
        }
        shown
    });
    explained.collect::<Vec<_>>().join("\n")
}

macro_rules! assert_explains {
    ($($program:expr),+ $(,)?) => {
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(explain(&[$($program),+]));
        })
    };
}

#[test]
fn words() {
    assert_explains![
        "1 // one",
        "(* one\n   two *) 1",
        "# one\n1",
        "let s = \"abc in s",
        "'a' ++ “b”",
        "1 <> 2",
        "\"a\"^\"b\"",
        "λx → x",
        "let x = 1;;\nx",
        "2x + .5",
        "fun x : 'a -> x",
        "`a b`",
        "let test = 1 in 2",
    ];
}

#[test]
fn missing_and_spare_pieces() {
    assert_explains![
        "let a = 1\nlet b = 2 in b",
        "f(g(3) ++ \"!\"",
        "[[1, 2], [3, 4, [5, 6]]",
        "if true then 1",
        "case 1\n| _ => 1",
        "(1 + 2))",
        "1 +",
        "1\n2",
        "p.0",
        "1 ⧖ 2",
    ];
}

#[test]
fn calls_and_operators() {
    assert_explains![
        "f x y",
        "f (x + 1) y",
        "xs[0]",
        "a % 2 == 0",
        "a mod b",
        "a `max` b",
        "@(a)(b)",
        "if a + b = c then 1 else 2",
        "[1; 2; 3]",
        "-. x",
    ];
}

#[test]
fn definitions_and_matches() {
    assert_explains![
        "let rec f = fun n -> f(n) in 1",
        "let add x y = x + y in add",
        "let f = 1 and g = 2 in f",
        "fun x y -> x",
        "fun x => x",
        "match xs with [] -> 0 | h :: _ -> h",
        "case x with | Some y -> y end",
        "type t = A | B of Int * Int | C in 1",
    ];
}
