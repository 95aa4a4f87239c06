//! Programs that are long, deep or explosive get an answer, or a refusal that names the limit.

use whytype::{Document, Query, Side, Span};

const CHAIN: usize = 100_000;
const DEEP: usize = 500;

/// As much as the WebAssembly module has, and a main thread on Linux or macOS.
const STACK_BYTES: usize = 8 << 20;

/// What a test holds a program to.
#[derive(Debug)]
struct Outcome {
    ty: String,
    codes: Vec<&'static str>,
}

/// Checks `text`, and asks every kind of question at its start, its middle and its end.
fn examine(text: String) -> Result<Outcome, String> {
    let work = move || {
        let document = Document::new(&text).map_err(|refusal| refusal.to_string())?;
        let end = text.len() as u32;
        for offset in [0, end / 2, end] {
            ask_everything(&document, offset);
        }
        let report = document.report();
        if let Some(last) = report.diagnostics.len().checked_sub(1) {
            assert!(document.explain(last as u32).is_some());
        }
        let mut codes: Vec<_> = report.diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
        codes.dedup();
        Ok(Outcome { ty: report.ty, codes })
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join().unwrap()
}

fn ask_everything(document: &Document, offset: u32) {
    let cursor = Span(offset, offset);
    let focus = document.focus(cursor);
    let (mut all, mut second) = (Query::default(), Query::default());
    (all.all, second.alternative) = (Some(true), Some(1));
    for side in [Side::Synthesis, Side::Analysis] {
        for query in [&Query::default(), &all, &second] {
            let slice = document.slice(cursor, side, query).unwrap();
            assert_eq!(slice.focus, focus.span);
            assert!(slice.ty.len() < 100_000, "a type is shown cut short");
            assert!(!document.sliced_program(slice.terms()).program.is_empty());
        }
    }
    assert!(!document.completions(offset).is_empty());
}

#[track_caller]
fn assert_checks(text: String, type_start: &str, codes: &[&str]) {
    let outcome = examine(text).unwrap();
    assert!(outcome.ty.starts_with(type_start) && outcome.codes == codes, "{outcome:?}");
}

/// A test for each `name: program => how its type starts, the codes of its diagnostics`.
macro_rules! answered {
    ($($name:ident: $text:expr => $ty:literal $(, $code:literal)*;)*) => {
        $(#[test]
        fn $name() {
            assert_checks($text, $ty, &[$($code),*]);
        })*
    };
}

/// A test for each `name: program => words of its refusal`.
macro_rules! refused {
    ($($name:ident: $text:expr => $limit:literal;)*) => {
        $(#[test]
        fn $name() {
            let refusal = examine($text).unwrap_err();
            assert!(refusal.contains($limit), "{refusal}");
        })*
    };
}

/// `template` for each of `1..=count`, with `{i}` as the number and `{h}` as the one before.
fn numbered(count: usize, template: &str) -> String {
    let line = |i: usize| template.replace("{i}", &i.to_string()).replace("{h}", &(i - 1).to_string());
    (1..=count).map(line).collect()
}

/// `first`, then `count` definitions that may each use the one before, then `last`, where `{n}` is `count`.
fn series(first: &str, count: usize, template: &str, last: &str) -> String {
    format!("{first}{}{}", numbered(count, template), last.replace("{n}", &count.to_string()))
}

fn nest(levels: usize, open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(levels), close.repeat(levels))
}

mod explosive {
    use super::*;

    fn pairs(last: &str) -> String {
        series(
            "let a0 = 1 in let b0 = true in ",
            60,
            "let a{i} = (a{h}, a{h}) in let b{i} = (b{h}, b{h}) in\n",
            last,
        )
    }

    fn aliases(last: &str) -> String {
        let template =
            "type A{i} = (A{h}, A{h}) in type B{i} = (B{h}, B{h}) in type C{i} = (C{h}, C{h}) in\n";
        series("type A0 = Int in type B0 = ? in type C0 = Bool in ", 60, template, last)
    }

    /// Each arm fixes one of `width` columns, which costs a naive coverage check 2 to that power.
    fn diagonal(width: usize, values: &[&str]) -> String {
        let arm = |column: usize, value: &str| {
            format!("| ({}{value}{}) => 1\n", "_, ".repeat(column), ", _".repeat(width - 1 - column))
        };
        let arms: String =
            values.iter().flat_map(|value| (0..width).map(|column| arm(column, value))).collect();
        format!("case (true{})\n{arms}end", ", true".repeat(width - 1))
    }

