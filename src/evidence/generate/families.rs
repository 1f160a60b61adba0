//! Families of benchmark programs in the calculus. [`Family::source`] makes one of any size.
//!
//! A program is a chain of `let`s made in steps of bounded size. Each step uses earlier ones, so δ
//! of a late point is large. Cells are overwritten now and then, as in real code, so that the
//! reaching bindings, which are listed row by row, grow only as the program does.

use std::fmt::Display;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Family {
    /// A chain of updates to a few references
    Writes,
    /// Ever more references, each read and written later
    Cells,
    /// Nested cases that write in their arms
    Branches,
    /// Chains of aliases that merge, with writes through them
    Aliases,
    /// Call trees over helpers that the whole program shares
    Calls,
    /// Loops, double and mutual recursion, and a location for each call
    Recursion,
    /// Factories of closures over references, and functions kept in references
    Closures,
}

/// How many references, or chains of aliases, are in use at one time.
const IN_USE: usize = 8;

impl Family {
    pub const ALL: [Self; 7] = [
        Self::Writes,
        Self::Cells,
        Self::Branches,
        Self::Aliases,
        Self::Calls,
        Self::Recursion,
        Self::Closures,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Writes => "writes",
            Self::Cells => "cells",
            Self::Branches => "branches",
            Self::Aliases => "aliases",
            Self::Calls => "calls",
            Self::Recursion => "recursion",
            Self::Closures => "closures",
        }
    }

    /// A program of about this many points. It runs to its end in time linear in its size.
    pub fn source(self, points: usize, seed: u64) -> String {
        let (write, points_per_step): (fn(&mut Chain, usize) -> String, f64) = match self {
            Self::Writes => (writes, 7.75),
            Self::Cells => (cells, 12.0),
            Self::Branches => (branches, 54.3),
            Self::Aliases => (aliases, 10.4),
            Self::Calls => (calls, 72.0),
            Self::Recursion => (recursion, 30.9),
            Self::Closures => (closures, 81.2),
        };
        let heading =
            format!("// flowlog generate family {} --points {points} --seed {seed}\n", self.name());
        let mut chain = Chain { rng: Rng::with_seed(seed), text: heading, open: 0 };
        let result = write(&mut chain, (points as f64 / points_per_step).ceil() as usize);
        chain.text + &result + &")".repeat(chain.open) + "\n"
    }
}

/// The text of a chain of `let`s whose last body is still to come.
struct Chain {
    rng: Rng,
    text: String,
    open: usize,
}

impl Chain {
    fn bind(&mut self, name: impl Display, bound: impl Display) {
        self.text += &format!("(let {name} {bound}\n");
        self.open += 1;
    }

    fn run(&mut self, effect: impl Display) {
        self.bind("_", effect);
    }

    fn cells(&mut self, count: usize) {
        (0..count).for_each(|cell| self.bind(format!("r{cell}"), format!("(ref {cell})")));
    }

    fn below(&mut self, count: usize) -> usize {
        self.rng.usize(..count)
    }

    /// One of the steps before this one: mostly a recent one, as code mostly uses what is near.
    fn earlier(&mut self, step: usize) -> usize {
        let reach = if self.below(10) == 0 { step } else { step.min(16) };
        step - 1 - self.below(reach)
    }

    fn constant(&mut self) -> usize {
        1 + self.below(9)
    }

    fn operator(&mut self) -> &'static str {
        ["PLUS", "PLUS", "MINUS", "TIMES"][self.below(4)]
    }

    fn update(&mut self, cells: usize) -> String {
        let (target, operator) = (self.below(cells), self.operator());
        let operand = match self.below(4) {
            0 => self.constant().to_string(),
            _ => format!("(!r{})", self.below(cells)),
        };
        format!("(r{target} := ({operator} (!r{target}) {operand}))")
    }
}

fn writes(chain: &mut Chain, steps: usize) -> String {
    const CELLS: usize = 3;
    chain.cells(CELLS);
    for _ in 0..steps {
        let update = chain.update(CELLS);
        chain.run(update);
    }
    "(!r0)".into()
}

fn cells(chain: &mut Chain, steps: usize) -> String {
    chain.cells(1);
    for step in 1..=steps {
        let [copied, written, added] = [(); 3].map(|()| chain.earlier(step));
        chain.bind(format!("r{step}"), format!("(ref (!r{copied}))"));
        chain.run(format!("(r{written} := (PLUS (!r{step}) (!r{added})))"));
    }
    format!("(!r{steps})")
}

fn branches(chain: &mut Chain, steps: usize) -> String {
    chain.cells(IN_USE);
    for _ in 0..steps {
        let depth = 1 + chain.below(4);
        let (tree, update) = (branch(chain, depth, 1), chain.update(IN_USE));
        chain.run(tree);
        chain.run(update);
    }
    "(!r0)".into()
}

fn branch(chain: &mut Chain, depth: usize, indent: usize) -> String {
    if depth == 0 {
        return if chain.below(4) == 0 { "()".into() } else { chain.update(IN_USE) };
    }
    let (tested, limit) = (chain.below(IN_USE), chain.constant());
    let other_depth = chain.below(depth);
    let [deep, other] = [depth - 1, other_depth].map(|depth| branch(chain, depth, indent + 1));
    let gap = format!("\n{}", "  ".repeat(indent));
    format!("(case (LESS (!r{tested}) {limit}) (true, false) ({gap}{deep},{gap}{other}))")
}

