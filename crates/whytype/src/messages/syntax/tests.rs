//! Each syntax error with its words, and the programs that its first repairs give.

use super::{hint, message, title};
use crate::syntax::{Repair, parse};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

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
        "xs[0][1]",
        "xs !! 0",
        "f <| x",
        "f(xs, (+), 0)",
        "(+ 1)",
        "not a > b",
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

#[test]
fn keywords_as_names() {
    assert_explains![
        "fun test -> test(1)",
        "let span = (start=1, end=5) in span.end",
        "let pet = (type=1) in pet.type",
        "fun (start, end) -> case start | 0 => end | _ => end - 1 end",
        "let fix(x) = x in fix(1)",
    ];
}

#[test]
fn commas_and_brackets() {
    assert_explains![
        "[(1, 2) (3, 4)]",
        "(x=1 y=2)",
        "[1 2 3]",
        "f([1, 2))",
        "[1, 2,]",
        "f(a), b)",
        "{x: 1, y: 2}",
        "(x: 1)",
    ];
}

#[test]
fn arms() {
    assert_explains![
        "case n | 0 | 1 | 2 => a | _ => b end",
        "case n | k when k > 0 => 1 | k when k < 0 => 2 | _ => 0 end",
        "case o | Some(k) if k > 0 => 1 | _ => 0 end",
        "case o | Some(0 | 1) => 1 end",
        "case l | h :: t as all => all end",
        "case n | k when k < 0 => 1 | 0 => 2 | _ => 3 end",
        "case n | k > 0 => 1 | _ => 0 end",
        "case n | 0 => 1 else 2 end",
        "case n 0 => 1 | _ => 2 end",
        "case n | 0 = 1 | _ => 2 end",
        "case o of\n  Just y -> y\n  Nothing -> 0",
        "match n:\n  case 0: 1\n  case _: 2",
        "function | 0 -> 1 | _ -> 2",
    ];
}

#[test]
fn foreign_definitions() {
    assert_explains![
        "let n == 5 in n",
        "let n := 5 in n",
        "fun f(x) = x in f",
        "x + 1 where x = 2",
        "let x = 5;\nlet y = 6;\nx + y",
        "let x = 5 x + 1",
        "x = 5\nx + 1",
        "const x = 5;\nx + 1",
        "double x = x * 2\ndouble(2)",
        "f :: Int -> Int\nf x = x + 1\nf(2)",
        "def fact(n):\n  if n == 0:\n    return 1\n  return n * fact(n - 1)\nfact(3)",
        "function f(x) {\n  const y = x * 2;\n  if (y > 1) {\n    return 1;\n  } else {\n    return 2;\n  }\n}\nf(2)",
        "int add(int a, int b) { return a + b; }\nadd(1, 2)",
        "let f(int n) = n in f",
    ];
}

#[test]
fn foreign_expressions() {
    assert_explains![
        "map(xs, x => x + 1)",
        "map(xs, lambda x, y: x)",
        "map(xs, function (x) { return x; })",
        "fun x = x + 1",
        "if a then 1 elif b then 2 else 3",
        "if x > 0 1 else 2",
        "if (a) { 1 } else { 2 }",
        "x > 0 ? a : b",
        "a if x > 0 else b",
        "[x * 2 for x in xs if x > 0]",
        "[1..10]",
        "begin 1 end",
        "for x in xs:\n  f(x)\n1",
        "import List\n1",
        "a and not b",
        "2 ^ 3",
        "7 // 2",
        "x += 1",
        "1 : []",
        "-- adds one\n1",
        "-- helpers\nlet a = 1 in a",
    ];
}

#[test]
fn foreign_types() {
    assert_explains![
        "let l : List(Int) = [] in l",
        "let l : List String = [] in l",
        "let l : List<Int> = [] in l",
        "let l : Int list list = [] in l",
        "let o : Int option = None in o",
        "let o : Option<Int> = None in o",
        "let p : Int * Int = q in p",
        "let f : Int => Int = g in f",
        "data Shape = Dot | Box Float Float\n1",
    ];
}

#[test]
fn half_typed_forms() {
    assert_explains![
        "let f(",
        "let f(x) :\nlet y = 2 in y",
        "let x =\nlet y = 2 in y",
        "type Box(a, ) = + Full(a) in 1",
        "let c = a ... in c",
        "(_=)",
        "hint \"adds\"",
        "^^pro",
        "typfun a,",
        "f@<A,",
        "(`a",
    ];
}

const WORDS: &str = "let in = fun -> if then else case | => end test type ( ) [ ] { } , ; : :: . + * == < > ? _ \
    x f A List Int 0 1. \"s\" 'a' `l` é \n def return elif lambda match with of when as for where not and list % // ^ ..";

proptest! {
    #![proptest_config(ProptestConfig { cases: 4_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_repair_is_a_list_of_edits_in_order(words in prop::collection::vec(select(WORDS.split(' ').collect::<Vec<_>>()), 1..12)) {
        let text = words.join(" ");
        let tree = parse(&text).unwrap();
        for repair in tree.errors.iter().flat_map(|error| tree.repairs(error)) {
            let ends: Vec<u32> = repair.edits.iter().flat_map(|edit| [edit.bytes.start, edit.bytes.end]).collect();
            prop_assert!(ends.is_sorted());
            prop_assert!(parse(&apply(&text, &repair)).is_ok() && !title(&tree, &repair).is_empty());
        }
    }
}
