//! How fixes are titled, ranked and grouped, in short programs and long ones.

use whytype::{Document, Fix};

fn edited(text: &str, fix: &Fix) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    for edit in fix.edits.iter().rev() {
        units.splice(edit.span.0 as usize..edit.span.1 as usize, edit.text.encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

fn mistakes(cases: &[&str]) -> String {
    let mut shown = String::new();
    for text in cases {
        let document = Document::new(text).unwrap();
        let problems = [document.report().diagnostics, document.conflicts()].concat();
        shown += &format!("{text}\n");
        for mistake in document.mistakes() {
            let first = &problems[mistake.diagnostic as usize];
            shown += &format!("  {}: {}\n", mistake.diagnostic, first.message);
            shown.extend(
                mistake
                    .related
                    .iter()
                    .map(|&it| format!("    with {it}: {}\n", problems[it as usize].message)),
            );
            shown.extend(mistake.fixes.unwrap().iter().map(|fix| format!("    Fix: {}\n", fix.title)));
        }
        shown += "\n";
    }
    shown
}

#[test]
fn one_mistake_is_one_problem() {
    insta::assert_snapshot!(mistakes(&[
        "let pad = fun (text : String, width : Int) -> width in\npad(8, \"menu\")",
        "let Total = 10 in Total + Total",
        "let mean : (Float, Float) -> Float = fun (a, b) -> (a + b) / 2 in mean",
        "let empty : [Int] -> Int = fun xs ->\n  case xs | [] => true | _ => false end in\n!empty([])",
        "let age = 3 in \"I am \" + age + \" years\"",
        "let p : (name=String, age=Int) = (name=\"Rex\") in p",
        "fun (xs : [Int], length : Int) -> length(xs) > length",
        "let double = fun n -> n * 2 in double(\"4\")",
        "let loop = fun (f, b) -> let (next, more) = f(b) in if more then loop(f)(next) else next in nope",
    ]));
}

#[test]
fn separate_mistakes_stay_apart_and_missing_arms_come_last() {
    insta::assert_snapshot!(mistakes(&[
        "let f = fun x : Int -> x in f(1, 2) ++ \"a\"",
        "true + false",
        "type C = Red + Green + Blue in fun c : C -> case c | Red => sqrt(2) end",
    ]));
}

#[test]
fn an_error_that_was_once_hidden_does_not_renumber_the_others() {
    let text = "let f = fun x : Int -> x in (f(1, 2) ++ \"a\", !1)";
    let diagnostics = Document::new(text).unwrap().report().diagnostics;
    let marked: Vec<&str> =
        diagnostics.iter().map(|it| &text[it.span.0 as usize..it.span.1 as usize]).collect();
    assert_eq!(marked, ["1, 2", "1", "f(1, 2)"]);
}

#[test]
fn the_fix_that_passes_the_tests_comes_first() {
    let reverse = "let flip = fun xs -> case xs | [] => [] | h :: t => flip(t) :: h end in";
    for (result, body) in [("[2, 1]", "flip(t) @ [h]"), ("[1, 2]", "h :: flip(t)")] {
        let text = format!("{reverse} test flip([1, 2]) == {result} end");
        let best = &Document::new(&text).unwrap().fixes(0)[0];
        assert!(edited(&text, best).contains(body), "{best:?}");
        assert_eq!(best.tests.map(|tests| (tests.passed, tests.total)), Some((1, 1)));
    }
}

#[test]
fn a_long_program_gets_the_same_fixes_as_a_short_one() {
    let padding: String = (0..300).map(|i| format!("let é{i} = \"😀\" in\n")).collect();
    for slip in ["abs(totl)", "twice(\"4\")", "let n == 1 in n", "sqrt(total)"] {
        let [short, long] = ["", &padding].map(|padding| {
            let text = format!("let total = 1 in let twice = fun n -> n * 2 in\n{padding}{slip}");
            let best = Document::new(&text).unwrap().fixes(0).remove(0);
            (edited(&text, &best).lines().last().unwrap().to_owned(), best.title)
        });
        assert_eq!(short, long);
    }
}

#[test]
fn past_the_budget_a_problem_is_listed_and_its_fixes_wait_to_be_asked_for() {
    let text: String = (0..2_000).map(|i| format!("let x{i} = sqrt({i}) in\n")).collect();
    let document = Document::new(&text).unwrap();
    let mistakes = document.mistakes();
    assert_eq!(mistakes.len(), 2_000);
    assert!(mistakes[0].fixes.is_some() && mistakes[1_999].fixes.is_none());
    assert_eq!(document.fixes(1_999)[0].edits[0].text, "1999.0");
    assert!(document.fixes(2_000).is_empty());
}
