//! After each of many random changes, a server that has seen them all says what a fresh one does.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use serde_json::{Value, json};

use super::client::Editor;
use crate::harness::{flowlog_in, folder_with};

/// `FLOWLOG_EDIT_SEEDS` asks for more.
const SEEDS: u64 = 6;
const CHANGES: usize = 20;
const MODULES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
const FUNCTIONS: [&str; 3] = ["f", "g", "h"];
const POLICY: &str =
    "high = [\"Base.secret\", \".pin\"]\nlow = [\"Console.log\"]\nsanitizers = [\"Base.mask\"]\n";
const BASE: &str = "type card = {pin: string, mutable note: string}
type shape = Dot(string) | Bar(string)
let secret = \"s\"
let mask = text => text
let card = {pin: \"1\", note: \"\"}
let table = Dict.make()
external unknown: 'a => 'b = \"unknown\"
Console.log(0)
";

/// In these, `$` is a value, `#` a number, `@` a module and `%` a function.
const STATEMENTS: [&str; 24] = [
    "// a comment #",
    "",
    "let unused# = #",
    "let _ = \"text #\"",
    "let y = $ ++ \"#\"",
    "let y = $",
    "let y = @.%($)",
    "let y = Base.mask($)",
    "let y = Base.unknown($)",
    "let y = if $ == \"#\" { $ } else { $ }",
    "let y = [$]->Array.map(item => item ++ $)->Array.join(\"\")",
    "let y = switch Base.Dot($) { | Dot(a) => a | Bar(_) => $ }",
    "let y = switch Base.Bar($) { | Dot(a) => a | Bar(_) => $ }",
    "let y = try { @.%($) } catch { | _ => $ }",
    "let y = {\"key#\": $}[\"key#\"]",
    "let y = Base.table->Dict.getUnsafe(\"key#\")",
    "let y = { let local = ref($); local := $; local.contents }",
    "let y = (inner => inner ++ $)($)",
    "Base.table->Dict.set(\"key#\", $)",
    "Base.card.note = $",
    "@.cell := $",
    "if $ == \"\" { throw(Not_found) }",
    "Console.log($)",
    "Console.log($)",
];
const VALUES: [&str; 9] = [
    "x",
    "x",
    "y",
    "y",
    "\"plain\"",
    "Base.secret",
    "Base.card.pin",
    "Base.card.note",
    "@.cell.contents",
];

/// The statements of each function.
type Module = [Vec<String>; FUNCTIONS.len()];

struct Project<'a> {
    root: &'a Path,
    editor: Editor,
    random: Rng,
    modules: BTreeMap<&'static str, Module>,
    open: Vec<&'static str>,
}

fn text(module: &Module) -> String {
    let function = |(name, body): (&&str, &Vec<String>)| {
        format!("let {name} = x => {{\n  let y = x\n  {};\n  y\n}}\n", body.join(";\n  "))
            .replace("\n  ;", "\n")
    };
    let functions: String = FUNCTIONS.iter().zip(module).map(function).collect();
    format!("let cell = ref(\"\")\n{functions}")
}

