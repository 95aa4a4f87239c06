//! What the marker says of answers. In a program, `⟦…⟧` is the focus and `‹…›` a pick.

use insta::assert_snapshot;
use whytype::{About, Attempt, Document, Feedback, Help, Query, Span, Task};

/// The text without its marks, its focus and its picks.
fn read(marked: &str) -> (Document, Span, Vec<Span>) {
    let (mut text, mut focus, mut picks, mut start) = (String::new(), Span(0, 0), Vec::new(), 0);
    for character in marked.chars() {
        let here = text.encode_utf16().count() as u32;
        match character {
            '⟦' => focus.0 = here,
            '⟧' => focus.1 = here,
            '‹' => start = here,
            '›' => picks.push(Span(start, here)),
            _ => text.push(character),
        }
    }
    (Document::new(&text).unwrap(), focus, picks)
}

fn show(document: &Document, written: &str, feedback: Feedback) -> String {
    let cut = |text: &str, Span(start, end): Span| text[start as usize..end as usize].to_owned();
    let mut shown = format!("{}: {}", if feedback.right { "right" } else { "not yet" }, feedback.message);
    shown.extend(feedback.culprit.map(|span| format!("\nculprit: {}", cut(document.text(), span))));
    shown.extend(feedback.ringed.map(|span| format!("\nringed: {}", cut(written, span))));
    let lit = feedback.has.iter().chain(&feedback.expected).map(|lit| cut(document.text(), lit.span));
    let lit = lit.collect::<Vec<_>>().join(" ");
    if feedback.right || lit.is_empty() { shown } else { format!("{shown}\nlit: {lit}") }
}

fn why(about: About, query: Option<&str>, marked: &str) -> String {
    let (document, span, picks) = read(marked);
    let (mut asked, mut attempt) = (Query::default(), Attempt::default());
    (asked.text, attempt.picks) = (query.map(String::from), Some(picks));
    match document.mark(&Task::Why { span, about, query: asked }, &attempt) {
        Ok(feedback) => show(&document, "", feedback),
        Err(error) => format!("refused: {error}"),
    }
}

fn has(marked: &str) -> String {
    why(About::Has, None, marked)
}

fn what_type(marked: &str, written: &str) -> String {
    typed(About::Has, marked, written)
}

fn typed(about: About, marked: &str, written: &str) -> String {
    let (document, span, _) = read(marked);
    let mut attempt = Attempt::default();
    attempt.written = Some(written.into());
    show(&document, written, document.mark(&Task::Type { span, about }, &attempt).unwrap())
}

const BROKEN: &str = "let double = fun n : Int -> n * 2 in let count = \"3\" in test double(count) == 6 end";

fn mend(before: &str, after: &str) -> String {
    let document = Document::new(&BROKEN.replace(before, after)).unwrap();
    show(&document, "", document.mark(&Task::Mend { original: BROKEN.into() }, &Attempt::default()).unwrap())
}

#[test]
fn sources_and_uses_are_picked_and_the_rest_follows() {
    assert_snapshot!(has("let a = ‹1› in let b = ‹a› in ⟦b⟧"), @"right: That explains it, with nothing to spare.");
    assert_snapshot!(has("let a = ‹1› in let b = a in ⟦b⟧"), @"not yet: With only that, nothing makes it `Int`. You have where it starts. Now pick each use of a name that passes it on.");
    assert_snapshot!(has("type T = A + B in let t = ‹A› in ⟦t⟧"), @"right: That explains it, with nothing to spare.");
    assert_snapshot!(has("let a = 1 in ⟦a⟧"), @"not yet: Nothing is picked yet. Pick the code where the type starts, and each use of a name that passes it on.");

    let (document, span, picks) = read("let a = ‹1› in let c = 2 in let b = (‹a›, c) in ⟦b⟧");
    let following =
        document.following(&Task::Why { span, about: About::Has, query: Query::default() }, &picks);
    let words: Vec<_> =
        following.unwrap().iter().map(|it| &document.text()[it.0 as usize..it.1 as usize]).collect();
    assert_eq!(words.join(" "), "let a = in let b = ( , ) in");
}