    answered! {
        doubling_lets: pairs("a60") => "((((";
        doubling_lets_joined: pairs("if true then a60 else (a59, a59)") => "((((";
        doubling_lets_that_clash: pairs("if true then a60 else b60") => "", "branches";
        doubling_lets_compared: pairs("a60 == a60") => "Bool";
        doubling_lets_matched: pairs("case a60 | (_, (x, _)) => 1 end") => "Int";
        doubling_joins: series("let a0 = 1 in ", 60, "let a{i} = if true then (a{h}, ?) else (?, a{h}) in\n", "a60") => "((((";
        doubling_functions: series("let f0 = 1 in ", 60, "let f{i} = fun x : Int -> (f{h}, f{h}) in\n", "f60") => "Int -> (";
        doubling_instances: series("let d = typfun a -> fun x : a -> (x, x) in type T0 = Int in let v0 = 1 in ", 60,
            "type T{i} = (T{h}, T{h}) in let v{i} = d@<T{h}>(v{h}) in\n", "v60") => "((((";
        doubling_under_a_type_variable: series("(typfun a -> fun x0 : a -> ", 60, "let x{i} = (x{h}, x{h}) in\n", "x60)@<Int>(1)") => "((((";
        doubling_aliases: aliases("fun x : A60 -> x") => "((((";
        doubling_aliases_compared: aliases("fun x : A60 -> let y : B60 = x in y") => "((((";
        doubling_aliases_that_clash: aliases("fun x : A60 -> let y : C60 = x in y") => "((((", "mismatch";
        nested_recursive_functions: format!("{}1{}", numbered(40, "let f{i} = fun x -> (f{i}(x); "), ") in 1".repeat(40)) => "Int";
        nested_recursive_results: nest(40, "let f = fun x -> if x then f(x) else ", "1", " in f(true)") => "Int";
        wide_tuple_pattern: format!("let (x0{}) = (0{}) in x5000", numbered(10_000, ", x{i}"), ", 1".repeat(10_000)) => "Int";
        wide_labelled_tuple: format!("let p : (l0=Int{}) = (l0=0{}) in p.l5000", numbered(10_000, ", l{i}=Int"), numbered(10_000, ", l{i}=1")) => "Int";
        wide_tuples_that_clash_at_the_end: format!("[({0}1), ({0}true)]", "1, ".repeat(5_000)) => "[", "branches";
        wide_shared_branches: series(&format!("let x0 = (1{}) in ", ", 1".repeat(1_000)), 10_000, "let x{i} = if true then x{h} else x0 in\n", "x{n}") => "(Int, ";
        wide_case_with_a_gap: diagonal(60, &["true"]) => "Int", "inexhaustive";
        wide_case_with_spare_arms: diagonal(60, &["true", "false"]) => "Int", "redundant";
        many_number_arms: series("case 0\n", 20_000, "| {i} => {i}\n", "| _ => 0 end") => "Int";
        many_pair_arms: series("case (0, 0)\n", 20_000, "| ({i}, {h}) => {i}\n", "| _ => 0 end") => "Int";
        many_constructor_arms: format!("type T = {} in case C1\n{}end", numbered(20_000, "+ C{i} "), numbered(20_000, "| C{i} => {i}\n")) => "Int";
        many_errors: series("", 20_000, "let x{i} : Int = \"a\" in\n", "1") => "Int", "mismatch";
        recursive_aliases_compared: "type A = (Int, A) in type B = (?, B) in let a : A = ? in let b : B = a in 1".into() => "Int";
    }

    #[test]
    fn aliases_that_are_only_themselves() {
        for definition in
            ["T", "(T)", "rec a -> a", "rec a -> T", "rec a -> rec b -> a", "forall a -> T", "[T]", "T -> T"]
        {
            let text = format!(
                "type T = {definition} in fun x : T -> (x(x); x + 1; x == x; case x | [y] => y end; 1)"
            );
            assert!(examine(text).unwrap().ty.ends_with("Int"), "{definition}");
        }
    }

