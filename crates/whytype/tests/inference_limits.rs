//! Inference answers for programs that are long, deep or explosive.

use whytype::{Document, Inferred, InferredName, Query, Span};

/// As much as the WebAssembly module has.
const STACK_BYTES: usize = 8 << 20;

fn with_document(text: String, test: impl FnOnce(&Document) + Send + 'static) {
    let work = move || test(&Document::new(&text).unwrap());
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join().unwrap();
}

/// `line` for 1 to `count`, with `$` for the number and `%` for the one before.
fn numbered(count: usize, line: &str) -> String {
    (1..=count).map(|at| line.replace('$', &at.to_string()).replace('%', &(at - 1).to_string())).collect()
}

/// The type of the term that `code` starts with.
fn inferred(document: &Document, code: &str) -> Inferred {
    let start = document.text().find(code).unwrap() as u32;
    document.inferred(Span(start, start + 1)).unwrap()
}

fn name<'a>(names: &'a [InferredName], wanted: &str) -> &'a InferredName {
    names.iter().find(|name| name.name == wanted).unwrap()
}

#[test]
fn a_conflict_at_the_end_of_a_long_chain_is_traced_to_its_start() {
    let chain = numbered(10_000, "let f$ = fun x -> f%(x) in\n");
    with_document(format!("let f0 = fun n -> n * 2 in {chain} f10000(\"4\")"), |document| {
        let conflict = document.explain_conflict(0).unwrap();
        let Span(start, end) = conflict.diagnostic.span;
        assert_eq!(&document.text()[start as usize..end as usize], "\"4\"");
        assert!(conflict.sides[1].spans.iter().any(|lit| lit.span == Span(20, 21)), "the `*` is lit");
        let sliced = document.sliced_program(&document.conflict_terms(0).unwrap()).program;
        assert_eq!(Document::new(&sliced).unwrap().conflicts().len(), 1);
        let last = document.text().rfind("f10000 =").unwrap() as u32;
        assert_eq!(
            document.inferred_slice(Span(last, last + 1), &Query::default()).unwrap().ty,
            "Int -> Int"
        );
    });
}

#[test]
fn many_conflicts_are_each_explained() {
    let double = "let double = fun n -> n * 2 in";
    let calls = format!("{double} {} 0", numbered(2_000, "let v$ = double(\"$\") in\n"));
    let functions = format!("({} ?)", numbered(2_000, "fun x -> (x + $, !x),\n"));
    for text in [calls, functions] {
        with_document(text, |document| {
            for position in [0, 1_000, 1_999] {
                let sides = document.explain_conflict(position).unwrap().sides;
                assert!(sides.iter().all(|side| (1..30).contains(&side.spans.len())));
            }
            assert!(document.explain_conflict(2_000).is_none());
        });
    }
}

#[test]
fn among_many_conflicts_a_long_trail_is_cut_but_keeps_its_source() {
    let chain = numbered(2_000, "let f$ = fun x -> f%(x) in f$(\"4\");\n");
    with_document(format!("let f0 = fun n -> n * 2 in {chain} 0"), |document| {
        let expected = &document.explain_conflict(1_999).unwrap().sides[1];
        assert!(expected.spans.len() < 5_000 && expected.spans.iter().any(|lit| lit.span == Span(20, 21)));
    });
}

#[test]
fn types_that_explode_stay_unknown_and_the_rest_is_inferred() {
    let squares = format!("let t0 = fun x -> (x, x) in {}", numbered(60, "let t$ = fun x -> t%(t%(x)) in "));
    let doubles = format!("fun t0 -> {}", numbered(60, "let t$ = (t%, t%) in "));
    let copies = format!("let t0 = [] in {}", numbered(60, "let t$ = (t%, t%) in "));
    for text in [squares, doubles, copies] {
        with_document(text + "let next = fun n -> n + 1 in next", |document| {
            let names = document.infer().names;
            assert!(name(&names, "t1").note.is_none() && !name(&names, "t1").ty.contains('?'));
            assert_eq!(name(&names, "t60").ty, "?");
            assert!(name(&names, "t60").note.as_ref().unwrap().contains("limit is 1000"));
            assert_eq!(name(&names, "next").ty, "Int -> Int");
        });
    }
}

#[test]
fn a_large_type_is_copied_only_so_often() {
    let wide = format!("let wide = fun x -> ({} x) in", "x, ".repeat(900));
    let uses = numbered(400, "let u$ = wide($) in\n");
    with_document(
        format!("{wide} {uses} let next = fun n -> n + 1 in let two = next(1) in fun v -> next(v)"),
        |document| {
            assert!(inferred(document, "u1 =").ty.starts_with("(Int, Int"));
            assert!(inferred(document, "u400 =").note.is_some());
            assert_eq!(inferred(document, "v ->").ty, "Int");
        },
    );
}

#[test]
fn wide_types_are_taken_apart_only_so_often() {
    let wide =
        format!("type Wide = ({} last=?) in fun (p : Wide, f : (Wide -> Int)) ->", numbered(900, "l$=?, "));
    let uses = format!("{wide} fun x -> ({} x + 1)", "f(p), p.last, p ... (k=x), ".repeat(300));
    with_document(uses, |document| {
        assert!(document.conflicts().is_empty());
        assert_eq!(inferred(document, "x + 1").ty, "Int");
    });
}

#[test]
fn long_chains_take_no_stack() {
    let long = 20_000;
    let sum = format!("fun x -> x{}", " + x".repeat(long));
    let conses = format!("fun x -> {} [1]", "x :: ".repeat(long));
    let parameters = format!("fun x -> {} x + 1", numbered(long, "fun p$ -> "));
    let calls = format!("fun x -> fun f -> f(x + 1){}", "(x)".repeat(long));
    for text in [sum, conses, parameters, calls] {
        with_document(text, |document| {
            assert_eq!(document.inferred(Span(4, 5)).unwrap().ty, "Int");
            assert_eq!(document.inferred_slice(Span(4, 5), &Query::default()).unwrap().ty, "Int");
        });
    }
}
