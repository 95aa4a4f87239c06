//! How a type comes together: its parts' tints and ways, the tree of steps, and their rules.

mod common;

use common::{draw, marked, outline};
use whytype::{CastSide, Document, Query, Run, Side, Slice, Span};

const PERSON: &str = "let name = \"Ada\" in
let age = 36 in
let ada = (name, age) in
⟦ada⟧";

fn ask(text: &str, side: Side, adjust: impl FnOnce(&mut Query)) -> (Document, Slice) {
    let (document, span) = marked(text);
    let mut query = Query::default();
    adjust(&mut query);
    let slice = document.slice(span, side, &query).unwrap();
    (document, slice)
}

fn text(document: &Document, Span(start, end): Span) -> &str {
    &document.text()[start as usize..end as usize]
}

/// Each component with its tint and its way, and then each lit token under what it explains.
fn parts(document: &Document, slice: &Slice) -> String {
    let mut shown = String::new();
    for part in &slice.parts {
        let stops: Vec<_> =
            part.flow.iter().map(|&stop| format!("{}@{}", text(document, stop), stop.0)).collect();
        shown += &format!("{:?}, tint {:?}: {}\n", part.path, part.tint, stops.join(" → "));
    }
    for (group, position) in slice.groups.iter().zip(0..) {
        let tokens = slice.spans.iter().zip(&slice.explains).filter(|&(_, &at)| at == position);
        let tokens: Vec<_> = tokens.map(|(lit, _)| text(document, lit.span)).collect();
        shown +=
            &format!("{:?}, tint {:?}, is explained by: {}\n", group.paths, group.tint, tokens.join(" "));
    }
    shown
}

fn with_rules() -> Query {
    let mut query = Query::default();
    query.rules = Some(true);
    query
}

fn rules(slice: &Slice) -> String {
    let rules = slice.steps.iter().flat_map(|step| &step.rules).map(|rule| {
        let (premises, conclusion) = (rule.instance.premises.join("    "), &rule.instance.conclusion);
        format!("  {premises}\n  ──── {}\n  {conclusion}\n", rule.name)
    });
    rules.collect::<Vec<_>>().join("\n")
}

fn chain(length: usize) -> String {
    let links: String = (1..length).map(|at| format!("let x{at} = x{} in ", at - 1)).collect();
    format!("let x0 = 1 in {links}⟦x{}⟧", length - 1)
}

