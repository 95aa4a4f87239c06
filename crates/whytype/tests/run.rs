//! Runs small programs, and pins their results, slices and words.

mod running;

use insta::assert_snapshot;
use running::{at, finished};
use whytype::{CastSide, Lit, Party, Pause, PieceKind, Query, Role, Run, RunStatus, Verdict};

fn sources(text: &str, spans: &[Lit]) -> String {
    let sources = spans.iter().filter(|lit| lit.role == Role::Source);
    sources.map(|lit| at(text, lit.span)).collect::<Vec<_>>().join(" ")
}

fn assert_results(status: RunStatus, cases: &[(&str, &str)]) {
    for &(text, value) in cases {
        let outcome = finished(text).1;
        assert_eq!((outcome.status, &*outcome.value), (status, value), "{text}");
    }
}

#[test]
fn every_form_has_a_value() {
    assert_results(
        RunStatus::Value,
        &[
            ("(-7 / 2, mod(-7, 2), int_mod(-7, 2), 1.5 *. 2., !true)", "(-3, -1, 1, 3., false)"),
            ("(2 ** 64, 2 ** 64 - 2 ** 64 == 0, (-1) ** (10 ** 30))", "(18446744073709551616, true, 1)"),
            ("(false && ?, true || ?, (fun _ -> 7)(?), (?; 1))", "(false, true, 7, 1)"),
            ("([1] @ 2 :: [3] == [1, 2, 3], (1, \"a\") != (1, \"b\"))", "(true, true)"),
            (r#"string_concat("\n", string_split(",", "a,b"))"#, r#""a\nb""#),
            ("let f = fun (a, b, c) -> a - b - c in (f(_, 1, _)(9, 2), 2 |> f(9, _, 0))", "(6, 7)"),
            ("(fix f -> fun n -> if n == 0 then 1 else n * f(n - 1))(5)", "120"),
            ("let p : (a=Int, b=Int) = (b=1, 2) in (p, (p : ?).b)", "((a=2, b=1), 1)"),
            ("let f : (a=Int) -> (b=Int) = fun a -> a + 1 in f(1)", "(b=2)"),
            ("type T = A + B(Int, T) in let make = B in make(1, A)", "B(1, A)"),
            ("let id : ? = typfun a -> fun x : a -> x in id@<[Int]>([1])", "[1]"),
            ("case (?, 1) | (0, 2) => 0 | _ => 1 end", "1"),
            ("let x = 1 in let f = fun y -> x + y in let x = 5 in f(x)", "6"),
        ],
    );
}

#[test]
fn evaluation_goes_on_around_what_is_stuck() {
    assert_results(
        RunStatus::Indeterminate,
        &[
            ("((? + 1) * 2, 2 + 3)", "((? + 1) * 2, 5)"),
            ("[1 / 0, 2 ** -1, hd([]), 9 ** 9999999]", "[1 / 0, 2 ** -1, hd([]), 9 ** 9999999]"),
            (
                "(if ? then 1 else 2, ? && false, 1 :: ?, lost(2))",
                "(if ? then 1 else 2, ? && false, 1 :: ?, lost(2))",
            ),
            ("case 1 + 1 | 1 => 0 end", "case 2 | … end"),
            ("case (?, 1) | (0, 1) => 0 | _ => 1 end", "case (?, 1) | … end"),
        ],
    );
}

#[test]
fn each_piece_of_a_split_cast_keeps_only_its_own_reasons() {
    for (text, from, to) in [
        ("let f : ? = fun n : Int -> \"s\" in f(true)", "true", "Int"),
        ("let f : ? = fun n : Int -> \"s\" in f(1) *. 2.", "\"s\"", "*."),
        ("let l : ? = [1.5] in hd((l : [Bool]))", "1.5", "Bool"),
        ("let p : ? = (1, \"s\") in let (_, b) : (Int, Bool) = p in b", "\"s\"", "Bool"),
        ("let s : +A(?) = A(1) in case (s : +A(Bool)) | A(b) => b end", "1", "Bool"),
        ("let id : ? = typfun a -> fun x : a -> x in id@<Int>(true)", "true", "Int"),
        ("let x : ? = [1] in x + 1", "[ ]", "+"),
        ("let x : ? = 1 in case x | [] => 0 | _ => 1 end", "1", "[ ]"),
    ] {
        let (_, outcome) = finished(text);
        let cast = &outcome.casts[0];
        assert!(cast.failed, "{text}");
        assert_eq!(
            (&*sources(text, &cast.from.spans), &*sources(text, &cast.to.spans)),
            (from, to),
            "{text}"
        );
    }
}

#[test]
fn a_cast_that_fails_in_a_pattern_shows_in_the_result() {
    let text = "let x : ? = 3 in case x | true => 0 | _ => 1 end";
    assert_results(RunStatus::CastFailure, &[(text, "case 3⟨Int ⇏ Bool⟩ | … end")]);
}

#[test]
fn a_failure_counts_when_the_result_drops_it() {
    assert_results(RunStatus::CastFailure, &[("let n : Int = (true : ?) in 3", "3")]);
}

#[test]
fn an_inserted_cast_is_sliced_by_component_on_either_side() {
    let text = "let g = fun f : (Int -> ?) -> 0 in let h = fun n : Int -> true in g(h)";
    let run = Run::new(text).unwrap();
    let [cast] = run.inserted()[..] else { panic!("{:?}", run.inserted()) };
    assert_eq!(at(text, cast.span), "h");
    let ask = |side, part: &str| {
        let mut query = Query::default();
        query.text = Some(part.into());
        sources(text, &run.cast_slice(cast.id, side, &query).unwrap().spans)
    };
    assert_eq!(ask(CastSide::From, "? -> Bool"), "fun -> true");
    assert_eq!(ask(CastSide::To, "Int -> ?"), "Int ->");
    assert!(run.cast(cast.id + 1).is_err() && run.shrink(cast.id).is_err());
}

#[test]
fn a_history_ends_in_blame() {
    let (run, outcome) = finished("let check : ? = fun n : Int -> n > 0 in check(\"ten\")");
    let history = run.history(outcome.casts[0].id).unwrap();
    let blame = history.blame.unwrap();
    let steps = history.steps.iter().map(|step| &*step.text);
    assert_eq!(blame.party, Party::Context);
    assert_snapshot!(steps.chain([&*outcome.casts[0].message, &blame.text]).collect::<Vec<_>>().join("\n"), @r#"
    A value of type `Int -> Bool` reaches `check : ?`, which takes `?`, so a cast goes here.
    The value with `Int -> Bool ⇒ ?` is bound to `check`.
    The value with `Int -> Bool ⇒ ?` is read from `check`.
    The type of `check` is `?`, but it is used at `? -> ?`, so a cast goes here.
    A value that carries `Int -> Bool ⇒ ?` reaches `? ⇒ ? -> ?`. Together they are `Int -> Bool ⇒ ? -> ?`.
    The type of `"ten"` is `String`, but it is used at `?`, so a cast goes here.
    The value with `String ⇒ ?` is passed as the argument in `check("ten")`.
    The function is called, so `Int -> Bool ⇒ ? -> ?` is split. Its argument is cast backwards: `? ⇒ Int`.
    A value that carries `String ⇒ ?` reaches `? ⇒ Int`. Together they are `String ⇒ Int`. That fails.
    The value `"ten"` arrived, of type `String`, but `Int` was needed.
    The cast `Int -> Bool ⇒ ?` at `check : ?` blames the code that used the function. It passed `String` where `Int` was needed.
    "#);

    let (run, outcome) = finished("let f : ? = fun n -> true in f(1) + 1");
    assert_eq!(run.history(outcome.casts[0].id).unwrap().blame.unwrap().party, Party::Term);
}

fn story(text: &str) -> String {
    let (run, outcome) = finished(text);
    let steps = run.history(outcome.casts[0].id).unwrap().steps;
    steps.iter().map(|step| format!("{} | {}\n", at(text, step.span), step.text)).collect()
}

#[test]
fn a_history_follows_only_the_way_that_its_value_came() {
    assert_snapshot!(story(
        "let id = fun x -> x in let s : ? = \"s\" in let unused = id(s) in let p = (a=id(s), b=1) in p.a + 1"
    ), @r"
    s : ? | A value of type `String` reaches `s : ?`, which takes `?`, so a cast goes here.
    s | The value with `String ⇒ ?` is bound to `s`.
    s | The value with `String ⇒ ?` is read from `s`.
    id(s) | The value with `String ⇒ ?` is passed as the argument in `id(s)`.
    x | The value with `String ⇒ ?` is bound to `x`.
    x | The value with `String ⇒ ?` is read from `x`.
    id(s) | The value with `String ⇒ ?` is returned from `id(s)`.
    a=id(s), b=1 | The value with `String ⇒ ?` becomes part of `a=id(s), b=1`.
    p.a | The value with `String ⇒ ?` is taken out by `p.a`.
    p.a | The type of `p.a` is `?`, but it is used at `Int`, so a cast goes here.
    p.a | A value that carries `String ⇒ ?` reaches `? ⇒ Int`. Together they are `String ⇒ Int`. That fails.
    ");
}

#[test]
fn a_cast_that_recurs_has_the_history_of_the_one_in_the_result() {
    let story = story("let tag = fun n : Int -> (n : ?) in let early = tag(1) in let late = tag(2) in late");
    assert!(story.contains("`tag(2)`") && story.contains("`late`"), "{story}");
    assert!(!story.contains("`tag(1)`") && !story.contains("`early`"), "{story}");
}

#[test]
fn each_occurrence_in_a_result_has_its_own_history() {
    for body in ["(n : ?)", "((n : ?) : Bool)"] {
        let (run, outcome) =
            finished(&format!("let f = fun n : Int -> {body} in let a = f(1) in let b = f(2) in (b, a)"));
        for (nth, (own, other)) in (0..).zip([("`f(2)`", "`f(1)`"), ("`f(1)`", "`f(2)`")]) {
            let steps = run.history_in_result(outcome.casts[0].id, nth).unwrap().steps;
            let story: String = steps.into_iter().map(|step| step.text).collect();
            assert!(story.contains(own) && !story.contains(other), "{story}");
        }
    }
}

#[test]
fn a_long_history_keeps_its_ends_and_counts_the_rest() {
    let story =
        story("let go = fun (n : Int, x) -> if n == 0 then x + 1 else go(n - 1, x) in go(100000, true)");
    assert_eq!(story.lines().count(), 30, "{story}");
    assert!(story.contains("steps are left out") && story.ends_with("That fails.\n"), "{story}");
}

#[test]
fn a_failure_too_late_to_replay_still_has_its_origins() {
    let story =
        story("let go = fun n : Int -> if n == 0 then 0 else go(n - 1) in go(5000000); (true : ?) + 1");
    assert!(story.lines().count() == 3 && story.ends_with("That fails.\n"), "{story}");
}

#[test]
fn comparing_applies_the_casts_that_wait() {
    for text in [
        "let l : ? = [true] in (l : [Int]) == [1]",
        "let p : ? = (1, true) in (1, 2) != (p : (Int, Int))",
        "let s : +A(?) = A(true) in (s : +A(Int)) == (s : +A(Int))",
    ] {
        let casts = finished(text).1.casts;
        assert!(casts[0].failed && casts[0].to_string() == "⟨Bool ⇏ Int⟩", "{text}");
    }
}

#[test]
fn shrinking_keeps_only_what_the_failure_needs() {
    let (run, outcome) =
        finished("let spare = [1, 2] in let add = fun x -> fun y -> x + y in (add(1)(\"one\"), 5)");
    assert_snapshot!(run.shrink(outcome.casts[0].id).unwrap().program, @r#"let ? = ? in let add = fun ? -> fun y -> ? + y in (add(?)("one"), ?)"#);
}

#[test]
fn a_test_reports_its_worst_outcome() {
    let (_, outcome) =
        finished("let f = fun n -> test n < 2 end in f(1); f(2); f(1); test true end; test ? end");
    let verdicts: Vec<Verdict> = outcome.tests.iter().map(|test| test.verdict).collect();
    assert_eq!(verdicts, [Verdict::Fail, Verdict::Pass, Verdict::Indeterminate]);
}

#[test]
fn a_run_time_error_leads_to_its_source() {
    let text = "let n = 0 in [1, 6 / n]";
    let error = finished(text).1.pieces.into_iter().find(|piece| piece.kind == PieceKind::Error).unwrap();
    assert_eq!((at(text, error.span.unwrap()), &*error.message.unwrap()), ("6 / n", "This divides by zero."));
}

const UP_TO: &str = "let up_to = fun n -> if n == 0 then [] else n :: up_to(n - 1) in ";

#[test]
fn deep_recursion_needs_no_native_stack() {
    let zigzag = "let (a : [Int] -> Int, b : [?] -> ?) = (
        fun l -> case l | [] => 0 | h :: t => h + b(t) end,
        fun l -> case l | [] => 0 | h :: t => h + a(t) end) in a(up_to(100000))";
    let nest = "type N = Z + S(N) in let f = fun n -> if n == 0 then Z else S(f(n - 1)) in ";
    assert_results(
        RunStatus::Value,
        &[
            (&format!("{UP_TO}{zigzag}"), "5000050000"),
            (&format!("{nest}f(100000) == f(100000)"), "true"),
            (
                "let f = fun (n, k) -> if n == 0 then k(0) else f(n - 1, fun r -> k(r + 1)) in f(100000, abs)",
                "100000",
            ),
            (&format!("{}7", "let x = 1 in ".repeat(50_000)), "7"),
        ],
    );
    assert!(finished(&format!("{nest}f(100000)")).0.outcome(1_000_000).value.contains("S(Z)"));
}

#[test]
fn casts_do_not_pile_up_on_a_value_that_goes_back_and_forth() {
    let casts_after = |laps: u32| {
        let lap = "let lap = fun (n, l : [(Int, ?)]) -> if n == 0 then l else lap(n - 1, (l : [(?, Int)]))";
        let (_, outcome) = finished(&format!("{lap} in lap({laps}, [(1, 2)])"));
        outcome.pieces.iter().filter(|piece| piece.kind == PieceKind::Cast).count()
    };
    assert_eq!(casts_after(10_000), casts_after(10));
}

#[test]
fn a_large_result_is_cut_short_and_can_be_expanded() {
    let (run, short) = finished(&format!("{UP_TO}up_to(1000)"));
    assert!(short.cut && short.value.ends_with(", …]") && short.value.len() < 300);
    let whole = run.outcome(10_000);
    assert!(!whole.cut && whole.value.ends_with("2, 1]"));
}

#[test]
fn shared_values_do_not_hang_printing_or_comparing() {
    let doubled = "let double = fun (n, v) -> if n == 0 then v else double(n - 1, (v, v)) in ";
    assert!(finished(&format!("{doubled}double(100000, 1)")).1.cut);
    let mut run = Run::new(&format!("{doubled}double(90, 1) == double(90, 1)")).unwrap();
    assert_eq!(run.step(100_000), Pause::Steps);
}

#[test]
fn an_endless_run_stops_at_a_budget_and_can_go_on() {
    let mut run = Run::new("let spin = fun n -> spin(n + 1) in spin(0)").unwrap();
    assert_eq!([run.step(1_000), run.step(1_000)], [Pause::Steps; 2]);
    assert_eq!((run.outcome(10).status, run.outcome(10).steps), (RunStatus::OutOfFuel, 2_000));

    let wide =
        "let wide = fun (n, s) -> if n == 0 then s else wide(n - 1, s ++ s) in let s = wide(20, \"x\") in ";
    let mut run = Run::new(&format!(
        "{wide}let keep = fun n -> if n == 0 then [] else (s ++ \"!\") :: keep(n - 1) in length(keep(300))"
    ))
    .unwrap();
    assert_eq!(run.step(u32::MAX), Pause::Memory);
    assert!(run.allow_more_memory());
    assert_eq!(run.step(u32::MAX), Pause::Finished);
    assert_eq!(run.outcome(10).value, "300");
}

const SUMS: &str = "type Pet = Cat + Dog(Int) in type Dir = Up + Dog in ";

#[test]
fn a_cast_between_sums_fails_on_a_constructor_that_its_target_lacks() {
    let text = format!("{SUMS}let id = fun x -> x in (id(Cat) : Dir)");
    let (run, outcome) = finished(&text);
    let cast = &outcome.casts[0];
    assert_eq!(outcome.value, "Cat⟨Pet ⇏ Dir⟩");
    assert_eq!(run.shrink(cast.id).unwrap().program.matches("Cat").count(), 2);
    let history = run.history(cast.id).unwrap();
    let sides = [&cast.from, &cast.to].map(|end| sources(&text, &end.spans)).join(" | ");
    assert_snapshot!([&*sides, &cast.message, &history.steps.last().unwrap().text, &history.blame.unwrap().text].join("\n"), @r"
    Cat | Dir
    The value `Cat` arrived, of type `Pet`, but `Dir` was needed. `Dir` has no constructor `Cat`.
    `Pet ⇒ Dir` looks at the value's constructor. `Dir` has no constructor `Cat`. That fails.
    The cast `? ⇒ Dir` at `id(Cat)` blames the value that was cast. It gave `Pet` where `Dir` was needed.
    ");

    let outcome = finished(&format!("{SUMS}((Dog(1) : Pet) : ?) : Dir")).1;
    assert!(outcome.casts[0].message.ends_with("In `Dir`, `Dog` holds no value."));
}

#[test]
fn a_cast_between_sums_passes_a_constructor_that_its_target_has_room_for() {
    assert_results(
        RunStatus::Value,
        &[
            ("((A : +A + B) : ?) : +A + C", "A"),
            ("case ((B : +A + B) : ?) : +A + ? | B(_) => 0 | _ => 1 end", "1"),
        ],
    );
}

#[test]
fn work_done_ahead_in_slices_gives_the_same_history_and_shrunk_program() {
    let text =
        "let go = fun (n : Int, x) -> if n == 0 then x + 1 else go(n - 1, x) in (go(50, true), [1, 2])";
    let (run, outcome) = finished(text);
    let id = outcome.casts[0].id;
    let answers = || format!("{:?} {:?}", run.history(id), run.shrink(id));
    let at_once = answers();
    assert!((0..).take_while(|_| !run.prepare_history(id, None, 10).unwrap()).count() > 10);
    assert!((0..).take_while(|_| !run.prepare_shrink(id, 10).unwrap()).count() > 10);
    assert_eq!(answers(), at_once);
}

#[test]
fn tuples_are_extended_and_columns_taken_whether_or_not_their_types_are_known() {
    assert_results(
        RunStatus::Value,
        &[
            ("(w=2, h=3) ... (h=\"tall\", 9)", "(w=2, h=\"tall\", 9)"),
            ("(((w=2, h=3) : ?) ... (h=true, 9)) : (w=Int, h=Bool, Int)", "(w=2, h=true, 9)"),
            ("(() ... (), (() : ?) ... (_=1), (`a b`=1) ... ())", "((), (_=1), (`a b`=1))"),
            (
                "let rows = [(k=1), (k=2)] in (rows.k, (rows : [?]).k, 0 :: (rows : ?).k)",
                "([1, 2], [1, 2], [0, 1, 2])",
            ),
            ("let k = typfun a, b -> fun (x : a, _ : b) -> x in (k : ?)@<Int, Bool>(1, true)", "1"),
            ("(L@<Int, Bool>(1), None@<Int>)", "(L(1), None)"),
        ],
    );
    assert_results(
        RunStatus::Indeterminate,
        &[("((1 : ?) ... (a=1), ? ... (), [(1 : ?)].a)", "(1 ... (a=1), ? ... (), [1.a])")],
    );
}

#[test]
fn a_tuple_that_only_the_run_knows_fails_a_cast_at_its_extension() {
    let text = "let p : ? = (a=1) in (p ... (b=2)) + 1";
    let (run, outcome) = finished(text);
    let cast = &outcome.casts[0];
    assert_eq!((&*cast.to_string(), &*sources(text, &cast.from.spans)), ("⟨(a=?, b=?) ⇏ Int⟩", "..."));
    assert_eq!(run.inserted(), Run::new(text).unwrap().inserted());
    assert!(run.history(cast.id).unwrap().blame.is_some());
}

#[test]
fn a_function_is_shown_with_its_keyword_however_it_was_defined() {
    assert_results(
        RunStatus::Value,
        &[
            ("let add(a, b)(c) : Int = a + b + c in add", "fun a, b -> fun c -> a + b + c"),
            ("let one() = 1 in one", "fun () -> 1"),
            ("(typfun a, b -> 1)@<Int>", "typfun b -> 1"),
            ("(map, hd)", "(map, hd)"),
        ],
    );
}
