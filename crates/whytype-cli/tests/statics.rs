//! Runs `check`, `slice` and `explain` as a user would.

mod common;

use common::whytype;

const PROGRAM: &str = "let p = (\"😀\", 1) in\r\nlet n : (Int, Int) = p in\r\np";

#[test]
fn for_people() {
    let calls =
        ["check -", "slice - --at 3:1 --query (?,Int)", "slice - --at 2:22 --of analysis", "explain -"];
    insta::assert_snapshot!(calls.map(|call| whytype(call, PROGRAM)).concat());
}

#[test]
fn as_json() {
    let calls = ["check - --json", "slice - --span 2..3 --json", "explain - --json"];
    insta::assert_snapshot!(calls.map(|call| whytype(call, "!(1)")).concat());
}

#[test]
fn a_bad_call_names_its_cause() {
    let calls =
        ["slice - --at 9:1", "slice - --at 3:5", "slice - --span 0..99", "slice - --at 3:1 --query Int"];
    insta::assert_snapshot!(calls.map(|call| whytype(call, PROGRAM)).concat());
    assert!(whytype("check absent.hz", "").contains("stderr: whytype: absent.hz: "));
}

#[test]
fn the_derivation_is_a_tree() {
    let program = "let age = 36 in (age, [true])";
    let calls = ["", "--rules", "--latex", "--step has-17-20", "--step has-0-0"];
    let short = calls.map(|options| whytype(format!("slice - --span 16..29 {options}").trim_end(), program));
    let chain = format!("let x = 1 in {}\nx", "let x = x in ".repeat(19));
    let long = ["", " --expand from-has-216-217"]
        .map(|options| whytype(&format!("slice - --at 2:1{options}"), &chain));
    insta::assert_snapshot!(short.concat() + &long.concat());
}
