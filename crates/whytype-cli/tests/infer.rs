//! Runs `infer` and `slice --inferred` as a user would, and finds conflicts in `check`.

mod common;

use common::whytype;

const PROGRAM: &str = "let double = fun n -> n * 2 in\r\nlet id = (\"😀\", fun x -> x) in\r\ndouble(\"4\")";

#[test]
fn for_people() {
    let calls = ["infer -", "slice - --inferred --at 1:5 --query Int->?", "check -"];
    insta::assert_snapshot!(calls.map(|call| whytype(call, PROGRAM)).concat());
}

#[test]
fn an_inferred_type_has_rules() {
    let calls = ["slice - --inferred --at 1:18 --rules", "slice - --inferred --at 1:18 --latex"];
    insta::assert_snapshot!(
        calls.map(|call| whytype(call, "let double = fun n -> n * 2 in double")).concat()
    );
}

#[test]
fn as_json() {
    let calls = ["infer - --json", "check - --json"];
    insta::assert_snapshot!(calls.map(|call| whytype(call, "(fun n -> -n)(true); nope")).concat());
}
