//! These ReScript programs have shapes on which an analysis or its output easily becomes quadratic.

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Shape {
    /// `infer` on exported functions that each store their argument in one global reference
    SharedCell,
    /// `flows` as SARIF, on a chain of `let`s that are each logged
    LoggedChain,
    /// `flows` as text, on one line with all the findings
    LongLine,
}

impl Shape {
    pub const ALL: [Self; 3] = [Self::SharedCell, Self::LoggedChain, Self::LongLine];

    pub fn name(self) -> &'static str {
        match self {
            Self::SharedCell => "shared-cell",
            Self::LoggedChain => "logged-chain",
            Self::LongLine => "long-line",
        }
    }

    /// The flags of `flows`, or `None` if the shape is one for `infer`.
    pub fn flows_flags(self) -> Option<[&'static str; 3]> {
        let with = |format| Some(["--high=x0", "--low=Console.log", format]);
        match self {
            Self::SharedCell => None,
            Self::LoggedChain => with("--format=sarif"),
            Self::LongLine => with("--format=text"),
        }
    }

    /// A program of about this many points.
    pub fn source(self, points: usize) -> String {
        let (start, step, points_per_step): (_, fn(usize) -> String, _) = match self {
            Self::SharedCell => (
                "let cell = ref([])\nlet read = () => cell.contents\n",
                |n| format!("let store{n} = x => cell := x\n"),
                5,
            ),
            Self::LoggedChain => {
                ("let x0 = 1\n", |n| format!("let x{n} = x{} + 1\nConsole.log(x{n})\n", n - 1), 7)
            }
            Self::LongLine => ("let x0 = 1\n", |_| "Console.log(x0); ".to_owned(), 3),
        };
        start.to_owned() + &(1..=points.div_ceil(points_per_step)).map(step).collect::<String>()
    }
}