    #[test]
    fn many_misspelt_names() {
        let outcome = examine(series("", 20_000, "let name{i} = nmae{h} in\n", "1")).unwrap();
        assert_eq!((outcome.ty.as_str(), outcome.codes.len()), ("Int", 1));
    }
}

mod chains {
    use super::*;

    fn chain(link: &str, last: &str) -> String {
        nest(CHAIN, link, last, "")
    }

    answered! {
        lets: series("let x0 = 1 in ", CHAIN, "let x{i} = x{h} in\n", "x{n}") => "Int";
        shadowing_lets: format!("let x = 1 in {}", chain("let x = x in\n", "x")) => "Int";
        aliases: series("type T0 = Int in ", CHAIN, "type T{i} = T{h} in\n", "(1 : T{n}) + 1") => "Int";
        functions: series("let f0 = fun x : Int -> x in ", CHAIN, "let f{i} = fun x -> f{h}(x) in\n", "f{n}(1)") => "Int";
        joins: series("let x0 = 1 in ", CHAIN, "let x{i} = if true then x{h} else 1 in\n", "x{n}") => "Int";
        shared_branches: series("let x0 = [(1, 2)] in ", CHAIN / 5, "let x{i} = if true then x{h} else x{h} in\n", "x{n}") => "[(Int, Int)]";
        parameters: format!("let f = {} in 1", chain("fun x -> ", "1")) => "Int";
        arrows: format!("let f : {} = ? in f", chain("Int -> ", "Int")) => "Int -> Int";
        sequence: chain("1;\n", "true") => "Bool";
        else_if: chain("if true then 1 else\n", "2") => "Int";
        plus: chain("1 + ", "1") => "Int";
        times: chain("1. *. ", "1.") => "Float";
        power: chain("1 ** ", "1") => "Int";
        and: chain("true && ", "true") => "Bool";
        or: chain("true || ", "true") => "Bool";
        equal: chain("true == ", "true") => "Bool";
        concatenate: chain("\"a\" ++ ", "\"a\"") => "String";
        cons: chain("1 :: ", "[]") => "[Int]";
        append: chain("[1] @ ", "[]") => "[Int]";
        pipes: nest(CHAIN, "", "1", " |> abs") => "Int";
        calls: nest(CHAIN, "", "?", "(1)") => "?";
        ascriptions: nest(CHAIN, "", "1", " : Int") => "Int";
        list: format!("[{}]", chain("(1, true), ", "?")) => "[(Int, Bool)]";
        tuple: format!("({})", chain("1, ", "1")) => "(Int, Int";
        mixed: chain("let x = 1 in type T = Int in x; ", "x") => "Int";
        stray_closers: chain(") end ] ", "1") => "", "syntax";
        unfinished_lets: nest(DEEP, "let x = 1\n", "x", "") => "", "syntax";
        four_megabytes: nest(300_000, "let x = 12 in\n", "x", "") => "Int";
        long_tokens: format!("#{0}# let {0} = \"{0}\" in {1}", "a".repeat(1 << 20), "9".repeat(1 << 20)) => "Int";
    }
}

mod nesting {
    use super::*;

    /// For each way to nest, a test that 500 levels are answered and that very many are refused.
    macro_rules! nested {
        ($($name:ident: $around:literal, $open:literal $core:literal $close:literal => $ty:literal;)*) => {
            $(#[test]
            fn $name() {
                let program = |levels| $around.replace("{}", &nest(levels, $open, $core, $close));
                assert_checks(program(DEEP), $ty, &[]);
                assert!(examine(program(CHAIN)).unwrap_err().contains("nested deeper than the limit"));
            })*
        };
    }

