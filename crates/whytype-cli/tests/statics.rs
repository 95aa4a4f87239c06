//! Runs `check`, `slice` and `explain` as a user would.

use std::io::Write;
use std::process::{Command, Stdio};

fn whytype(arguments: &str, input: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_whytype"));
    command.args(arguments.split(' ')).env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A bad call ends before it reads anything.
    child.stdin.take().unwrap().write_all(input.as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let err = if err.is_empty() { err } else { format!("stderr: {err}") };
    format!("$ whytype {arguments}\n{out}{err}exit {}\n\n", output.status.code().unwrap())
}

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
