//! Calls stay apart in a program of any size, whatever its order and however many threads run.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::process::Command;

use fastrand::Rng;

use crate::flows::{POLICY, flows, lines_of};
use crate::harness::{flowlog_in, folder_with};
use crate::infer::rows;

fn leaks(text: &str) -> BTreeSet<u64> {
    lines_of(&flows(text, &[&POLICY[..], &["--format", "json"]].concat()).json())
}

#[test]
fn one_call_among_2001_gives_one_flow() {
    let mut helper = "let secret = 1\nlet helper = x0 => {\n".to_owned();
    for n in 1..150 {
        let line = match n % 3 {
            0 => format!("x{} + {n}", n - 1),
            1 => format!("[x{}]->Array.map(it => it * 2)->Array.getUnsafe(0)", n - 1),
            _ => format!("{{ let cell = ref(0); cell := x{}; cell.contents }}", n - 1),
        };
        writeln!(helper, "  let x{n} = {line}").unwrap();
    }
    helper += "  {\"value\": x149}\n}\n";
    for secret_call in [0, 2000] {
        let call =
            |n| format!("Console.log(helper({}))\n", if n == secret_call { "secret" } else { "0" });
        let text = helper.clone() + &(0..=2000).map(call).collect::<String>();
        assert_eq!(leaks(&text), [154 + secret_call].into());
    }
}

#[test]
fn calls_stay_apart_through_wrappers_closures_and_hooks() {
    let mut text = "let secret = 1\nlet f0 = (a, b) => ({\"v\": a}, ref(b))\n".to_owned();
    (1..30).for_each(|n| writeln!(text, "let f{n} = (a, b) => f{}(a, b)", n - 1).unwrap());
    text += r#"
let (first, second) = f29(secret, 0)
Console.log(first["v"]) // leak
Console.log(second.contents)
let identity = (() => x => x)()
let exported = () => {
  Console.log(identity(secret)) // leak
  Console.log(identity(0))
}
let useSynced = value => {
  let (state, setState) = React.useState(() => 0)
  React.useEffect(() => { setState(_ => value); None }, [value])
  state
}
@react.component
let make = () => {
  Console.log(useSynced(secret)) // leak
  Console.log(useSynced(0))
  React.null
}
let lookUp = (table, key) => table->Dict.get(key)
let headers = dict{"accept": 0, "pin": secret}
Console.log(lookUp(headers, "pin")) // leak
Console.log(lookUp(headers, "accept"))
"#;
    assert_eq!(leaks(&text), crate::flows::marked(&text, "// leak"));
}

