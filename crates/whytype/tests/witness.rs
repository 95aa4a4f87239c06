//! The search for a failing input: what it finds, what it must not report, and when it may say "none".

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use whytype::{Run, RunStatus, Search, Witness, WitnessReason, WitnessStatus};

/// Searches within `steps`, and holds any witness to an ordinary run and to its edits.
fn search_within(text: &str, diagnostic: Option<u32>, steps: u32) -> Witness {
    let mut search = Search::new(text, diagnostic).unwrap();
    search.step(steps);
    let witness = search.witness();
    if let Some(program) = &witness.program {
        let mut run = Run::new(program).unwrap();
        run.step(1_000_000);
        assert_eq!(run.outcome(100).status, RunStatus::CastFailure, "{program}");
        let mut units: Vec<u16> = text.encode_utf16().collect();
        for edit in witness.edits.iter().rev() {
            units.splice(edit.span.0 as usize..edit.span.1 as usize, edit.text.encode_utf16());
        }
        assert_eq!(&String::from_utf16(&units).unwrap(), program);
    }
    witness
}

fn search(text: &str) -> Witness {
    search_within(text, None, 4_000_000)
}

#[track_caller]
fn assert_calls(cases: &[(&str, &str)]) {
    for (text, call) in cases {
        let witness = search(text);
        assert_eq!(witness.call.as_deref(), Some(*call), "{text}: {}", witness.message);
    }
}

#[track_caller]
fn assert_reason(reason: WitnessReason, texts: &[&str]) {
    for text in texts {
        let witness = search(text);
        assert_eq!(witness.reason, Some(reason), "{text}: {}", witness.message);
    }
}

#[test]
fn finds_the_smallest_call() {
    assert_calls(&[
        ("let digits : Int -> [Int] = fun n -> if n <= 0 then 0 else [n] in ?", "digits(0)"),
        ("let f = fun n -> if n == 4711 then n ++ \"\" else \"\" in ?", "f(4711)"),
        ("let f = fun s -> case s | \"é😀\" => s + 1 | _ => 0 end in ?", "f(\"é😀\")"),
        ("let sum = fun l -> case l | [] => [] | h :: t => h + sum(t) end in ?", "sum([0])"),
        ("let f = fun (a, b) -> fun c -> if a && !b then c +. a else c in ?", "f(true, false)(0.0)"),
        (
            "type T = A + B(T, Int) in let f : T -> Int = fun t -> case t | B(B(_, n), _) => [n] | _ => 0 end in ?",
            "f(B(B(A, 0), 0))",
        ),
        ("let f : forall a -> a -> Int = typfun a -> fun x -> x in ?", "f@<String>(\"\")"),
        ("let f : (Int -> Bool) -> Int = fun g -> if g(1) then 0 else \"\" in ?", "f(fun _ -> false)"),
        ("let f : (n=Int, b=Bool) -> Int = fun r -> if r.b then r.b else 0 in ?", "f(n=0, b=true)"),
        ("type T = A + B in type U = A + C in let f : T -> U = fun t -> (t : ?) in ?", "f(B)"),
        ("let f = fun xs : [String] -> map(xs, fun n : Int -> n) in ?", "f([\"\"])"),
        ("let f(o : Option(Bool)) : Int = case o | Some(b) => b | None => 0 end in ?", "f(Some(true))"),
        ("let f(rows : [(`a b`=Int)]) : String = hd(rows.`a b`) in ?", "f([(`a b`=0)])"),
        ("let f(p : (_=Int)) : Int = p ... p in ?", "f(_=0)"),
        (
            "let f : forall a, b -> (a, b) -> a = typfun a, b -> fun (_, y) -> y in ?",
            "f@<Int>@<String>(0, \"\")",
        ),
        ("let f = fun x -> let a : Int = x in let b : String = x in 0 in ?", "f(0)"),
    ]);
}

