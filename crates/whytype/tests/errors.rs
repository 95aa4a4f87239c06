//! What is said about each kind of mistake, and what is lit on each side.

mod common;

use common::{draw, marked};

fn explain(cases: &[&str]) -> String {
    let explained = cases.iter().map(|text| {
        let (document, _) = marked(text);
        let report = document.report();
        let mut shown = format!("{text}\n  : {}\n", report.ty);
        for position in 0..report.diagnostics.len() {
            let error = document.explain(position as u32).unwrap();
            let found = &error.diagnostic;
            shown += &format!("  {:?} {}: {}\n", found.severity, found.code, found.message);
            shown.extend(found.hint.iter().map(|hint| format!("  Hint: {hint}\n")));
            for (side, heading) in error.sides.iter().zip(&error.headings) {
                let clashing: String =
                    side.tokens.iter().filter(|token| token.clash).map(|token| &*token.text).collect();
                shown += &format!(
                    "  {heading}: {}, clashing at {clashing}\n{}",
                    side.query,
                    draw(&document, &side.spans)
                );
            }
        }
        shown
    });
    explained.collect::<Vec<_>>().join("\n")
}

#[test]
fn disagreements() {
    insta::assert_snapshot!(explain(&[
        "let a = (1, \"x\") in let b : (Int, Int) = a in b",
        "if true then (1, 2) else (3, \"a\")",
        "[1, 2, \"three\"]",
        "[1] @ [true]",
        "1 == \"a\"",
        "let n = 1 in n(2)",
        "let (a, b) = (1, 2, 3) in a",
        "let p : (size=Int, n=Int) = (sise=1, n=2) in p",
        "(size=1, n=2).sise",
        "let id = typfun a -> fun x : a -> x in id(1)",
        "type T = A + B in type U = C + D in let u : U = A in u",
        "let a : Up + Down = Up in let b : Up + Left = a in b",
        "type M = String in let s : M = \"kg\" in type M = Int in let n : M = s in n",
        "case 1 | true => 0 | _ => 1 end",
        "abs()",
        "let f = fun a -> fun b -> if a then 0 else f(a) in f",
    ]));
}

#[test]
fn likely_fixes() {
    insta::assert_snapshot!(explain(&[
        "let total = 1 in totl",
        "let x : Float = 1.5 + 2.5 in x",
        "\"a\" + \"b\"",
        "let f = fun a : Int -> fun b : Int -> a in f(1, 2) + 1",
        "let f = fun (a : Int, b : Int) -> a in f(1)(2)",
        "let x = 1 in if x = 1 then 2 else 3",
        "let x = 1 in x, x",
        "type T = Leaf + Node(Int) in (Lead, Twig)",
        "fun x : int -> x",
    ]));
}

#[test]
fn habits_from_other_languages() {
    insta::assert_snapshot!(explain(&[
        "let rec f = fun n -> f(n) in 1",
        "let add x y = x + y in add",
        "match [1] with [] -> 0 | h :: _ -> h",
        "abs 1",
        "[1; 2; 3]",
        "\"a\" ^ \"b\"",
        "(* one *) 1 // more",
        "fun x y -> x + y",
        "type t = A | B of Int * Int in B(1, 2)",
        "let l : Int list = 1 in 5 mod 2",
        "let x = 1;;\nx <> 2",
        "λx → “a”",
    ]));
}

#[test]
fn a_missing_closer_does_not_cost_the_rest_its_types() {
    insta::assert_snapshot!(explain(&[
        "let a = 1\nlet b = true in\n(a, b)",
        "let a = 1\n(a, a)",
        "let f = fun n : Int ->\n  let m = n\n  [m]\nin f",
        "let a = case true | true => 1 in\n[a]",
        "case true\n| true => case 1\n  | _ => 1\n| false => 2\nend",
        "let a = (1 + 2 in\n[a]",
        "let a = abs(1\nlet b = a in b",
        "let a = in let b = 1 + in (a, b))",
        "if true then 1",
        "let s = \"abc\nin s",
    ]));
}

#[test]
fn coverage() {
    insta::assert_snapshot!(explain(&[
        "fun l : [Int] -> case l | [] => 0 | _ :: _ :: _ => 2 end",
        "type T = A + B(Bool, Int) in fun t : T -> case t | A => 0 | B(true, _) => 1 | B(_, 0) => 2 end",
        "fun b -> case b | true => 0 | _ => 1 | false => 2 end",
        "fun b : Bool -> case b | ? => 0 | true => 1 end",
        "fun t : (A + ?) -> case t | A => 0 | _ => 1 end",
        "let [x] = [1] in x",
        "case 1. | 1.0 => 1 | 1. => 2 | _ => 3 end",
    ]));
}
