//! Text as Hazel's editor writes it, and the features that we leave out.

use whytype::{Document, Query, Run, Side, Span};

fn value(text: &str) -> String {
    let mut run = Run::new(text).unwrap();
    run.step(100_000);
    run.outcome(200).value
}

/// The type, once the slice for it has been seen to give that type again.
fn checked_type(document: &Document) -> String {
    let whole = Span(0, document.text().encode_utf16().count() as u32);
    let slice = document.slice(whole, Side::Synthesis, &Query::default()).unwrap();
    let sliced = document.sliced_program(slice.terms()).program;
    assert_eq!(Document::new(&sliced).unwrap().report().ty, document.report().ty, "{sliced}");
    document.report().ty.clone()
}

fn assert_programs(programs: &[(&str, &str, &str)]) {
    for &(text, ty, result) in programs {
        let document = Document::new(text).unwrap();
        assert!(document.report().diagnostics.is_empty(), "{text}: {:?}", document.report().diagnostics);
        assert_eq!((&*checked_type(&document), &*value(text)), (ty, result), "{text}");
    }
}

#[test]
fn holes_and_widgets() {
    assert_programs(&[
        ("let ¿ : ¿ = ?? in¿; 1", "Int", "1"),
        ("let n = 1 in", "?", "?"),
        ("test true end;\n# more to come #", "?", "?"),
        ("let ^^probe(n) : ^^fold(Int) = ^^slider(4) in ^^probe_table([n])", "[Int]", "[4]"),
        ("(^^type(), ^^fold(1, true))", "(?, (Int, Bool))", "(?, (1, true))"),
        ("false \\/ true", "Bool", "true"),
        ("hint \"adds\" test 1 + 1 == 2 end", "()", "()"),
    ]);
}

#[test]
fn other_spellings_of_type_parameters() {
    assert_programs(&[
        ("let k = abs a, b -> fun (x : a, _ : b) -> x in k@<Int, Bool>(abs(1), true)", "Int", "1"),
        (
            "type P = typfun a, b -> (a, b) in let p : P(Int, Bool) = (1, true) in [p]",
            "[P(Int, Bool)]",
            "[(1, true)]",
        ),
        (
            "type P = typfun a -> typfun b -> (a, b) in let (_, b) : P(Int)(Bool) = (1, true) in b",
            "Bool",
            "true",
        ),
        ("type P' = typfun a -> [a] in 1", "Int", "1"),
    ]);
}

#[test]
fn two_minus_signs_may_head_a_line() {
    assert_programs(&[
        ("-- 2", "Int", "2"),
        ("let a = 3 in\n-- a\n+ 1", "Int", "4"),
        ("let a =\n-- 2 in\na", "Int", "2"),
        ("-- abs\n(3)", "Int", "3"),
    ]);
}

#[test]
fn the_words_of_other_languages_are_still_names() {
    assert_programs(&[
        (
            "let (return, def, not, for, lambda, match) = (abs, 1, 2, 3, 4, 5) in return (def) - not - for + lambda",
            "Int",
            "0",
        ),
        (
            "let (with, of, when, and, is, elif) = (1, 2, 3, 4, 5, 6) in case with | of => of --when end",
            "Int",
            "4",
        ),
        (
            "type List = Nil + Cons(Int, List) in type V = List(Int) + W in case List(1) | List(n) => n | W => 0 end",
            "Int",
            "1",
        ),
    ]);
}

#[test]
fn names_in_any_script() {
    assert_programs(&[
        ("let сумма = fun (а, б) -> а + б in сумма(1, 2)", "Int", "3"),
        ("let 数 = 1 in let नमस्ते = 2 in let finé' = 3 in 数 + नमस्ते + finé'", "Int", "6"),
        ("type Цвет = Красный + Éteint(Int) in Éteint(1)", "Красный + Éteint(Int)", "Éteint(1)"),
        ("let λ = 2 in let λx = (y=1) in λ - λx.y", "Int", "1"),
    ]);
}

#[test]
fn labels_are_quoted_where_they_must_be() {
    assert_programs(&[
        ("(`n`=1).n + (n=1).`n` + (Name=1).Name", "Int", "3"),
        ("let p : (`a b`=Int, `end`=Int) = (`end`=2, `a b`=1) in p.`a b`", "Int", "1"),
    ]);
    let document = Document::new("(`a b`=1, `in`=2, `?`=3, `1`=4, `ok`=5, Big=6)").unwrap();
    assert_eq!(checked_type(&document), "(`a b`=Int, `in`=Int, `?`=Int, `1`=Int, ok=Int, Big=Int)");
}

#[test]
fn the_words_of_left_out_features_are_still_names() {
    assert_programs(&[
        ("let (module, use, theorem, hint) = (1, 2, 3, 4) in module + use + theorem + hint", "Int", "10"),
        ("let eval = fun n : Int -> n in let x = eval (1) in eval(x)", "Int", "1"),
        ("type Nat = Z + S(Nat) in let to_lvs = fun n : Nat -> 1 in to_lvs(Z)", "Int", "1"),
    ]);
}

#[test]
fn a_left_out_feature_gets_one_error_and_the_rest_keeps_its_types() {
    let programs = [
        "module M = { let x = 1; type T = Int } in module N : { let y : Int } = M in let a : M.T = N.y in (a, 1)",
        "let m = { let x = 1 } in (m.x, 1)",
        "let n = use Nat in 1 + 2 in (n, 1)",
        "let (a : Nat, b : SInt) = (1, 2) in (a, 1)",
        "(^^livelit(^slider(85)), 1)",
        "theorem t = forall n -> let m = n in m == n proof step in (true, 1)",
        "let p = proof_object 1 == 1 end in (p, 1)",
        "hide $e in eval 1 + $v in pause (2) in (true, 1)",
        "(string_match(\"a*\", \"aa\"), string_search(\"a\", \"a\", 0), 1)",
        "(select_labels((a=1, b=2), `a`), to_lvs((a=1)), 1)",
    ];
    let shown = programs.map(|text| {
        let document = Document::new(text).unwrap();
        let report = document.report();
        let [error] = &report.diagnostics[..] else { panic!("{text}: {:?}", report.diagnostics) };
        format!("{text}\n  : {}\n  {}\n", checked_type(&document), error.message)
    });
    insta::assert_snapshot!(shown.join("\n"));
}