    nested! {
        parentheses: "{}", "(" "1" ")" => "Int";
        lists: "{}", "[" "1" "]" => "[[[";
        tuples: "{}", "(1, " "1" ")" => "(Int, (";
        labels: "{}", "(l=" "1" ")" => "(l=(l=";
        sums: "{}", "1 + (" "1" ")" => "Int";
        negations: "{}", "-(" "1" ")" => "Int";
        arguments: "{}", "abs(" "1" ")" => "Int";
        constructors: "type N = Z + S(N) in {}", "S(" "Z" ")" => "";
        several_arguments: "{}", "mod(1, " "1" ")" => "Int";
        several_payloads: "type L = N + C(Int, L) in {}", "C(1, " "N" ")" => "";
        functions: "{}", "(fun x -> " "1" ")" => "? -> ? ->";
        type_functions: "{}", "typfun a -> " "1" "" => "forall";
        definitions: "{}", "let x = " "1" " in x" => "Int";
        function_definitions: "{}", "let f = fun x -> " "1" " in f(1)" => "Int";
        conditions: "{}", "if " "true" " then true else false" => "Bool";
        branches: "{}", "if true then " "1" " else 2" => "Int";
        arms: "{}", "case 1 | _ => " "1" " end" => "Int";
        scrutinees: "{}", "case " "1" " | x => x end" => "Int";
        tests: "{}", "test " "true" " end; true" => "Bool";
        tuple_patterns: "fun {} -> 1", "(_, " "x" ")" => "(?, (";
        labelled_patterns: "let {} = ? in 1", "(k=_, l=" "x" ")" => "Int";
        labelled_types: "let x : {} = ? in 1", "(k=Int, l=" "Int" ")" => "Int";
        list_patterns: "case ? | {} => 1 | _ => 2 end", "[" "x" "]" => "Int";
        constructor_patterns: "type N = Z + S(N) in case Z | {} => 1 | _ => 2 end", "S(" "Z" ")" => "Int";
        several_payload_patterns: "type L = N + C(Int, L) in case N | {} => 1 | _ => 2 end", "C(1, " "N" ")" => "Int";
        sum_types: "let x : {} = ? in 1", "+A(Int, " "Int" ")" => "Int";
        list_types: "let x : {} = [] in x", "[" "Int" "]" => "[[[";
        argument_types: "let x : {} = ? in x", "(" "Int" " -> Int)" => "(((";
        result_types: "let x : {} = ? in x", "(Int -> " "Int" ")" => "Int -> Int";
        forall_types: "let x : {} = ? in x", "forall a -> " "a" "" => "forall";
        recursive_types: "let x : {} = ? in x", "rec a -> " "[a]" "" => "rec";
    }

    /// These nest with no brackets, so either outcome is fair, as long as there is one.
    #[test]
    fn deep_without_brackets() {
        let growing = |last| {
            series("let a0 = 1 in let b0 = ? in ", 5_000, "let a{i} = [a{h}] in let b{i} = [b{h}] in\n", last)
        };
        for text in [
            nest(CHAIN, "!", "true", ""),
            nest(CHAIN, "- ", "1", ""),
            nest(CHAIN, "", "?", ".l"),
            nest(CHAIN, "", "?", "@<Int>"),
            format!("case [] | {} => 1 | _ => 2 end", nest(CHAIN, "_ :: ", "_", "")),
            format!("case [] | [{}] => 1 | _ => 2 end", nest(CHAIN, "1, ", "_", "")),
            format!("fun {} -> 1", nest(CHAIN, "", "x", " : Int")),
            growing("a{n}"),
            growing("if true then a{n} else b{n}"),
            growing("a{n} == a{n}"),
        ] {
            if let Err(refusal) = examine(text) {
                assert!(refusal.contains("limit of"), "{refusal}");
            }
        }
    }
}

mod refusals {
    use super::*;

    #[test]
    fn too_much_work_for_one_slice() {
        let wide = format!("(1{})", ", 1".repeat(1_000));
        let first = format!("let y = {wide} in let x0 = {wide} in ");
        let text = series(&first, 10_000, "let x{i} = if true then x{h} else y in\n", "x{n}");
        let (document, end) = (Document::new(&text).unwrap(), text.len() as u32);
        assert!(document.report().ty.starts_with("(Int, "));
        let refusal = document.slice(Span(end, end), Side::Synthesis, &Query::default()).unwrap_err();
        assert!(refusal.to_string().contains("limit of 4000000 steps"), "{refusal}");
        assert_eq!(document.slice(Span(9, 10), Side::Synthesis, &Query::default()).unwrap().ty, "Int");
    }

    refused! {
        too_long: " ".repeat((8 << 20) + 1) => "limit of 8 MB";
        unclosed_brackets: "([".repeat(CHAIN) => "limit of 1000 levels";
        too_deep_a_type: series("let a0 = 1 in let b0 = ? in ", 3_000, "let a{i} = [a{h}] in let b{i} = [b{h}] in\n", "[a{n}, b{n}]") => "limit of 2000 levels";
    }
}