#[test]
fn keeps_all_of_the_students_code() {
    let program = |text| search(text).program.unwrap();
    assert_eq!(program("let f = fun x -> x + !x in ?"), "let f = fun x -> x + !x in f(0)");
    assert_eq!(program("let f = fun x -> !1 in\n  7"), "let f = fun x -> !1 in\n  let _ = f(0) in\n  7");
    assert_eq!(
        program("let f = fun x -> !1 in let f = 2 in ?"),
        "let f = fun x -> !1 in let _ = f(0) in let f = 2 in ?"
    );
    assert_eq!(program("let f = fun x -> !1"), "let f = fun x -> !1 in\nf(0)");
    assert_eq!(program("let f = fun x -> !1 in f"), "let f = fun x -> !1 in f(0)");
    assert_eq!(program("fun x -> !1"), "let result = fun x -> !1 in\nresult(0)");
    assert_eq!(program("let f = fun x -> !1 in f(3)"), "let f = fun x -> !1 in f(3)");
}

#[test]
fn forces_the_casts_inside_a_result() {
    assert_calls(&[
        ("let f : [Int] -> [String] = fun l -> l in ?", "case f([0]) | [_] => () | _ => ? end"),
        ("let f : (Int, Int) -> (Int, Bool) = fun p -> p in ?", "let (_, _) = f(0, 0) in ()"),
        ("let p = (1, fun x -> !1) in ?", "(let (_, inner) = p in inner)(0)"),
        (
            "type A = +C(Int) in type B = +C(Bool) in let f : A -> B = fun a -> a in ?",
            "case f(C(0)) | C(_) => () | _ => ? end",
        ),
    ]);
}

#[test]
fn a_loop_does_not_starve_other_inputs() {
    assert_calls(&[
        ("let f : Int -> Int = fun n -> if n < 9 then f(n) else true in ?", "f(9)"),
        ("let f = fun x -> !1 in let spin = fun x -> spin(x) in spin(0)", "f(0)"),
        ("let f : Int -> Int = fun n -> if n < 20000 then f(n + 1) else true in ?", "f(20000)"),
    ]);
}

#[test]
fn never_blames_its_own_input() {
    for text in [
        "let f = fun (c, x) -> if c then x + 1 else string_length(x) in ?",
        "let f = fun (x, y) -> if x == y then x ++ y else y in ?",
        "let f = fun (x, y) -> if x == y then string_length(y) else 0 in ?",
        "let f = fun l -> case l | [a, b] => if a then b + 1 else 0 | _ => 0 end in ?",
        "let g : [Int] -> Int = fun l -> length(l) in let f = fun x -> g(x) + hd(x) in ?",
        "let map = fun (f, l) -> case l | [] => [] | h :: t => f(h) :: map(f, t) end in ?",
        "type A = +C(Int) in let g = fun a : A -> case a | C(n) => n end in
         type B = +C(Bool) in let f = fun x -> g(x) in ?",
    ] {
        assert_eq!(search(text).call, None, "{text}");
    }
}

#[test]
fn says_none_only_with_a_reason() {
    assert_reason(
        WitnessReason::Unreachable,
        &[
            "",
            "let f : [Int] -> Int = fun l -> case l | [] => 0 | h :: t => h + f(t) end in ?",
            "let _ = fun x -> !1 in ?",
            "let f = fun x -> let unused = fun y -> !1 in 0 in ?",
            "let f = fun x -> if false then !1 else true in ?",
            "type T = A + B(Int) in let f : T -> Int = fun t -> case t | B => true | A => 0 end in ?",
            "let f : Int -> Int = fun n -> case n | Nope => 0 | _ => true end in ?",
        ],
    );
    assert_reason(
        WitnessReason::Exhausted,
        &["let f : Bool -> Int = fun b -> if b && !b then \"\" else 0 in ?", "let f = fun x -> x + 1 in ?"],
    );
    assert_reason(
        WitnessReason::Unfinished,
        &[
            "let f : Int -> Int = fun n -> if n * n == 152399025 then true else 0 in ?",
            "let f : Bool -> Int = fun b -> f(b) + true in ?",
        ],
    );
}

