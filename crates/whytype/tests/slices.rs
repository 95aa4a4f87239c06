//! What is lit, and what is said about it.

mod common;

use common::{draw, marked, outline};
use whytype::{Query, Side, Slice, Span};

const HD: &str = "type IntOption = Some(Int) + None in
let hd = fun l : [Int] -> case l
  | x :: _ => Some(x)
  | [] => None end
in ";

fn query(adjust: impl FnOnce(&mut Query)) -> Query {
    let mut query = Query::default();
    adjust(&mut query);
    query
}

fn ask(text: &str, side: Side, query: &Query) -> String {
    let (document, span) = marked(text);
    let slice = document.slice(span, side, query).unwrap();
    let mut shown =
        format!("{}\n  {side:?}: {} of {}\n", text.lines().last().unwrap(), slice.query, slice.ty);
    shown += &draw(&document, &slice.spans);
    shown += &format!("  {}\n{}", slice.summary, outline(&slice));
    shown.extend(slice.assumptions.iter().map(|used| format!("  uses {} : {}\n", used.name, used.ty)));
    shown
}

/// Each case is a program, with the query after a `§` if there is one.
fn each(side: Side, cases: &[&str]) -> String {
    let shown = cases.iter().map(|case| {
        let (text, asked) =
            case.split_once(" § ").map_or((*case, None), |(text, asked)| (text, Some(asked.into())));
        ask(text, side, &query(|query| query.text = asked))
    });
    shown.collect::<Vec<_>>().join("\n")
}

fn printed(text: &str, query: &Query) -> (String, Slice) {
    let (document, span) = marked(text);
    let slice = document.slice(span, Side::Synthesis, query).unwrap();
    (document.sliced_program(slice.terms()).program, slice)
}

#[test]
fn own_types() {
    insta::assert_snapshot!(each(
        Side::Synthesis,
        &[
            &format!("{HD}⟦hd⟧([])"),
            &format!("{HD}⟦hd⟧([]) § ? -> ?"),
            &format!("{HD}⟦hd([])⟧ § Some(Int) + ?"),
            "let s = \"😀\" in let (n, _) = (1, s) in ⟦n⟧",
            "let p : (x=Int, y=Bool) = (y=true, 1) in ⟦p.y⟧",
            "let id = typfun a -> fun x : a -> x in ⟦id@<Bool>(true)⟧",
            "let add = fun (a : Int, b : Float) -> a in ⟦add(1, _)⟧",
            "let (even, odd) = (fun n -> n == 0 || ⟦odd(n - 1)⟧, fun n -> n != 0 && even(n - 1)) in 0",
            "⟦1.5 |> floor⟧",
            "let k = typfun a -> typfun b -> fun x : a -> fun y : b -> x in typfun b -> ⟦k@<b>⟧",
            "⟦type List = Nil + Cons(Int, List) in Nil⟧",
        ]
    ));
}

#[test]
fn expected_types() {
    insta::assert_snapshot!(each(
        Side::Analysis,
        &[
            &format!("{HD}hd(⟦[]⟧)"),
            "let f : Int -> [Bool] = fun n -> if n > 0 then [⟦?⟧] else [] in f",
            "1 :: ⟦[]⟧",
            "case (1, \"a\") | (_, ⟦s⟧) => s end",
            "(y=⟦?⟧, 1) : (x=Int, y=Bool)",
            "let ⟦x : Int⟧ = ? in x",
            "let x = 1 + ⟦⟧ in x",
        ]
    ));
}

#[test]
fn written_types_binders_and_variants() {
    insta::assert_snapshot!(each(
        Side::Synthesis,
        &[
            "type Pair = (Int, Bool) in fun p : ⟦[Pair]⟧ -> p",
            "type ⟦Pair⟧ = (Int, Bool) in 0",
            "type Shape = Dot + ⟦Circle⟧(Float) in 0",
            "typfun ⟦a⟧ -> 0",
            "let ⟦n⟧ = 1 in 0",
        ]
    ));
}

#[test]
fn where_unknowns_come_from() {
    insta::assert_snapshot!(each(
        Side::Synthesis,
        &[
            "fun x -> ⟦x⟧",
            "let x = ? in ⟦x⟧",
            "let x : ? = 1 in ⟦x⟧",
            "let x = if true then 1 else \"a\" in ⟦x⟧",
            "⟦[]⟧",
            "⟦(a=1, b=2).?⟧",
            "fun x :: y -> ⟦y⟧",
        ]
    ));
}