#[test]
fn too_little_shows_the_type_that_it_gives() {
    assert_snapshot!(has("let a = 1 in let b = ‹2› in ⟦a⟧"), @r"
    not yet: That does not explain `Int`: the ringed `2` plays no part in it.
    culprit: 2
    ");
    assert_snapshot!(has("let p = (\"Ada\", ‹36›) in ⟦p⟧"), @"not yet: That explains `(?, Int)`, but not `String`.");
    assert_snapshot!(why(About::Has, Some("(String, ?)"), "let p = (\"Ada\", ‹36›) in ⟦p⟧"), @"not yet: That explains `(?, Int)`, but not `String`.");
}

#[test]
fn too_much_points_to_something_that_can_go() {
    assert_snapshot!(why(About::Has, Some("(String, ?)"), "let p = (‹\"Ada\"›, ‹36›) in ⟦p⟧"), @r"
    not yet: That is more than it takes: the type is explained without the ringed `36`.
    culprit: 36
    ");
    assert_snapshot!(has("let b = ‹1› ‹<› 2 in ⟦b⟧"), @r"
    not yet: That is more than it takes: the type is explained without the ringed `1`.
    culprit: 1
    ");
    assert_snapshot!(has("let a = ‹1› in ⟦a⟧ ‹+› 2"), @r"
    not yet: That is more than it takes: the type is explained without the ringed `+`.
    culprit: +
    ");
}

#[test]
fn either_branch_is_right_and_both_are_too_much() {
    assert_snapshot!(has("let n = if true then ‹1› else 2 in ⟦n⟧"), @"right: That explains it, with nothing to spare. It is not the only explanation that does.");
    assert_snapshot!(has("let n = if true then 1 else ‹2› in ⟦n⟧"), @"right: That explains it, with nothing to spare. It is not the only explanation that does.");
    assert_snapshot!(has("let n = if true then ‹1› else ‹2› in ⟦n⟧"), @r"
    not yet: That is more than it takes. One reason is enough, so the ringed `1` can go.
    culprit: 1
    ");
}

#[test]
fn a_source_around_the_focus_has_to_be_picked() {
    assert_snapshot!(why(About::Expected, None, "1 ‹+› ⟦?⟧"), @"right: That explains it, with nothing to spare.");
    assert_snapshot!(why(About::Expected, None, "1 + ⟦?⟧"), @"not yet: Nothing is picked yet. Pick the code where the type starts, and each use of a name that passes it on.");
    assert_snapshot!(why(About::Expected, None, "‹1› + ⟦?⟧"), @r"
    not yet: That is more than it takes: the type is explained without the ringed `1`.
    culprit: 1
    ");
}

#[test]
fn any_way_of_writing_the_type_is_right() {
    for (program, written) in [
        ("⟦fun x : Int -> (x, true)⟧", "(Int)->((Int, Bool))"),
        ("type P = (Int, Int) in let p : P = (1, 2) in ⟦p⟧", "(Int, Int)"),
        ("type P = (Int, Int) in ⟦[(1, 2)]⟧", "[P]"),
        ("type T = A + B(Int) in ⟦A⟧", "B(Int) + A"),
        ("⟦typfun a -> fun x : a -> x⟧", "forall t -> t -> t"),
        ("⟦fun x -> 1⟧", "? -> Int"),
    ] {
        assert!(
            what_type(program, written).starts_with("right"),
            "{program}: {}",
            what_type(program, written)
        );
    }
}

#[test]
fn a_wrong_component_is_ringed_and_lights_its_slice() {
    const PAIR: &str = "let p = (\"Ada\", 36) in ⟦p⟧";
    assert_snapshot!(what_type(PAIR, "(String, Float)"), @r"
    not yet: All but the ringed `Float` is right. The lit code decides that part.
    ringed: Float
    lit: let p = ( , 36 ) in p
    ");
    assert_snapshot!(what_type(PAIR, "(String, ?)"), @r"
    not yet: More is known than `?` at the ringed place. The lit code decides it.
    ringed: ?
    lit: let p = ( , 36 ) in p
    ");
    assert_snapshot!(what_type(PAIR, "[String]"), @r"
    not yet: It is not `[String]`. Follow the lit code to see what it is.
    ringed: [String]
    lit: let p = ( , ) in p
    ");
    assert_snapshot!(what_type(PAIR, "(string, Int)"), @r"
    not yet: There is no type called `string`. Capitals matter: it is written `String`.
    ringed: string
    ");
    assert_snapshot!(what_type("⟦fun x -> x + 1⟧", "Int -> Int"), @r"
    not yet: Nothing tells the checker that this is `Int`. Where it is not told, it says `?`.
    ringed: Int
    lit: fun x ->
    ");
    assert_snapshot!(what_type("⟦(name=\"Ada\", age=36)⟧", "(name=String, Int)"), @r"
    not yet: All but the ringed `Int` is right. The lit code decides that part.
    ringed: Int
    lit: ( , age = )
    ");
    assert_snapshot!(what_type("type P = (Int, Int) in let p : P = ? in ⟦p⟧", "(Int, Bool)"), @r"
    not yet: All but the ringed `Bool` is right. The lit code decides that part.
    ringed: Bool
    lit: type P = ( , Int ) in let p : P = in p
    ");
    assert_snapshot!(what_type("⟦typfun a -> typfun b -> fun x : a -> x⟧", "forall b -> forall a -> a -> b"), @r"
    not yet: All but the ringed `a` is right. The lit code decides that part.
    ringed: a
    lit: typfun a -> typfun -> fun : a ->
    ");
}

#[test]
fn an_inferred_type_is_explained_by_uses_and_its_variables_may_have_any_names() {
    assert_snapshot!(why(About::Inferred, None, "fun ⟦n⟧ -> (‹n› ‹*› 2, n + 1)"), @"right: That explains it, with nothing to spare.");
    assert_snapshot!(why(About::Inferred, None, "fun ⟦n⟧ -> (n * 2, ‹n› ‹+› 1)"), @"right: That explains it, with nothing to spare.");
    assert_snapshot!(why(About::Inferred, None, "fun ⟦n⟧ -> (n ‹*› 2, n + 1)"), @"not yet: With only that, nothing makes it `Int`. You have where it starts. Now pick each use of a name that passes it on.");
    const SWAP: &str = "⟦fun (x, y) -> (y, x)⟧";
    assert_snapshot!(typed(About::Inferred, SWAP, "(s, t) -> (t, s)"), @"right: That is its type, and the lit code is why.");
    assert_snapshot!(typed(About::Inferred, SWAP, "(a, a) -> (a, a)"), @r"
    not yet: The uses leave the ringed part open, so it is a type variable such as `a`. Use one letter for the parts that have to be the same, and another for those that do not.
    ringed: a
    lit: fun , y -> y ,
    ");
}

#[test]
fn a_program_is_mended_on_either_side_if_its_tests_pass() {
    assert_snapshot!(mend("\"3\"", "3"), @"right: No problem is left, and the test passes.");
    assert_snapshot!(mend("Int -> n", "String -> int_of_string(n)"), @"right: No problem is left, and the test passes.");
    assert_snapshot!(mend("\"3\"", "4"), @r"
    not yet: The types agree, but `test double(count) == 6 end` fails.
    culprit: test double(count) == 6 end
    ");
    assert_snapshot!(mend("\"3\"", "let f : Int -> Int = fun n -> f(n) in f(0)"), @"not yet: The program does not finish. Does a function call itself for ever?");
}

#[test]
fn a_problem_that_is_left_is_stated_as_it_is_elsewhere() {
    for (after, code) in [("(3", "syntax"), ("\"three\"", "mismatch"), ("(fun x -> x)(\"3\")", "conflict")] {
        let document = Document::new(&BROKEN.replace("\"3\"", after)).unwrap();
        let problem = document.report().diagnostics.into_iter().chain(document.conflicts()).next().unwrap();
        let feedback = document.mark(&Task::Mend { original: BROKEN.into() }, &Attempt::default()).unwrap();
        assert_eq!((feedback.right, problem.code), (false, code));
        assert_eq!((feedback.message, feedback.culprit), (problem.message, Some(problem.span)));
    }
    assert!(what_type("⟦1⟧", "(Int").starts_with("not yet: That cannot be read as a type. "));
}

#[test]
fn losing_the_tests_or_a_type_does_not_count() {
    assert_snapshot!(mend("test double(count) == 6 end", "()"), @"not yet: The tests have to stay as they were. Put back `test double(count) == 6 end`.");
    assert_snapshot!(mend("double(count)", "double(3)"), @"not yet: The tests have to stay as they were. Put back `test double(count) == 6 end`.");
    assert_snapshot!(mend("\"3\" in", "3 in fun () ->"), @r"
    not yet: The types agree, but `test double(count) == 6 end` never runs.
    culprit: test double(count) == 6 end
    ");
    assert_snapshot!(mend("Int -> n * 2", "? -> 6"), @r"
    not yet: A new `?` only hides a problem from the checker, so it does not count.
    culprit: ?
    ");
    assert_snapshot!(mend(": Int -> n * 2", "-> 6"), @r"
    not yet: `n` has lost its type. That only hides a problem from the checker, so it does not count.
    culprit: n
    ");
    assert_snapshot!(mend("\"3\"", "?"), @r"
    not yet: The ringed code has no value. Fill it in.
    culprit: ?
    ");
}

#[test]
fn a_task_that_cannot_be_done_is_refused_with_the_cause() {
    let refusal = |text: &str| {
        Document::new(text).unwrap().prompt(&Task::Mend { original: text.into() }).unwrap_err().to_string()
    };
    assert_snapshot!(has("fun x -> ⟦x⟧"), @"refused: Nothing is known of this type, so there is no code to pick for it.");
    assert_snapshot!(refusal("1 + true"), @"A program to mend needs at least one `test … end`, or deleting it all would count as mending.");
    assert_snapshot!(refusal("test true end"), @"This program has no problem and its tests pass, so there is nothing to mend.");
}

#[test]
fn help_gives_away_a_little_more_at_each_step() {
    let (document, span, _) = read("let p = (\"Ada\", 36) in ⟦p⟧");
    let help =
        |step| show(&document, "", document.help(&Task::Type { span, about: About::Has }, step).unwrap());
    assert_snapshot!([Help::Nudge, Help::Source, Help::Answer].map(help).join("\n"), @r#"
    not yet: Start at the outlined code. Follow each name back to where it is defined.
    not yet: Some of the type starts at the lit code.
    lit: "Ada"
    not yet: It is `(String, Int)`, because of the lit code.
    lit: let p = ( "Ada" , 36 ) in p
    "#);
}

#[test]
fn the_last_help_with_mending_is_the_best_fix() {
    let document = Document::new(BROKEN).unwrap();
    let answer = document.help(&Task::Mend { original: BROKEN.into() }, Help::Answer).unwrap();
    assert!(answer.message.contains(&document.fixes(0)[0].title), "{}", answer.message);
}
