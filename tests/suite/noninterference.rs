//! Whenever runs with different secrets differ in what is low, `flows` must report it.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use flowlog::generate::{Fragment, random_program};
use flowlog::interpreter::{self, Limits};

use crate::flows::{flows, lines_of};

const SECRETS: [u8; 4] = [0, 1, 2, 3];

/// Each gives 0 in every run, so to trust it hides no difference. `clean` has effects, which are not
/// trusted, `tools.wipe` is a method, and `least` is an alias of a function that is also called as itself.
const SANITIZERS: &str = "let clean = n => { r2 := n; if n == 3 { throw(Stop(n)) }; n - n }; \
    let tools = {\"wipe\": n => n * 0, \"keep\": n => n}; let least = Math.Int.min";
const SANITIZER_FLAGS: [&str; 3] = ["--sanitizer=clean", "--sanitizer=.wipe", "--sanitizer=least"];

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("FLOWLOG_SEEDS").map_or(60, |count| count.parse().expect("a number"))
}

/// What the program prints, and its value.
fn run(text: &str) -> (Vec<String>, String) {
    let program = flowlog::load::from_text("Main.res", text, None).expect("a valid program");
    let mut printed = Vec::new();
    let mut console = |_, line: &str| {
        printed.push(line.to_owned());
        Ok(())
    };
    let limits = Limits { steps: 10_000_000, mebibytes: 512 };
    let answer = interpreter::run(&program, limits, None, &mut console);
    (printed, answer.unwrap_or_else(|stop| panic!("{}\n{text}", stop.cause)).value)
}

/// Writes statements, one to a line. Each log prints its own line's number first.
struct Writer {
    random: Rng,
    lines: Vec<String>,
    functions: usize,
    /// Whether the secret may be data, or only decide.
    has_data: bool,
    has_sanitizers: bool,
}

impl Writer {
    fn program(seed: u64, has_sanitizers: bool) -> String {
        let mut writer = Self {
            random: Rng::with_seed(seed),
            lines: Vec::new(),
            functions: 0,
            has_data: seed % 2 == 1,
            has_sanitizers,
        };
        writer.lines.push("let secret = SECRET\nexception Stop(int)".into());
        writer.lines.push("type pair = {mutable x: int, y: ref<int>}".into());
        writer.lines.push("let (r0, r1, r2, r3) = (ref(0), ref(1), ref(2), ref(3))".into());
        writer.lines.push(
            "let (chosen, table, pair, later) = (ref(r0), [0, 1], {x: 0, y: r3}, ref(_ => 0))"
                .into(),
        );
        writer.lines.extend(has_sanitizers.then(|| SANITIZERS.into()));
        for function in 0..3 {
            writer.lines.push(format!("let f{function} = n => {{"));
            writer.statements(2, 1);
            let result = writer.number(1);
            writer.lines.push(format!("n + {result} }}"));
            writer.functions += 1;
        }
        for _ in 0..4 {
            writer.block("try {", "} catch { | Stop(_) => () }", 2);
        }
        ["r0.contents", "r1.contents", "r2.contents", "pair", "table"]
            .into_iter()
            .for_each(|it| writer.log(it));
        writer.lines.join("\n")
    }

    fn log(&mut self, value: &str) {
        self.lines.push(format!("Console.log2({}, {value})", self.lines.len() + 2));
    }

    fn block(&mut self, opening: &str, closing: &str, depth: u8) {
        self.lines.push(opening.into());
        self.statements(2, depth);
        self.lines.push(closing.into());
    }

    fn statements(&mut self, most: u8, depth: u8) {
        for _ in 0..self.random.u8(1..=most) {
            self.statement(depth);
        }
    }

    fn statement(&mut self, depth: u8) {
        let (test, cell, value) = (self.test(), self.cell(), self.number(2));
        let line = match self.random.u8(..if depth == 0 { 9 } else { 15 }) {
            0 | 1 => format!("{cell} := {value}"),
            2 => format!("chosen := {cell}"),
            3 => format!("table[{test} ? 0 : 1] = {value}"),
            4 => format!("pair.x = {value}"),
            5 => format!("if {test} {{ throw(Stop({value})) }}"),
            6 => format!("ignore({test} && {{ {cell} := {value}; true }})"),
            7 => format!("later := (n => {{ r{} := n; 1 }})", self.random.u8(..4)),
            8 => return self.log(&value),
            9..=11 => return self.block(&format!("if {test} {{"), "}", depth - 1),
            12 => return self.block(&format!("for _ in 0 to {test} ? 0 : 1 {{"), "}", depth - 1),
            13 => {
                return self.block(
                    &format!("table->Array.forEach(_ => if {test} {{"),
                    "})",
                    depth - 1,
                );
            }
            _ => {
                return self.block(
                    "try {",
                    &format!("}} catch {{ | Stop(n) => {cell} := n }}"),
                    depth - 1,
                );
            }
        };
        self.lines.push(line + ";");
    }

    fn test(&mut self) -> String {
        match self.random.u8(..5) {
            0 => format!("secret > {}", self.random.u8(..3)),
            _ => format!("r{}.contents > {}", self.random.u8(..4), self.random.u8(..4)),
        }
    }

