//! Chooses the steps of a long derivation to show, and sums up each run of the others in one row.

use crate::model::{Side, Span};

/// A derivation with at most this many steps is shown whole.
const SHORT: usize = 16;
/// Of a longer one, the first steps of the outer levels are shown, and its first sources with their way in.
const OUTER_LEVELS: u32 = 4;
const OUTER_STEPS: usize = 10;
const SOURCES: usize = 3;
const STEPS_TO_A_SOURCE: usize = 3;
/// How many more steps each expansion shows.
const EXPANSION: usize = 20;

/// What the outline needs to know of a step. Steps come in preorder.
#[derive(Clone, Copy)]
pub struct Branching {
    pub parent: u32,
    pub depth: u32,
    pub has_source: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// The position of its step, or of the first that it stands for.
    pub step: usize,
    pub depth: u32,
    pub hidden: u32,
}

pub struct Outline {
    pub rows: Vec<Row>,
    /// By step.
    pub row_of: Vec<u32>,
}

impl Outline {
    /// `expanded` are the first steps of the runs to open. The `picked` step is shown in any case.
    pub fn new(steps: &[Branching], expanded: &[usize], picked: Option<usize>) -> Outline {
        let mut is_shown = first_shown(steps);
        for &first in expanded {
            is_shown[first..steps.len().min(first + EXPANSION)].fill(true);
        }
        picked.into_iter().for_each(|step| is_shown[step] = true);

        let mut outline = Outline { rows: Vec::new(), row_of: Vec::with_capacity(steps.len()) };
        for (position, step) in steps.iter().enumerate() {
            let above = outline.row_of.get(step.parent as usize).map(|&row| row as usize);
            let depth = above.map_or(0, |row| outline.rows[row].depth + 1);
            match outline.rows.last_mut() {
                // A run goes on for as long as it stays under the same row.
                Some(run) if run.hidden > 0 && !is_shown[position] && depth >= run.depth => run.hidden += 1,
                _ => outline.rows.push(Row { step: position, depth, hidden: u32::from(!is_shown[position]) }),
            }
            outline.row_of.push(outline.rows.len() as u32 - 1);
        }
        outline.rows.iter_mut().filter(|row| row.hidden == 1).for_each(|row| row.hidden = 0);
        outline
    }
}

fn first_shown(steps: &[Branching]) -> Vec<bool> {
    let mut is_shown = vec![steps.len() <= SHORT; steps.len()];
    let positions = || 0..steps.len();
    positions()
        .filter(|&at| steps[at].depth < OUTER_LEVELS)
        .take(OUTER_STEPS)
        .for_each(|at| is_shown[at] = true);
    for source in positions().filter(|&at| steps[at].has_source).take(SOURCES) {
        let way_in = std::iter::successors(Some(source), |&at| Some(steps[at].parent as usize));
        way_in.take(STEPS_TO_A_SOURCE).for_each(|at| is_shown[at] = true);
    }
    is_shown
}

/// Names a step by what it claims of which code, as in `has-12-15`, so that a link can keep it.
pub fn step_id(side: Side, Span(start, end): Span) -> String {
    format!("{}-{start}-{end}", if side == Side::Synthesis { "has" } else { "expected" })
}

/// Names a run by its first step.
pub fn run_id(side: Side, span: Span) -> String {
    format!("from-{}", step_id(side, span))
}

/// The side and span that either kind of name holds.
pub fn read_id(id: &str) -> Option<(Side, Span)> {
    let (side, span) = id.strip_prefix("from-").unwrap_or(id).split_once('-')?;
    let (start, end) = span.split_once('-')?;
    let side = match side {
        "has" => Side::Synthesis,
        "expected" => Side::Analysis,
        _ => return None,
    };
    Some((side, Span(start.parse().ok()?, end.parse().ok()?)))
}
