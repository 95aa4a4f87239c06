//! The laws on programs that people wrote: `WHYTYPE_CORPUS=/a/folder cargo test corpus -- --ignored`.

use crate::Document;
use std::path::Path;
use std::sync::Mutex;

#[derive(Default)]
struct Tally {
    faults: Vec<String>,
    unparsed: usize,
}

fn examine(path: &Path, tally: &Mutex<Tally>) {
    let text = std::fs::read_to_string(path).unwrap();
    let document = Document::new(&text).unwrap();
    let diagnostics = document.report().diagnostics;
    let mut faults: Vec<String> = super::obeys_laws(&text).err().into_iter().collect();
    for (diagnostic, position) in
        diagnostics.iter().zip(0..).filter(|(found, _)| matches!(found.code, "mismatch" | "branches"))
    {
        let sides = document.explain(position).unwrap().sides;
        if sides.len() != 2 || sides.iter().any(|side| side.spans.is_empty()) {
            faults.push(format!("a side is dark: {}", diagnostic.message));
        }
    }
    let mut tally = tally.lock().unwrap();
    tally.faults.extend(faults.iter().map(|fault| format!("{}: {fault}", path.display())));
    tally.unparsed += usize::from(diagnostics.iter().any(|diagnostic| diagnostic.code == "syntax"));
}

#[test]
#[ignore = "needs a folder of .hazel programs"]
fn obeys_the_laws_and_lights_both_sides_of_each_error() {
    let folder = std::fs::read_dir(std::env::var("WHYTYPE_CORPUS").unwrap()).unwrap();
    let paths: Vec<_> = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension() == Some("hazel".as_ref()))
        .collect();
    let (waiting, tally) = (Mutex::new(paths.iter()), Mutex::default());
    let next = || waiting.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().unwrap().get() {
            scope.spawn(|| std::iter::from_fn(next).for_each(|path| examine(path, &tally)));
        }
    });
    let Tally { faults, unparsed } = tally.into_inner().unwrap();
    println!("{unparsed} of {} programs have a syntax error", paths.len());
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
    assert!(!paths.is_empty() && unparsed * 100 <= paths.len() * 8);
}