#[test]
fn looks_for_the_cast_of_the_error_asked_about() {
    let text = "let f : Int -> Int = fun n -> case n | 0 => true | 1 => \"\" | _ => 0 | 2 => 0. end in f(0)";
    let about = |diagnostic| search_within(text, Some(diagnostic), 4_000_000);
    assert_eq!((about(0).status, about(0).call), (WitnessStatus::Found, None));
    assert_eq!(about(1).call.as_deref(), Some("f(1)"));
    assert_eq!(about(1).cast.unwrap().from.ty, "String");
    assert_eq!(about(3).reason, Some(WitnessReason::Unreachable));
    assert_eq!(
        Search::new(text, Some(4)).unwrap_err().to_string(),
        "There is no diagnostic 4: the program has 4."
    );

    let branches = "let f = fun b -> let x = if b then 1 else \"\" in x + 1 in ?";
    assert_eq!(search_within(branches, Some(0), 4_000_000).call.as_deref(), Some("f(false)"));
}

#[test]
fn slices_do_not_change_the_answer() {
    let text = "let f = fun l -> case l | [1, 2, x] => !1 | _ => true end in ?";
    let mut sliced = Search::new(text, None).unwrap();
    while !sliced.step(1).finished {}
    let whole = search(text);
    assert_eq!((sliced.witness().tried, sliced.witness().program), (whole.tried, whole.program));
}

fn body() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["a", "b", "a", "b", "true", "false", "1", "?", "[]", "nope"]);
    leaf.prop_map(String::from).prop_recursive(3, 12, 3, |inner| {
        (0..9, inner.clone(), inner.clone(), inner).prop_map(|(form, x, y, z)| match form {
            0 | 1 => format!("(if {x} then {y} else {z})"),
            2 => format!("({x} && {y})"),
            3 => format!("({x} : ?)"),
            4 => format!("({x}, {y})"),
            5 => format!("(case {x} | true => {y} | _ => {z} end)"),
            6 => format!("(let (a, _) = {x} in {y})"),
            7 => format!("(let g = fun b -> {x} in {y})"),
            _ => format!("(let g = fun b -> {x} in g({y}))"),
        })
    })
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    /// Two Booleans are few enough to run every call by hand.
    #[test]
    fn agrees_with_trying_every_input(body in body()) {
        let definition = format!("let f = fun (a : Bool, b : Bool) -> {body} in ");
        let fails = ["true, true", "true, false", "false, true", "false, false"].iter().any(|arguments| {
            let mut run = Run::new(&format!("{definition}f({arguments})")).unwrap();
            run.step(100_000);
            run.outcome(100).status == RunStatus::CastFailure
        });
        let witness = search(&format!("{definition}?"));
        let is_forced = witness.call.as_ref().is_some_and(|call| call.starts_with("let "));
        let expected = if fails || is_forced { WitnessStatus::Found } else { WitnessStatus::None };
        prop_assert_eq!(witness.status, expected);
    }
}

#[test]
fn a_slice_ends_in_the_middle_of_a_long_run() {
    let mut search =
        Search::new("let f : Bool -> Int = fun b -> if b || !b then f(b) else true in ?", None).unwrap();
    let mut spent = 0;
    while spent < 200_000 {
        let before = std::mem::replace(&mut spent, search.step(1_000).steps);
        assert!((1..5_000).contains(&(spent - before)));
    }
}

#[test]
fn shows_a_conflict_going_wrong() {
    let about = |text, diagnostic| search_within(text, Some(diagnostic), 2_000_000);
    let as_it_stands = about("let double = fun n -> n * 2 in double(\"4\")", 0);
    assert_eq!((as_it_stands.status, as_it_stands.call), (WitnessStatus::Found, None));

    let two = "let no = fun b -> !b in let neg = fun n -> -n in \
        let f = fun k -> case k | 1 => no(k) | 2 => neg(\"\") > 0 | _ => true end in ?";
    assert_eq!([about(two, 0).call.unwrap(), about(two, 1).call.unwrap()], ["f(1)", "f(2)"]);
    assert_eq!(
        Search::new(two, Some(2)).unwrap_err().to_string(),
        "There is no diagnostic 2: the program has 2."
    );

    for (text, call) in [
        // Only inference knows what the inputs are that this run does not need.
        (
            "let neg = fun n -> -n in let f = fun (b, s, l) -> if b then neg(\"\") else string_length(s) + length(l) in ?",
            "f(true, \"\", [])",
        ),
        // Each run needs only one of the two types.
        ("let f = fun (c, x) -> if c then x + 1 else string_length(x) in ?", "f(true, \"\")"),
    ] {
        assert_eq!(about(text, 0).call.as_deref(), Some(call), "{text}");
    }
}
