//! Code that is legal but not what was meant gets a warning, and ordinary code gets none.

use whytype::Document;

fn habits(text: &str) -> Vec<(u32, String)> {
    let diagnostics = Document::new(text).unwrap().report().diagnostics;
    (0..)
        .zip(diagnostics)
        .filter(|(_, it)| it.code == "habit")
        .map(|(number, it)| (number, it.message))
        .collect()
}

#[test]
fn warnings_and_their_fixes() {
    let programs = [
        "type Dir = Up + Down in fun d : Dir -> case d | Up => 1 | down => 2 end",
        "type Reply = Found + NotFound in fun r -> case r | not_found => 0 | Found => 1 end",
        "case [Some(1)] | [none] => 0 | _ => 1 end",
        "let zero = 0 in fun n : Int -> case n | zero => \"none\" | _ => \"some\" end",
        "let zero = 0 in fun n : Int -> case n | 1 => \"one\" | zero => \"none\" end",
        "let has(x, xs) = case xs | [] => false | x :: _ => true | _ :: t => has(x, t) end in has",
        "fun n : Int -> n = 0",
        "let (a, b) = (1, 2) in let same = a = b in same",
        "let n = 1 in n = n + 1; n",
    ];
    let shown = programs.map(|text| {
        let [(number, message)] = &habits(text)[..] else { panic!("{text}: {:?}", habits(text)) };
        let fixes = Document::new(text).unwrap().fixes(*number).into_iter().take(1);
        format!(
            "{text}\n  {message}\n{}",
            fixes.map(|fix| format!("  ▸ {}\n", fix.title)).collect::<String>()
        )
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn ordinary_programs_get_no_warning() {
    for text in [
        "type T = Leaf + Node(T, T) in fun t : T -> case t | Leaf => 0 | node => 1 end",
        "type Dir = Up + Down in fun d : Dir -> case d | Up => Down | down => down end",
        "type Dir = Up + Down in fun d : Dir -> case d | Up => 0 | _down => 1 end",
        "type Dir = Left + Right in case (1, 2) | (left, right) => 0 end",
        "let n = 5 in case n | 0 => \"none\" | n => \"some\" end",
        "let n = 5 in fun k : Int -> case k | 0 => 1 | n => n * 2 end",
        "let x = 1 in case Some(2) | Some(x) => true | None => false end",
        "fun n : Int -> case n - 1 | 0 => 1 | n => 2 end",
        "fun n -> (n=n)",
        "fun n -> (n=0)",
        "fun n -> count = n",
        "let f = fun n -> n = 0 in f(1).n",
        "let f : Int -> (n=Int) = fun n -> n = 0 in f",
        "let x = 1 in let f = fun (x=a) -> a in f(x = 2)",
    ] {
        assert_eq!(habits(text), [], "{text}");
    }
}

#[test]
fn a_habit_in_several_arms_is_one_mistake() {
    let document =
        Document::new("type Dir = Up + Down in fun d : Dir -> case d | up => 1 | down => 2 end").unwrap();
    assert_eq!((document.report().diagnostics.len(), document.mistakes().len()), (3, 1));
}

#[test]
fn a_warning_is_numbered_after_the_other_problems() {
    let text = "let zero = 0 in case 1 | zero => 1 | _ => true + 1 end";
    let document = Document::new(text).unwrap();
    let codes: Vec<_> = document.report().diagnostics.iter().map(|it| it.code).collect();
    assert_eq!(codes, ["redundant", "mismatch", "habit"]);
}
