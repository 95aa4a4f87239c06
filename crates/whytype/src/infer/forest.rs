//! The equations that joined classes form a forest, so one path leads from a term to any other of its class.

use super::graph::{EquationId, Graph, Term};

/// For each term, the equation that leads to the root of its tree, and how many more there are.
#[derive(Debug)]
pub(super) struct Forest(Vec<(EquationId, u32)>);

impl Forest {
    pub fn of(graph: &Graph) -> Forest {
        const NONE: u32 = u32::MAX;
        // Each term has a chain of the ends of equations that it is at.
        let (mut first, mut next) = (vec![NONE; graph.term_count()], vec![NONE; 2 * graph.equations.len()]);
        for (equation, id) in graph.equations.iter().zip(0..).filter(|(equation, _)| equation.joins) {
            for (Term(term), end) in equation.sides.into_iter().zip(2 * id..) {
                next[end as usize] = std::mem::replace(&mut first[term as usize], end);
            }
        }
        let mut forest = vec![(EquationId(NONE), NONE); graph.term_count()];
        let mut waiting = Vec::new();
        for root in 0..forest.len() {
            if forest[root].1 == NONE {
                forest[root].1 = 0;
                waiting.push(root);
            }
            while let Some(term) = waiting.pop() {
                while first[term] != NONE {
                    let end = first[term];
                    first[term] = next[end as usize];
                    let other = graph.equation(EquationId(end / 2)).sides[1 - end as usize % 2].0 as usize;
                    if forest[other].1 == NONE {
                        forest[other] = (EquationId(end / 2), forest[term].1 + 1);
                        waiting.push(other);
                    }
                }
            }
        }
        Forest(forest)
    }

    /// The equations between two terms of a class, each with the side at which it is entered.
    pub fn path(&self, graph: &Graph, mut ends: [Term; 2]) -> Vec<(EquationId, usize)> {
        let mut halves = [Vec::new(), Vec::new()];
        while ends[0] != ends[1] {
            let [from, to] = ends.map(|Term(end)| self.0[end as usize]);
            let (end, (equation, depth)) = if from.1 >= to.1 { (0, from) } else { (1, to) };
            if depth == 0 {
                return Vec::new();
            }
            let sides = graph.equation(equation).sides;
            let lower = usize::from(sides[1] == ends[end]);
            halves[end].push((equation, lower ^ end));
            ends[end] = sides[1 - lower];
        }
        let [up, down] = halves;
        up.into_iter().chain(down.into_iter().rev()).collect()
    }
}