#[test]
fn a_long_chain_is_summarised() {
    let chain: String = (1..30).map(|at| format!("let x{at} = x{} in ", at - 1)).collect();
    let (_, slice) = printed(&format!("let x0 = 1 in {chain}⟦x29⟧"), &Query::default());
    insta::assert_snapshot!(outline(&slice));
}

#[test]
fn alternatives_go_round_and_all_sources_has_them_all() {
    let text = "⟦case 0 | 0 => 1 | 1 => 2 | _ => 3 end⟧";
    let nth = |number| printed(text, &query(|query| query.alternative = Some(number)));
    let slices: Vec<_> = (0..4).map(nth).map(|(program, slice)| (program, slice.more)).collect();
    let case = |[a, b, c]: [&str; 3]| format!("case ? | ? => {a} | ? => {b} | ? => {c} end");
    let last = (case(["?", "?", "3"]), true);
    assert_eq!(slices, [last.clone(), (case(["?", "2", "?"]), true), (case(["1", "?", "?"]), false), last]);
    assert_eq!(printed(text, &query(|query| query.all = Some(true))).0, case(["1", "2", "3"]));
}

#[test]
fn the_smaller_branch_wins() {
    let text = "let n = 1 in ⟦if true then (1, 2) else (n, 3)⟧";
    assert_eq!(printed(text, &Query::default()).0, "let ? = ? in if ? then (1, 2) else ?");
}

#[test]
fn narrowing_stays_inside_the_alternative_on_show() {
    let text = "⟦if true then [1] else [2]⟧";
    let wider = query(|query| query.alternative = Some(1));
    let narrowed =
        query(|query| (query.parts, query.within) = (Some(vec![String::new()]), Some(vec![wider])));
    assert_eq!(printed(text, &narrowed).0, "if ? then [?] else ?");
}

#[test]
fn slices_form_a_lattice() {
    let (document, span) = marked("⟦(1, true)⟧");
    let [left, right, whole] = ["(Int, ?)", "(?, Bool)", "(Int, Bool)"].map(|text| {
        document.slice(span, Side::Synthesis, &query(|query| query.text = Some(text.into()))).unwrap()
    });
    assert!(left.terms().is_within(whole.terms()) && !left.terms().is_within(right.terms()));
    assert_eq!(&left.terms().join(right.terms()), whole.terms());
    assert_eq!(document.sliced_program(&left.terms().meet(right.terms())).program, "(?, ?)");
}

#[test]
fn a_query_that_is_not_part_of_the_type_is_refused() {
    let (document, span) = marked("⟦[1]⟧");
    let refusal = |text: &str| {
        document.slice(span, Side::Synthesis, &query(|query| query.text = Some(text.into()))).unwrap_err()
    };
    assert_eq!(refusal("[Bool]").to_string(), "The query `[Bool]` is not part of the type `[Int]`.");
    assert_eq!(
        refusal("Int ->").to_string(),
        "The query `Int ->` is not a type. Expected a type after `->`."
    );
}

#[test]
fn a_cursor_that_touches_a_token_is_on_it() {
    let focus = |text| {
        let (document, span) = marked(text);
        document.focus(span).description
    };
    assert_eq!(focus("abs⟦⟧(1)"), "the variable `abs`");
    assert_eq!(focus("abs(1⟦⟧)"), "the number `1`");
    assert_eq!(focus("abs(1)⟦⟧"), "the call `abs(1)`");
    assert_eq!(focus("[1 +⟦⟧ 2]"), "the expression `1 + 2`");
    assert_eq!(focus("[1⟦0 + 2⟧0]"), "the expression `10 + 20`");
    assert_eq!(focus("⟦⟧"), "a hole");
}

#[test]
fn completions_are_the_names_in_scope_nearest_first() {
    let (document, Span(cursor, _)) =
        marked("type T = A + B(Int) in let x = 1 in let x = \"s\" in let y = ⟦⟧? in y");
    let names: Vec<_> = document
        .completions(cursor)
        .iter()
        .take(5)
        .map(|name| format!("{} : {}", name.name, name.ty))
        .collect();
    assert_eq!(names, ["x : String", "T : A + B(Int)", "A : T", "B : Int -> T", "length : [?] -> Int"]);
}

#[test]
fn a_prefix_picks_completions_in_either_case() {
    let (document, Span(cursor, _)) = marked("type Sign = Minus in let size = 1 in let x = 2 in ⟦⟧?");
    let starting_with = |prefix| {
        document.completions_starting_with(cursor, prefix).into_iter().map(|it| it.name).collect::<Vec<_>>()
    };
    assert_eq!(starting_with("si"), ["size", "Sign", "sin"]);
    assert!(starting_with("é").is_empty());
}
