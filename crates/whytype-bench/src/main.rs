//! The native half of `npm run bench`. It does a job on the program on standard input, many times, and prints
//! the least CPU time in milliseconds and then the result.

use cpu_time::ThreadTime;
use std::hint::black_box;
use whytype::{Document, Error, Pause, Query, Run, Side, Span};

const RUNS: usize = 30;

/// The check, its report, and the slice at the end.
fn edit(text: &str) -> Result<String, Error> {
    let (document, end) = (Document::new(text)?, text.len() as u32);
    black_box(document.slice(Span(end, end), Side::Synthesis, &Query::default())?);
    Ok(document.report().ty)
}

fn run(text: &str) -> Result<String, Error> {
    let mut run = Run::new(text)?;
    while run.step(u32::MAX) == Pause::Steps {}
    Ok(run.outcome(100).value)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let job = match std::env::args().nth(1).as_deref() {
        Some("edit") => edit,
        Some("run") => run,
        _ => return Err("run `npm run bench`, which supplies the jobs and the programs".into()),
    };
    let text = std::io::read_to_string(std::io::stdin())?;
    let mut least = f64::INFINITY;
    for _ in 0..RUNS {
        let start = ThreadTime::now();
        black_box(job(&text)?);
        least = least.min(start.elapsed().as_secs_f64() * 1000.0);
    }
    println!("{least}\n{}", job(&text)?);
    Ok(())
}