#[test]
fn each_component_has_its_own_code_and_way() {
    let cases = [
        (PERSON, Side::Synthesis),
        ("let x = 1 in ⟦(x, x)⟧", Side::Synthesis),
        ("let greet = fun name : String -> 1 in greet(⟦?⟧)", Side::Analysis),
        ("let twice = typfun a -> fun x : a -> [x] in ⟦twice@<Int>(7)⟧", Side::Synthesis),
        ("type Shape = Dot + Square(Int) in fun s -> case s | Square(side) => ⟦side⟧ end", Side::Synthesis),
        ("⟦1 + 2⟧", Side::Synthesis),
    ];
    let shown = cases.map(|(text, side)| {
        let (document, slice) = ask(text, side, |_| {});
        format!("{text}\n{}\n{}{}", slice.summary, outline(&slice), parts(&document, &slice))
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_tint_stays_when_the_query_narrows() {
    let (_, slice) = ask(PERSON, Side::Synthesis, |query| query.text = Some("(?, Int)".into()));
    let tints: Vec<_> = slice.parts.iter().map(|part| (&*part.path, part.tint)).collect();
    assert_eq!(tints, [("", None), ("1", Some(1))]);
}

#[test]
fn a_picked_step_narrows_the_light_and_so_do_its_components() {
    let (_, whole) = ask(PERSON, Side::Synthesis, |_| {});
    let shown = [(1, None), (1, Some("1")), (2, None)].map(|(step, part)| {
        let (document, slice) = ask(PERSON, Side::Synthesis, |query| {
            query.step = Some(whole.steps[step].id.clone());
            query.step_parts = part.map(|part: &str| vec![part.into()]);
        });
        let tokens = &slice.picked.as_ref().unwrap().tokens;
        let asked: Vec<_> = tokens.iter().filter(|token| token.asked).map(|token| &*token.text).collect();
        let program = document.sliced_program(slice.terms()).program.replace('\n', " ");
        format!(
            "{} Asked: {}\n{program}\n{}{}",
            whole.steps[step].text,
            asked.join(" "),
            draw(&document, &slice.spans),
            parts(&document, &slice)
        )
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_step_that_is_gone_is_not_picked() {
    let (_, whole) = ask(PERSON, Side::Synthesis, |_| {});
    for id in ["has-1-2", "has-99999999999-0", "", "has--"] {
        let (_, slice) = ask(PERSON, Side::Synthesis, |query| {
            (query.step, query.expanded) = (Some(id.into()), Some(vec![id.into()]));
        });
        assert!(slice.picked.is_none());
        assert_eq!(slice.spans, whole.spans);
    }
}

#[test]
fn a_long_chain_unfolds_on_demand_to_its_last_step() {
    let (text, mut expanded) = (chain(50), Vec::new());
    let hidden = std::iter::from_fn(|| {
        let (_, slice) = ask(&text, Side::Synthesis, |query| query.expanded = Some(expanded.clone()));
        assert_eq!(slice.steps.iter().map(|step| step.hidden.max(1)).sum::<u32>(), 51);
        let run = slice.steps.iter().find(|step| step.hidden > 0)?;
        expanded.push(run.id.clone());
        Some(run.hidden)
    });
    assert_eq!(hidden.collect::<Vec<_>>(), [44, 24, 4]);
}

#[test]
fn a_long_way_is_shortened_but_starts_at_its_source() {
    let (document, slice) = ask(&chain(1_000), Side::Synthesis, |_| {});
    let part = &slice.parts[0];
    assert!(part.shortened && part.flow.len() <= 64);
    assert_eq!(
        [part.flow[0], part.flow[part.flow.len() - 1]].map(|stop| text(&document, stop)),
        ["1", "x999"]
    );
}

#[test]
fn a_wide_type_has_few_steps_and_parts() {
    let (_, slice) = ask(&format!("⟦({}1)⟧", "[1], ".repeat(500)), Side::Synthesis, |_| {});
    assert_eq!(slice.parts.len(), 63);
    insta::assert_snapshot!(format!("{}\n{}", slice.summary, outline(&slice)));
}

#[test]
fn each_step_has_its_rules() {
    let cases = [
        ("let age = 36 in ⟦(age, [true])⟧", Side::Synthesis),
        ("let f = fun n : Int -> n >= 18 in ⟦f(1)⟧", Side::Synthesis),
        ("let f : Int -> [Bool] = fun n -> if n > 0 then [⟦?⟧] else [] in f", Side::Analysis),
        ("type T = A + B(Int) in (case ? | B(n) => ⟦n⟧ end : Int)", Side::Synthesis),
        ("(case 1 | _ => let x = 1 in ⟦?⟧ end : Int)", Side::Analysis),
        ("let id = typfun a -> fun x : a -> x in id@<Bool>(⟦?⟧)", Side::Analysis),
    ];
    let shown = cases.map(|(text, side)| {
        let (_, slice) = ask(text, side, |query| query.rules = Some(true));
        format!("{text}\n\n{}", rules(&slice))
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn each_step_of_an_inferred_type_has_its_rules() {
    let cases = [
        "let ⟦pick⟧ = fun (flag, x) -> if flag then [x] else [] in pick",
        "let id = fun x -> x in fun ⟦n⟧ -> id(n) + 1",
        "fun ⟦o⟧ -> case o | Some(n) => -n end",
    ];
    let shown = cases.map(|text| {
        let (document, span) = marked(text);
        format!("{text}\n\n{}", rules(&document.inferred_slice(span, &with_rules()).unwrap()))
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn each_side_of_a_conflict_or_a_cast_has_its_rules() {
    let mut run = Run::new("let double = fun n -> n * 2 in double(\"4\")").unwrap();
    run.step(1_000);
    let failed = run.outcome(100).casts[0].id;
    let conflict = [0, 1].map(|side| run.document().explain_side(0, side, &with_rules()).unwrap());
    let cast =
        [CastSide::From, CastSide::To].map(|side| run.cast_slice(failed, side, &with_rules()).unwrap());
    let sides: Vec<&Slice> = conflict.iter().chain(&cast).collect();
    assert!(sides.iter().all(|side| side.latex.as_ref().is_some_and(|latex| latex.contains("dfrac"))));
    insta::assert_snapshot!(
        sides.iter().map(|side| format!("{}\n\n{}\n", side.summary, rules(side))).collect::<String>()
    );
}

#[test]
fn a_step_of_an_inferred_type_does_not_mistake_the_next_term_for_a_part_of_its_own() {
    let cases = ["fun r -> (⟦[(k=r, v=1)].k⟧, r + 1)", "let ⟦l⟧ = ? :: [1] in l"];
    let shown = cases.map(|text| {
        let (document, span) = marked(text);
        format!("{text}\n{}", outline(&document.inferred_slice(span, &Query::default()).unwrap()))
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_step_of_an_inferred_type_says_only_what_the_slice_keeps() {
    let (document, span) = marked("let f = fun p : (Int, String) -> p in fun ⟦n⟧ -> f(n, ?)");
    insta::assert_snapshot!(outline(&document.inferred_slice(span, &Query::default()).unwrap()));
}

#[test]
fn the_rules_are_written_as_latex_only_when_asked() {
    let text = "let per_cent = \"100% {é}\" in ⟦per_cent⟧";
    assert_eq!(ask(text, Side::Synthesis, |_| {}).1.latex, None);
    insta::assert_snapshot!(ask(text, Side::Synthesis, |query| query.rules = Some(true)).1.latex.unwrap());
}

#[test]
fn latex_never_proves_a_synthesis_from_an_analysis() {
    let (_, slice) =
        ask("let ⟦add⟧ = fun x -> x + 1 in add", Side::Synthesis, |query| query.rules = Some(true));
    insta::assert_snapshot!(slice.latex.unwrap());
}

#[test]
fn a_slice_without_rules_gives_latex_that_sets_nothing() {
    let (_, slice) = ask("let p = 1 in ⟦p⟧", Side::Analysis, |query| query.rules = Some(true));
    assert_eq!(slice.latex.unwrap(), "% This slice uses no typing rule.");
}

#[test]
fn an_inferred_type_has_parts_and_steps_too() {
    let cases = [
        "let double = fun ⟦n⟧ -> n * 2 in double",
        "let ⟦total⟧ = fun prices -> case prices | [] => 0 | p :: rest => p + total(rest) end in total",
        "let ⟦pick⟧ = fun (flag, x) -> if flag then [x] else [] in pick",
        "let shout = fun s : String -> s in fun ⟦word⟧ -> shout(word)",
    ];
    let shown = cases.map(|text| {
        let (document, span) = marked(text);
        let slice = document.inferred_slice(span, &Query::default()).unwrap();
        format!("{text}\n{}\n{}{}", slice.summary, outline(&slice), parts(&document, &slice))
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn a_step_of_an_inferred_type_can_be_picked() {
    let (document, span) = marked("let ⟦both⟧ = fun (n, s) -> (n + 1, s ++ \"!\") in both");
    let mut query = Query::default();
    let whole = document.inferred_slice(span, &query).unwrap();
    query.step =
        whole.steps.iter().find(|step| text(&document, step.span) == "s").map(|step| step.id.clone());
    let picked = document.inferred_slice(span, &query).unwrap();
    let lit: Vec<_> = picked.spans.iter().map(|lit| text(&document, lit.span)).collect();
    assert_eq!(picked.picked.unwrap().tokens[0].text, "String");
    assert!(lit.contains(&"++") && !lit.contains(&"+"), "{lit:?}");
}

#[test]
fn the_ways_of_two_sides_meet_at_the_clash() {
    let shown = [
        "let age : Int = 36 in let name = \"Ada\" in [age, name]",
        "let double = fun n -> n * 2 in double(\"4\")",
    ]
    .map(|text| {
        let document = Document::new(text).unwrap();
        let problem = document.explain(0).or_else(|| document.explain_conflict(0)).unwrap();
        let sides = problem
            .sides
            .iter()
            .map(|side| format!("{}\n{}{}", side.summary, outline(side), parts(&document, side)));
        format!("{text}\n{}", sides.collect::<String>())
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn each_side_of_a_cast_has_a_tree() {
    let texts =
        ["let check : ? = fun n : Int -> n > 0 in check(\"ten\")", "let id = fun x -> x in id(true) + 1"];
    let shown = texts.map(|text| {
        let mut run = Run::new(text).unwrap();
        run.step(10_000);
        let failed = run.outcome(200).casts.into_iter().find(|cast| cast.failed).unwrap();
        let sides = [CastSide::From, CastSide::To].map(|side| {
            let slice = run.cast_slice(failed.id, side, &Query::default()).unwrap();
            format!("{}\n{}{}", slice.summary, outline(&slice), parts(&Document::new(text).unwrap(), &slice))
        });
        format!("{text}\n{}", sides.concat())
    });
    insta::assert_snapshot!(shown.join("\n"));
}
