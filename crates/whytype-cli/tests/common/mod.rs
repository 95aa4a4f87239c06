//! Calls the binary, and gives a transcript.

use std::io::Write;
use std::process::{Command, Stdio};

pub fn whytype(arguments: &str, input: &str) -> String {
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