    fn cell(&mut self) -> String {
        match self.random.u8(..8) {
            index @ 0..4 => format!("r{index}"),
            4 => "chosen.contents".into(),
            5 => "pair.y".into(),
            _ => format!("({} ? r{} : r{})", self.test(), self.random.u8(..4), self.random.u8(..4)),
        }
    }

    /// A call of a sanitizer, of something like one, or of either.
    fn sanitized(&mut self, depth: u8) -> String {
        let value =
            if self.has_data && self.random.bool() { "secret".into() } else { self.number(depth) };
        match self.random.u8(..8) {
            0 => format!("clean({value})"),
            1 => format!("tools[\"wipe\"]({value})"),
            2 => format!("tools[\"keep\"]({value})"),
            3 => format!("least({value}, 0)"),
            4 => format!("Math.Int.min({value}, 9)"),
            5 => format!("({} ? clean : tools[\"keep\"])({value})", self.test()),
            6 => format!("[{value}]->Array.map(clean)->Array.getUnsafe(0)"),
            _ => format!("{{ later := clean; {value} }}"),
        }
    }

    fn number(&mut self, depth: u8) -> String {
        if self.has_sanitizers && depth > 0 && self.random.u8(..3) == 0 {
            return self.sanitized(depth - 1);
        }
        match self.random.u8(..if depth == 0 { 7 } else { 11 }) {
            0 if self.has_data => "secret".into(),
            0..4 => self.random.u8(..5).to_string(),
            4 => format!("{}.contents", self.cell()),
            5 => "pair.x".into(),
            6 => "table->Array.getUnsafe(0)".into(),
            7 => format!("({} + {})", self.number(depth - 1), self.number(depth - 1)),
            8 | 9 if self.functions > 0 => {
                let [a, b] = [(); 2].map(|()| self.random.usize(..self.functions));
                format!("({} ? f{a} : f{b})({})", self.test(), self.number(depth - 1))
            }
            _ => format!("later.contents({})", self.number(depth - 1)),
        }
    }
}

/// What each line logs, in order.
fn logs(text: &str) -> BTreeMap<u64, Vec<String>> {
    let mut logs = BTreeMap::<_, Vec<_>>::new();
    for printed in run(text).0 {
        let (line, value) = printed.split_once(' ').expect("a line's number and a value");
        logs.entry(line.parse().expect("a line's number")).or_default().push(value.to_owned());
    }
    logs
}

/// The lines that log in some run, and those whose logs differ between two.
fn logging_and_differing(text: &str) -> (BTreeSet<u64>, BTreeSet<u64>) {
    let runs = SECRETS.map(|secret| logs(&text.replace("SECRET", &secret.to_string())));
    let lines: BTreeSet<_> = runs.iter().flat_map(BTreeMap::keys).copied().collect();
    let differs = |line: &u64| runs.iter().any(|run| run.get(line) != runs[0].get(line));
    let differing = lines.iter().copied().filter(differs).collect();
    (lines, differing)
}

fn reported(text: &str, more_flags: &[&str]) -> BTreeSet<u64> {
    let flags = ["--high", "secret", "--low", "Console.log2", "--format", "json"];
    lines_of(&flows(&text.replace("SECRET", "0"), &[&flags, more_flags].concat()).json())
}

#[test]
fn each_log_that_differs_is_reported() {
    let (mut by_decision_alone, mut unreported) = (0, 0);
    for seed in seeds() {
        let text = Writer::program(seed, false);
        let ((lines, differing), reported) = (logging_and_differing(&text), reported(&text, &[]));
        assert_eq!(&differing - &reported, BTreeSet::new(), "seed {seed}:\n{text}");
        by_decision_alone += if seed % 2 == 0 { differing.len() } else { 0 };
        unreported += (&lines - &reported).len();
    }
    assert!(by_decision_alone >= 10 && unreported >= 10, "{by_decision_alone}, {unreported}");
}

#[test]
fn a_sanitizer_hides_no_log_that_differs() {
    let (mut differences, mut cleared) = (0, 0);
    for seed in seeds() {
        let text = Writer::program(seed, true);
        let (differing, left) = (logging_and_differing(&text).1, reported(&text, &SANITIZER_FLAGS));
        assert_eq!(&differing - &left, BTreeSet::new(), "seed {seed}:\n{text}");
        differences += differing.len();
        cleared += (&reported(&text, &[]) - &left).len();
    }
    assert!(differences >= 10 && cleared > 0, "{differences}, {cleared}");
}

#[test]
fn a_result_of_the_calculus_that_differs_is_reported() {
    let mut differing = 0;
    for seed in seeds() {
        // The program's first number, `n1`, is bound to the secret instead.
        let text = random_program(seed, Fragment::Full).to_string();
        let text = text.replacen("(let n1 ", "(let n1 secret (let _ ", 1) + ")";
        let with = |secret| format!("(let secret {secret} (let low {text} low))");
        let values = SECRETS.map(|secret| run(&with(secret)).1);
        if values.iter().any(|value| *value != values[0]) {
            differing += 1;
            flows(&with(0), &["--high", "secret", "--low", "low"]).expect_status(1);
        }
    }
    assert!(differing >= 5, "{differing}");
}
