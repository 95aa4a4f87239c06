//! Inferred types, their slices, conflicts and annotations, as a student sees them.

mod common;

use common::{draw, marked};
use whytype::{Document, Query, Span};

fn document(text: &str) -> Document {
    Document::new(text).unwrap()
}

fn each(programs: &[&str], show: impl Fn(&str) -> String) -> String {
    programs.iter().map(|text| format!("{text}\n{}\n", show(text))).collect()
}

#[test]
fn names() {
    let programs = [
        "let total = fun prices -> case prices | [] => 0 | p :: rest => p + total(rest) end in total",
        "let compose = fun (f, g) -> fun x -> f(g(x)) in compose(string_length, string_of_int)",
        "let id = fun x -> x in let both = (id(1), id(true)) in both",
        "fun y -> let same = fun x -> x == y in same(1)",
        "let (even, odd) = (fun n -> n == 0 || odd(n - 1), fun m -> m != 0 && even(m - 1)) in even",
        "let lens = map([\"a\"], string_length) in let big = find_opt(lens, fun n -> n > 1) in big",
        "type Tree(t) = Leaf + Node(Tree(t), t) in let top(tree) = case tree | Leaf => None | Node(_, v) => Some(v) end in top",
        "type Maybe = None + Some(Int) in fun xs -> case hd_opt(xs) | Some(n) => n | None => 0 end",
        "type Point = (Int, Int) in let norm : Point -> Int = ? in fun p -> norm(p) + fst(p)",
        "let add = fun (a, b) -> a + b in let next = add(_, 1) in next",
        "fun w -> let row = (name=w ++ \"!\", w=w) ... (size=length([w])) in let ws = [row].w in row.w",
        "let tag = typfun a -> fun (x : a, y) -> (y, x) in let pair = tag@<Int>(1, \"s\") in pair",
        "fun (p, q) -> (p.x + 1, q ... (y=1))",
        "fun (any : ?, xs : [?], y) -> case xs | h :: t => (h + 1, h ++ any, y :: t, hd(t) +. 1.0) end",
        "let f = fun (x, y) -> (x + 1, !x, y ++ \"\") in let g = f(true, \"a\") in g",
    ];
    let shown = each(&programs, |text| {
        let row = |name: whytype::InferredName| {
            format!(
                "    {} : {}{}\n",
                name.name,
                name.ty,
                name.note.map_or(String::new(), |note| format!("  ({note})"))
            )
        };
        document(text).infer().names.into_iter().map(row).collect()
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn slices() {
    let total = "let ⟦total⟧ = fun prices -> case prices | [] => 0 | p :: rest => p + total(rest) end in 1";
    let swap = "let ⟦swap⟧ = fun (x, y) -> (y, x) in swap(1, 2)";
    let questions = [
        (total, "[Int] -> Int"),
        (total, "[?] -> ?"),
        (total, "[Int] -> ?"),
        (total, "? -> Int"),
        (swap, "(a, ?) -> ?"),
        ("let shout = fun s -> s ++ \"!\" in let twice = fun ⟦w⟧ -> shout(shout(w)) in twice", "String"),
        ("let ⟦lens⟧ = map([\"a\", \"bc\"], string_length) in lens", "[Int]"),
        ("type Shape = Dot + Disc(Float) in fun ⟦r⟧ -> Disc(r)", "Float"),
        ("fun ⟦y⟧ -> let same = fun x -> x == y in same(1)", "Int"),
    ];
    let show = |&(text, asked): &(&str, &str)| {
        let ((document, span), mut query) = (marked(text), Query::default());
        query.text = Some(asked.into());
        let slice = document.inferred_slice(span, &query).unwrap();
        let program = document.sliced_program(slice.terms()).program;
        format!("{} of {}\n{}    {program}\n\n", slice.query, slice.ty, draw(&document, &slice.spans))
    };
    insta::assert_snapshot!(questions.iter().map(show).collect::<String>());
}

#[test]
fn all_sources_are_every_use_that_agrees() {
    let ((document, span), mut query) =
        (marked("fun ⟦n⟧ -> (n + 1, abs(n), n == 2, true)"), Query::default());
    query.all = Some(true);
    let slice = document.inferred_slice(span, &query).unwrap();
    assert_eq!(document.sliced_program(slice.terms()).program, "fun n -> (n + ?, abs(n), n == 2, ?)");
}

#[test]
fn conflicts() {
    let programs = [
        "let double = fun n -> n * 2 in double(\"4\")",
        "fun x -> (x ++ \"a\", x + 1, x * 2, x - 1)",
        "fun x -> (x + 1, x * 2, x ++ \"a\", x - 1)",
        "let double = fun n -> n * 2 in let total = fun ps -> case ps | [] => 0 | p :: rest => double(rest) + total(rest) end in total",
        "map([true], fun n -> n + 1)",
        "let pad = fun (text, width) -> string_length(text) + width in pad(8, \"menu\")",
        "let add = fun a -> fun b -> a + b in add(1, 2)",
        "let pair = fun a -> fun b -> [a + 1, b] in let id = fun v -> v in length(id(pair)(1, 2))",
        "let area = fun (w, h) -> w * h in let id = fun v -> v in id(area)(1)(2)",
        "let first = fun xs -> hd(xs) + 1 in let words = [\"a\"] in first(words)",
        "type Pet = Cat + Dog in type Dir = Up + Down in let go = fun d -> case d | Up => 1 | Down => 2 end in go(Cat)",
        "fun xs -> hd_opt(xs) + 1",
        "fun y -> let same = fun x -> x == y in (same(1), same(\"a\"))",
        "fun xs -> let start = [] in\nlet step = fun (sum, x) -> sum + x in\nfold_left(xs, step, start)",
        "fun u -> let n = 3 in let id = fun v -> v in (id(n) + 1, id(n) * 2, id(n) ++ \"a\")",
        "fun p -> (p + 1, p * 2, case p | (a, b) => a end)",
        "let repeat = fun (f, n) -> f(n) in\nfun x -> let step = fun v -> (v, true) in repeat(step(x), x)",
        "fun xs -> let step = fun (sum, x) -> [sum + x] in fold_left(xs, step, 0)",
        "let size = (w=1, h=2) in int_mod(hd([size]))",
        "fun xs -> xs :: xs",
        "fun f -> f(f)",
        "let loop = fun (f, b) -> let (next, more) = f(b) in if more then loop(f)(next) else next in loop",
        "let count = fun n -> if n == 0 then [] else [count(n - 1)] in count",
    ];
    let shown = each(&programs, |text| {
        let document = document(text);
        assert_eq!(document.conflicts().len(), 1, "{text}");
        let conflict = document.explain_conflict(0).unwrap();
        let (Span(start, end), diagnostic) = (conflict.diagnostic.span, conflict.diagnostic);
        let marked = &text[start as usize..end as usize];
        let sides = conflict
            .sides
            .iter()
            .map(|side| format!("  {} of {}\n{}", side.query, side.ty, draw(&document, &side.spans)));
        let program = document.sliced_program(&document.conflict_terms(0).unwrap()).program;
        format!(
            "at {start}, on {marked}\n{}\n{}\n{}  {program}\n",
            diagnostic.message,
            diagnostic.hint.unwrap(),
            sides.collect::<String>()
        )
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn nothing_conflicts_through_a_written_unknown_or_an_error() {
    for text in [
        "fun x : ? -> (x + 1, x ++ \"s\")",
        "let double = fun n -> n * 2 in double(\"4\" : ?)",
        "let xs : [?] = [\"p\", false] in (hd(xs) + 1, hd(xs) ++ \"\")",
        "fun f : (? -> Int) -> (f(1), f(\"a\"))",
        "fun x : ? -> case x | [] => 0 | 1 => 1 | y => y + string_length(y) end",
        "fun p : (?, Int) -> let (a, _) = p in (!a, -a)",
        "type Any = ? in fun x : Any -> (x + 1, !x)",
        "type Cell = +Cell(?) in fun c -> case c | Cell(v) => (v + 1, !v, Cell(\"a\")) end",
        "let none : Option(?) = None in (none == Some(1), none == Some(true))",
        "let next = fun (a, b) -> a + 1 in let id = fun v -> v in next(id((x=1, y=2)))",
        "fun c -> if c then 1 else \"a\"",
        "fun x -> (x + 1, nope(x), [1, \"a\"], 1 == true)",
    ] {
        assert_eq!(document(text).conflicts().first().map(|it| &it.message), None, "{text}");
    }
}

#[test]
fn conflicts_are_numbered_after_the_report_and_leave_it_alone() {
    let document = document("(fun x -> (x + 1, !x), nope)");
    assert_eq!((document.report().diagnostics.len(), document.conflicts().len()), (1, 1));
    assert!(document.explain(1).is_none() && document.explain_conflict(1).is_none());
    let side =
        |diagnostic, side| document.explain_side(diagnostic, side, &Query::default()).map(|it| it.query);
    assert_eq!([side(1, 0), side(1, 1)], [Ok("Int".into()), Ok("Bool".into())]);
    assert_eq!(side(2, 0).unwrap_err().to_string(), "Diagnostic 2 has no side 0.");
}

#[test]
fn annotations() {
    let programs = [
        "let double = fun n -> n * 2 in double",
        "let apply = fun (f, x) -> f(x + 1) in let id = fun v -> v in let one = apply(id, 0) in one",
        "let rev = fun xs -> case xs | [] => [] | h :: t => rev(t) @ [h + 1] end in rev",
        "let pick(c)(a, b) = if c then a + 1 else b in let first(xs) = hd(xs ++ \"\" :: []) in let inc(n) : Int = n + 1 in pick",
        "let wrap(n) = map([n + 1], abs) in wrap",
        "let r = (type T = A + B in fun v -> case v | A => 1 | B => 2 end) in fun w -> r(w)",
        // Each of these would be an error once the type is known.
        "fun (xs, n) -> case xs | h :: _ => h + n end",
        "fun (f, g, n) -> (f(n + 1), f == g)",
    ];
    let shown = each(&programs, |text| {
        let mut written = text.to_owned();
        for edit in document(text).annotations().iter().rev() {
            written.insert_str(edit.span.0 as usize, &edit.text);
        }
        written + "\n"
    });
    insta::assert_snapshot!(shown);
}

#[test]
fn a_term_has_an_inferred_type_only_where_that_is_news() {
    let inferred = |text| {
        let (document, span) = marked(text);
        document
            .inferred(span)
            .map(|it| (it.ty, it.edits.into_iter().map(|edit| edit.text).collect::<String>()))
    };
    assert_eq!(inferred("fun n -> ⟦n⟧ + 1"), Some(("Int".into(), " : Int".into())));
    assert_eq!(inferred("⟦fun v -> v⟧"), Some(("a -> a".into(), String::new())));
    assert_eq!(inferred("1 + ⟦?⟧"), Some(("Int".into(), String::new())));
    assert_eq!(inferred("fun n -> ⟦n + 1⟧"), None);
    assert_eq!(inferred("fun ⟦n⟧ : ? -> n + 1"), None);
}