/// Each level doubles the data that a call makes, `many` is widened, and the fields make `wide` large.
fn overgrown_program() -> String {
    let mut text = "let secret = 1\nlet f0 = (x, log) => { log := x; ref(x) }\n".to_owned();
    for n in 1..10 {
        writeln!(text, "let f{n} = (x, log) => (f{0}(x, log), f{0}(0, log))", n - 1).unwrap();
    }
    writeln!(text, "let many = (x, log) => ({})", ["f3(x, log)"; 60].join(", ")).unwrap();
    let fields: String = (0..500).map(|n| format!("\"f{n}\": x, ")).collect();
    writeln!(text, "let wide = (x, visit) => {{ visit(x); {{{fields}\"last\": 0}} }}").unwrap();
    text + "let run = () => {
  let (log, seen) = (ref(0), ref(0))
  Console.log(f9(secret, log)) // leak
  Console.log(many(secret, log)) // leak
  let made = wide(secret, x => seen := x)
  Console.log(made[\"f7\"]) // leak
  Console.log(made[\"last\"])
  Console.log(seen.contents) // leak
}
run()
"
}

#[test]
fn widened_and_large_summaries_lose_no_dependency() {
    let text = overgrown_program();
    assert_eq!(leaks(&text), crate::flows::marked(&text, "// leak"));
    let folder = folder_with(&[("Main.res", &text)]);
    let summary = flowlog_in(folder.path(), ["infer", "Main.res", "--format", "json"]).json();
    assert!(summary["summary"]["widened"].as_u64() > Some(0), "{summary}");
    flowlog_in(folder.path(), ["check", "Main.res", "--runs", "2"]).expect_status(0);
}

/// Each definition is one line and shares nothing with the others but the helpers.
fn definition(random: &mut Rng, number: usize) -> String {
    let mut value = if random.bool() { "secret" } else { "0" }.to_owned();
    for _ in 0..random.usize(1..5) {
        value = match random.u8(..7) {
            0 => format!("same({value})"),
            1 => format!("box({value}).contents"),
            2 => format!("apply(x => x + 1, {value})"),
            3 => format!("{{ let r = box({value}); set(r, 0); r.contents }}"),
            4 => format!("[{value}]->Array.map(same)->Array.getUnsafe(0)"),
            5 => format!("Missing.encode({value})"),
            _ => format!("down({value}, 3)"),
        };
    }
    match random.bool() {
        true => format!("let d{number} = Console.log({value})"),
        false => format!("let d{number} = () => Console.log({value})"),
    }
}

const HELPERS: &str = "let secret = 1
let same = x => x
let box = x => ref(x)
let set = (r, x) => r := x
let apply = (f, x) => f(x)
let rec down = (x, n) => n == 0 ? x : down(x, n - 1)
";

/// For each definition: whether it leaks, and the text of each atom in the δ of each of its points.
fn results(definitions: &[String]) -> BTreeMap<String, (bool, BTreeSet<Vec<String>>)> {
    let text = format!("{HELPERS}{}\n()", definitions.join("\n"));
    let (folder, leaks) = (folder_with(&[("Main.res", &text)]), leaks(&text));
    flowlog_in(folder.path(), ["infer", "Main.res", "--csv", "."]).expect_status(0);
    let lines: Vec<_> = text.lines().collect();
    let mut places = BTreeMap::new();
    for row in rows(folder.path(), "occurrence").into_iter().filter(|row| row[1] != "let") {
        let line = row[4].parse::<usize>().unwrap();
        places.insert(row[0].clone(), (line, format!("{} {}-{}", lines[line - 1], row[5], row[7])));
    }
    let mut all: BTreeMap<_, _> = (1..)
        .zip(&lines)
        .map(|(n, it)| (it.to_string(), (leaks.contains(&n), BTreeSet::new())))
        .collect();
    for row in rows(folder.path(), "depends") {
        if let (Some((line, point)), Some((_, at))) = (places.get(&row[0]), places.get(&row[2])) {
            all.get_mut(lines[line - 1]).unwrap().1.insert(vec![point.clone(), at.clone()]);
        }
    }
    all.retain(|line, _| line.starts_with("let d") && !line.starts_with("let rec"));
    all
}

#[test]
fn shuffling_definitions_or_adding_unrelated_ones_changes_no_result() {
    for seed in 0..6 {
        let mut random = Rng::with_seed(seed);
        let mut definitions: Vec<_> = (0..8).map(|n| definition(&mut random, n)).collect();
        let expected = results(&definitions);
        assert!(expected.values().any(|(_, delta)| !delta.is_empty()));
        definitions.extend((8..40).map(|n| definition(&mut random, n)));
        random.shuffle(&mut definitions);
        let mut found = results(&definitions);
        found.retain(|line, _| expected.contains_key(line));
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    flowlog_in(folder.path(), ["generate", "application", "app", "--lines", "1500"])
        .expect_status(0);
    let edges = |threads: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flowlog"));
        command.args(["infer", "app", "--csv", threads, "--relations", "edges,alias,calls"]);
        let status = command
            .current_dir(folder.path())
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap()
            .status;
        assert!(status.success());
        ["edges", "alias", "calls"]
            .map(|it| std::fs::read(folder.path().join(format!("{threads}/{it}.csv"))).unwrap())
    };
    assert!(edges("1") == edges("4"));
}

/// The walk that `docs/relations.md` gives as a query.
#[test]
fn the_exported_edges_give_the_delta_of_every_point() {
    for program in ["helpers", "closures", "records", "overwrites", "externals-and-time"] {
        let (folder, path) = (
            tempfile::tempdir().unwrap(),
            format!("{}/tests/flows/{program}.res", env!("CARGO_MANIFEST_DIR")),
        );
        flowlog_in(
            folder.path(),
            ["infer", &path, "--csv", ".", "--relations", "occurrence,depends,edges"],
        )
        .expect_status(0);
        let mut edges = BTreeMap::<_, Vec<_>>::new();
        rows(folder.path(), "edges")
            .into_iter()
            .for_each(|row| edges.entry(row[0].clone()).or_default().push(row));
        let mut found = BTreeSet::new();
        for point in rows(folder.path(), "occurrence").into_iter().map(|row| row[0].clone()) {
            let (mut pending, mut seen) = (vec![(point.clone(), false)], BTreeSet::new());
            while let Some((node, inside)) = pending.pop() {
                for row in edges
                    .get(&node)
                    .into_iter()
                    .flatten()
                    .filter(|_| !seen.contains(&(node.clone(), inside)))
                {
                    match row[2].as_str() {
                        "atom" => {
                            _ = found.insert(vec![point.clone(), row[4].clone(), row[5].clone()])
                        }
                        "values" if node != point => {}
                        "argument" if inside => {}
                        kind => pending
                            .push((row[1].clone(), kind == "result" || inside && kind != "global")),
                    }
                }
                seen.insert((node, inside));
            }
        }
        assert_eq!(found, rows(folder.path(), "depends").into_iter().collect(), "{program}");
    }
}