fn aliases(chain: &mut Chain, steps: usize) -> String {
    chain.bind("total", "(ref 0)");
    chain.cells(IN_USE);
    let mut newest: [usize; IN_USE] = std::array::from_fn(|chain| chain);
    for name in IN_USE..IN_USE + steps {
        let (extended, other) = (chain.below(IN_USE), chain.below(IN_USE));
        let (last, other) = (newest[extended], newest[other]);
        let bound = match chain.below(32) {
            0..3 => "(ref (!total))".into(),
            3 => format!("(case (!total) (0, _) (r{last}, r{other}))"),
            4..8 => format!("(let box (ref r{last}) (!box))"),
            _ => format!("r{last}"),
        };
        chain.bind(format!("r{name}"), bound);
        newest[extended] = name;
        let (written, constant) = (chain.earlier(name + 1), chain.constant());
        match chain.below(2) {
            0 => chain.run(format!("(r{written} := (PLUS (!r{other}) {constant}))")),
            _ => chain.run(format!("(total := (PLUS (!total) (!r{name})))")),
        }
    }
    "(!total)".into()
}

fn calls(chain: &mut Chain, steps: usize) -> String {
    chain.bind("count", "(ref 0)");
    chain.bind("tick", r"(\n. (let _ (count := (PLUS (!count) 1)) n))");
    chain.bind("square", r"(\n. (TIMES n n))");
    chain.bind("clamp", r"(\n. (case (LESS n 100) (true, false) (n, 100)))");
    chain.bind("v0", 1);
    for step in 1..=steps {
        chain.bind(format!("last{step}"), "(ref 0)");
        chain.bind(format!("note{step}"), format!(r"(\n. (let _ (last{step} := n) n))"));
        let mut callees =
            vec!["tick".into(), "square".into(), "clamp".into(), format!("note{step}")];
        for width in (1..=2 + chain.below(2)).rev() {
            let layer: Vec<_> =
                (0..width).map(|index| format!("f{step}_{width}_{index}")).collect();
            for (index, name) in layer.iter().enumerate() {
                let [left, right] = [0, 1].map(|side| &callees[(2 * index + side) % callees.len()]);
                let (operator, constant) = (chain.operator(), chain.constant());
                chain.bind(
                    name,
                    format!(r"(\n. ({operator} ({left} n) ({right} (PLUS n {constant}))))"),
                );
            }
            callees = layer;
        }
        let (root, first, second) = (&callees[0], step - 1, chain.earlier(step));
        chain.bind(format!("u{step}"), format!("({root} v{first})"));
        chain.bind(
            format!("v{step}"),
            format!("(PLUS ({root} v{second}) (MINUS u{step} (!last{step})))"),
        );
    }
    format!("(PLUS v{steps} (!count))")
}

fn recursion(chain: &mut Chain, steps: usize) -> String {
    chain.bind("v0", 1);
    for step in 1..=steps {
        let (f, cell) = (format!("f{step}"), format!("r{step}"));
        let (input, operator) = (format!("v{}", chain.earlier(step)), chain.operator());
        let again = format!("({f} (MINUS n 1))");
        let body = match chain.below(4) {
            0 => format!("(let _ ({cell} := ({operator} (!{cell}) n)) {again})"),
            1 => format!("({operator} {again} ({f} (MINUS n 2)))"),
            2 => format!(
                "(let own (ref n) (let _ ({cell} := {again}) ({operator} (!own) (!{cell}))))"
            ),
            _ => format!(
                r"(let other (\m. (let _ ({cell} := m) ({f} (MINUS m 1)))) (other (MINUS n 1)))"
            ),
        };
        chain.bind(&cell, format!("(ref v{})", step - 1));
        let function = format!("(\\n. (case (LESS n 1) (true, false) ({input},\n  {body})))");
        chain.bind(format!("rec {f}"), function);
        let depth = 2 + chain.below(4);
        chain.bind(format!("v{step}"), format!("(PLUS ({f} {depth}) (!{cell}))"));
    }
    format!("v{steps}")
}

fn closures(chain: &mut Chain, steps: usize) -> String {
    chain.bind("v0", 1);
    for step in 1..=steps {
        let (operator, input) = (chain.operator(), chain.earlier(step));
        let counter = format!(r"(\n. (let _ (state := ({operator} (!state) n)) (!state)))");
        chain.bind(
            format!("make{step}"),
            format!("(\\start. (let state (ref start)\n  {counter}))"),
        );
        chain.bind(format!("twice{step}"), r"(\f. (\n. (f (f n))))");
        chain.bind(format!("handler{step}"), format!(r"(ref (\n. (PLUS n v{input})))"));
        let mut value = format!("v{}", step - 1);
        for index in 0..2 + chain.below(3) {
            let (closure, constant) = (format!("c{step}_{index}"), chain.constant());
            chain.bind(&closure, format!("(make{step} {value})"));
            let install = format!("(handler{step} := {closure})");
            let effect = match chain.below(3) {
                0 => install,
                1 => format!("(case {value} (0, _) ((), {install}))"),
                _ => format!("(handler{step} := (twice{step} {closure}))"),
            };
            chain.run(effect);
            value = format!("u{step}_{index}");
            chain.bind(&value, format!("((!handler{step}) ({closure} {constant}))"));
        }
        chain.bind(format!("v{step}"), value);
    }
    format!("v{steps}")
}