impl Project<'_> {
    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.random.usize(..all.len())]
    }

    /// It may name a module that is not there, or close a cycle.
    fn fill(&mut self, template: &str) -> String {
        let piece = |letter| match letter {
            '$' => {
                let value = self.pick(&VALUES);
                self.fill(value)
            }
            '#' => self.random.u32(..3).to_string(),
            '@' => self.pick(&MODULES).to_owned(),
            '%' => self.pick(&FUNCTIONS).to_owned(),
            _ => String::from(letter),
        };
        template.chars().map(piece).collect()
    }

    fn statement(&mut self) -> String {
        let template = self.pick(&STATEMENTS);
        self.fill(template)
    }

    fn add(&mut self, name: &'static str) {
        let module = FUNCTIONS.map(|_| vec![self.statement(), self.statement()]);
        self.modules.insert(name, module);
        self.store(name);
    }

    fn remove(&mut self, name: &'static str) -> Module {
        self.open.retain(|&it| it != name);
        self.editor.close(&format!("{name}.res"));
        fs::remove_file(self.root.join(format!("{name}.res"))).unwrap();
        self.modules.remove(name).unwrap()
    }

    fn edit(&mut self, name: &'static str) {
        let (statement, function) = (self.statement(), self.random.usize(..FUNCTIONS.len()));
        let body = &mut self.modules.get_mut(name).unwrap()[function];
        let at = self.random.usize(..=body.len());
        let removed = self.random.usize(..=1).min(body.len() - at);
        body.splice(at..at + removed, (removed == 0 || self.random.bool()).then_some(statement));
        if !self.open.contains(&name) && self.random.bool() {
            self.open.push(name);
            self.editor.open(&format!("{name}.res"), "let broken = (");
        }
        self.store(name);
    }

    /// The disk always has the text too, for the fresh runs.
    fn store(&mut self, name: &'static str) {
        let (file, text) = (format!("{name}.res"), text(&self.modules[name]));
        if self.open.contains(&name) {
            self.editor.replace(&file, &text);
        }
        fs::write(self.root.join(file), text).unwrap();
    }

    fn change(&mut self) {
        let (present, absent): (Vec<_>, Vec<_>) =
            MODULES.iter().partition(|&name| self.modules.contains_key(name));
        let (old, new) = (self.pick(&present), self.random.choice(absent));
        match (self.random.u32(..12), new) {
            (0, Some(new)) => self.add(new),
            (1, Some(new)) => {
                let module = self.remove(old);
                self.modules.insert(new, module);
                self.store(new);
            }
            (2, _) if present.len() > 2 => _ = self.remove(old),
            _ => self.edit(old),
        }
        self.editor.files_changed();
    }

    /// A place on each line of one module.
    fn places(&mut self) -> Vec<(String, u32, u32)> {
        let name = *self.random.choice(self.modules.keys()).unwrap();
        let text = text(&self.modules[name]);
        let place = |(line, number): (&str, u32)| {
            (format!("{name}.res"), number, self.random.u32(..=line.len() as u32))
        };
        text.lines().zip(0..).map(place).collect()
    }
}

fn answers(editor: &mut Editor, (name, line, column): &(String, u32, u32)) -> [Value; 4] {
    let place = editor.place(name, *line, *column);
    let [backward, forward, aliases] = ["backwardSlice", "forwardSlice", "aliases"]
        .map(|it| editor.command(&format!("flowlog.{it}"), place.clone())["result"].clone());
    [backward, forward, aliases, editor.hover(name, *line, *column)]
}

/// Where `flowlog flows` finds something, as the editor's marks.
fn marks_of_command_line(root: &Path) -> Vec<String> {
    let report = flowlog_in(root, ["flows", "--format", "json"]);
    assert!(report.status < 2, "{}", report.stderr);
    let mark = |it: &Value| {
        let [line, column] = ["line", "col"].map(|key| it[key].as_u64().unwrap() - 1);
        format!("{}:{line}:{column}", it["file"].as_str().unwrap())
    };
    report.json()["findings"].as_array().unwrap().iter().map(mark).collect()
}

#[test]
fn after_each_change_the_results_are_those_of_a_fresh_run() {
    let seeds = std::env::var("FLOWLOG_EDIT_SEEDS").map_or(SEEDS, |it| it.parse().unwrap());
    let mut findings = 0;
    for seed in 0..seeds {
        let folder = folder_with(&[("flowlog.toml", POLICY), ("Base.res", BASE)]);
        let (root, random) = (folder.path(), Rng::with_seed(seed));
        let (editor, modules, open) = (Editor::start(root), BTreeMap::new(), Vec::new());
        let mut project = Project { root, editor, random, modules, open };
        MODULES[..4].iter().for_each(|name| project.add(name));
        for change in 0..CHANGES {
            project.change();
            let context = format!("seed {seed}, change {change}: {:#?}", project.modules);
            let mut fresh = Editor::start(root);
            let shown = json!(project.editor.settle().shown());
            assert_eq!(shown, json!(fresh.settle().shown()), "{context}");
            let (mut marks, mut expected) = (project.editor.marks(), marks_of_command_line(root));
            marks.sort();
            expected.sort();
            assert_eq!(marks, expected, "{context}");
            findings += marks.len();
            let mut places = project.places();
            project.random.shuffle(&mut places);
            for place in &places[..3] {
                let kept = answers(&mut project.editor, place);
                assert_eq!(kept, answers(&mut fresh, place), "{place:?} in {context}");
            }
        }
    }
    assert!(findings > seeds as usize * CHANGES / 2, "too few programs have a flow");
}
