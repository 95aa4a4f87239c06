//! Runs `run` as a user would.

mod common;

use common::whytype;

#[test]
fn for_people() {
    let program =
        "let check : ? = fun n : Int -> n > 0 in\nhint \"order\" test 1 < 2 end;\n(check(\"ten\"), 1 / 0)";
    insta::assert_snapshot!(whytype("run - --trace", program));
}

#[test]
fn a_failed_cast_has_a_tree_on_each_side() {
    let chain = format!("let x = 1 in {}\n(x : ?)(2)", "let x = x in ".repeat(19));
    let calls = ["run -", "run - --expand from-has-216-217"];
    insta::assert_snapshot!(calls.map(|call| whytype(call, &chain)).concat());
}

#[test]
fn as_json() {
    insta::assert_snapshot!(whytype("run - --json", "!(1 : ?)"));
}

#[test]
fn within_budgets() {
    let endless = whytype("run - --steps 1000", "let f = fun n -> f(n) in f(0)");
    insta::assert_snapshot!(endless + &whytype("run - --room 8", "[1, 2, 3, 4, 5, 6]"));
}

#[test]
fn a_failure_keeps_its_status_when_standard_error_cannot_be_written() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_whytype"));
    assert_eq!(command.args(["run", "no-such-file"]).stderr(writer).status().unwrap().code(), Some(2));
}
