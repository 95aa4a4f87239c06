//! Definitions with parameters, aliases with parameters, and the forms on labelled tuples.

mod common;

use common::{draw, marked, outline};
use whytype::{Document, Query, Side};

const BOX: &str = "type Box(a) = Empty + Full(a) in ";

/// Each program with its type and its problems.
fn checked(programs: &[&str]) -> String {
    let each = programs.iter().map(|text| {
        let report = Document::new(text).unwrap().report();
        let problems = report.diagnostics.iter().map(|it| format!("  {:?}: {}\n", it.severity, it.message));
        format!("{text}\n  : {}\n{}", report.ty, problems.collect::<String>())
    });
    each.collect::<Vec<_>>().join("\n")
}

/// Each case is a program, with the query after a `§` if there is one.
fn sliced(side: Side, cases: &[&str]) -> String {
    let each = cases.iter().map(|case| {
        let (text, mut query) = (case.split(" § ").next().unwrap(), Query::default());
        query.text = case.split(" § ").nth(1).map(String::from);
        let (document, span) = marked(text);
        let slice = document.slice(span, side, &query).unwrap();
        let program = document.sliced_program(slice.terms()).program;
        let (lit, steps) = (draw(&document, &slice.spans), outline(&slice));
        format!("{text}\n  {} of {}\n{lit}    {program}\n{steps}", slice.query, slice.ty)
    });
    each.collect::<Vec<_>>().join("\n")
}

#[test]
fn definitions_take_parameters() {
    insta::assert_snapshot!(checked(&[
        "let answer() = 42 in answer",
        "let add(a : Int)(b : Int) = a + b in add",
        "let count(n) : Int = if n == 0 then 0 else string_length(count(n - 1)) in count",
        "let name(n : Int) : String = n in name",
    ]));
}

#[test]
fn aliases_take_parameters() {
    insta::assert_snapshot!(checked(&[
        &format!("{BOX}(Empty, Full(1), Full@<Int>, (? : Box))"),
        &format!("{BOX}let b : Box(Int) = Full(\"s\") in b"),
        &format!("{BOX}fun b : Box(Int) -> (b : Box(Bool))"),
        &format!("{BOX}fun b : Box(Int) -> (b : (Empty + Full(Int)))"),
        &format!("{BOX}fun b : Box(Int, Int) -> b"),
        "type pair(a, b) = (a, b) in fun p : pair(Int, Bool) -> let (_, b) = p in b",
        "type Unused(a) = Int in fun n : Unused(Int) -> (n : Unused(Bool))",
        "type L(a) = Nil + Cons(a, L(a)) in type M(b) = Nil + Cons(b, M(b)) in fun l : L(Int) -> (l : M(Int), l : M(Bool))",
        "type Nest(a) = Flat(a) + Deep(Nest((a, a))) in let n : Nest(Int) = Deep(Flat(1)) in n",
        "type Loop(a) = Loop([a]) in 1",
        "type Id(a) = a in type T = Id(T) in (1 : T) + 1",
        "type K(a) = forall b -> a -> b in fun f : (forall t -> K(t)) -> (f : forall t -> forall u -> t -> u)",
        "let f = typfun t -> type With(a) = (t, a) in (? : With(Int)) in let (x, _) = f@<Bool> in x",
        "(Some(1), L(1), Lt, R@<Int, Bool>(true))",
        "type Option = None + Some(Int) in Some(true)",
        "fun v : Void -> v",
        "type S = () -> (Int, S) in type T = () -> (Int, () -> (Int, T)) in fun s : S -> (s : T)",
    ]));
}

#[test]
fn several_type_arguments_are_a_tuple_where_only_one_fits() {
    let both = "let id = typfun a -> fun x : a -> x in let k = typfun a, b -> fun x : a -> fun _ : b -> x in";
    let programs =
        ["k@<Int, Bool>", "id@<Int, Bool>", "k@<Int, Bool>@<String>"].map(|it| format!("{both} {it}"));
    let types = programs.map(|text| Document::new(&text).unwrap().report().ty);
    assert_eq!(
        types,
        ["Int -> Bool -> Int", "(Int, Bool) -> (Int, Bool)", "(Int, Bool) -> String -> (Int, Bool)"]
    );
}

#[test]
fn tuples_are_extended_and_taken_apart_by_label() {
    insta::assert_snapshot!(checked(&[
        "(a=1, 2.5) ... (b=true, a=\"s\") ... (_=())",
        "((_=7), (_=7, _=8), () ... ())",
        "fun t -> t ... (a=1)",
        "(a=1) ... 2",
        "([(k=1, v=\"a\")].v, [].v)",
        "[(k=1, v=\"a\")].w",
        "type P = (id=Int, at=(x=Float)) in (? : (P.at.x, P ... (id=Bool)))",
        "type P = (id=Int) in fun x : P.name -> x",
    ]));
}

#[test]
fn lists_beside_an_append_have_to_agree_as_they_do_alone() {
    insta::assert_snapshot!(checked(&[
        "[1, \"a\"] @ []",
        "[] @ [1] @ [\"a\"]",
        "(if ? then [1] else [true]) @ []",
        "let xs : [?] = [1, \"a\"] @ [true] in xs",
    ]));
}

#[test]
fn a_missing_arm_is_a_warning_where_the_type_is_not_known() {
    insta::assert_snapshot!(checked(&[
        "fun x -> case x | [] => 0 end",
        "fun (x, y) -> case (x, y) | (true, _) => 0 end",
        "fun x : [?] -> case x | [] => 0 end",
        "fun x : Option(Int) -> case x | None => 0 end",
    ]));
}

#[test]
fn own_types() {
    insta::assert_snapshot!(sliced(
        Side::Synthesis,
        &[
            "let area(w : Int, h : Float) : Float = h in ⟦area⟧ § (?, Float) -> ?",
            "let twice(n) = n * 2 in ⟦twice(4)⟧",
            "let e : Either(Int, Bool) = L(1) in ⟦e⟧ § Either(?, Bool)",
            &format!("{BOX}fun b : Box(Int) -> case b | Full(n) => ⟦n⟧ | Empty => 0 end"),
            &format!("{BOX}⟦Full(1)⟧"),
            "let p = (x=1, y=2) in ⟦(p ... (y=true)).y⟧",
            "let p = (x=1, y=2) in ⟦p ... (y=true)⟧ § (?, y=Bool)",
            "let rows = [(k=1, v=\"a\")] in ⟦rows.v⟧",
            "let k = typfun a, b -> fun (x : a, _ : b) -> x in ⟦k@<Int, Bool>(1, true)⟧",
        ]
    ));
}

#[test]
fn expected_types() {
    insta::assert_snapshot!(sliced(
        Side::Analysis,
        &[
            "let name(n : Int) : String = ⟦?⟧ in name",
            "let o : Option(Int) = Some(⟦?⟧) in o",
            "type P = (id=Int, ok=Bool) in let b : P.ok = ⟦?⟧ in b",
        ]
    ));
}
