//! `slice`, `aliases` and `report`, on a small project.

use serde_json::Value;

use crate::harness::{flowlog_in, folder_with};

const STORE: &str = "let total = ref(0)
let label = \"cart\"
let add = amount => {
  total := total.contents + amount
}
";

const MAIN: &str = "let price = 3
let isMember = true
let same = Store.total
if isMember {
  Store.add(price)
}
let shown = same.contents
Console.log(Store.label)
let hidden = Missing.wrap(same)
";

fn project() -> tempfile::TempDir {
    let manifest = r#"{"name": "shop", "sources": "src"}"#;
    let interfaces = [
        ("src/Store.resi", "let total: ref<int>\nlet label: string\nlet add: int => unit"),
        ("src/Main.resi", ""),
    ];
    folder_with(
        &[
            &[("rescript.json", manifest), ("src/Store.res", STORE), ("src/Main.res", MAIN)][..],
            &interfaces,
        ]
        .concat(),
    )
}

fn ask(arguments: &[&str]) -> Value {
    flowlog_in(project().path(), arguments.iter().chain(&["--format", "json"]))
        .expect_status(0)
        .json()
}

/// As `Main:3 Store:1`.
fn places(rows: &Value) -> String {
    let place = |row: &Value| {
        let module = std::path::Path::new(row["file"].as_str().unwrap()).file_stem().unwrap();
        format!("{}:{}", module.display(), row["line"])
    };
    let mut places: Vec<_> = rows.as_array().unwrap().iter().map(place).collect();
    places.sort();
    places.dedup();
    places.join(" ")
}

#[test]
fn a_slice_has_the_data_and_the_decisions_across_files() {
    let slice = ask(&["slice", "src/Main.res:7"]);
    assert_eq!(
        places(&slice["lines"]),
        "Main:1 Main:2 Main:3 Main:4 Main:5 Main:7 Store:1 Store:3 Store:4"
    );
}

#[test]
fn a_slice_leaves_out_hidden_writes_and_calls_that_cannot_throw() {
    let text = "let cell = ref(0)\ncell := 1\nConsole.log(2)\ncell := 3\nlet last = cell.contents";
    let folder = folder_with(&[("A.res", text)]);
    let slice = flowlog_in(folder.path(), ["slice", "A.res:5", "--format", "json"]).json();
    assert_eq!(places(&slice["lines"]), "A:1 A:4 A:5");
}

#[test]
fn a_forward_slice_has_what_is_affected() {
    assert_eq!(places(&ask(&["slice", "src/Store.res:2", "--forward"])["lines"]), "Main:8 Store:2");
    let decided = places(&ask(&["slice", "src/Main.res:2:5", "--forward"])["lines"]);
    assert!(
        decided.starts_with("Main:2 Main:4 Main:5 Main:7") && !decided.contains("Main:8"),
        "{decided}"
    );
}

#[test]
fn aliases_lists_allocation_names_writes_and_reads() {
    let aliases = ask(&["aliases", "src/Main.res:3"]);
    let lists = ["allocations", "names", "writes", "reads", "unknown_uses"]
        .map(|key| places(&aliases[key]));
    assert_eq!(lists, ["Store:1", "Main:3 Main:9 Store:1", "Store:4", "Main:7 Store:4", "Main:9"]);
}

#[test]
fn the_page_keeps_source_text_from_being_markup() {
    let folder = folder_with(&[("A.res", "let text = \"</script><img src=x>\" // /* script */")]);
    flowlog_in(folder.path(), ["report", "A.res", "-o", "out/page.html"]).expect_status(0);
    let page = std::fs::read_to_string(folder.path().join("out/page.html")).unwrap();
    assert_eq!((page.matches("</script>").count(), page.matches("<img").count()), (2, 0));
    assert!(page.contains("\\u003c/script>\\u003cimg src=x>\\\" // /* script */"));
    flowlog_in(folder.path(), ["report", "A.res", "-o", "A.res"]).expect_status(2);
}

const PRICES: &str = "let rate = 3
let isMember = true
let prices = ref(0)
let pick = () => prices
if isMember {
  pick() := rate * 2
}
let total = prices.contents + 1
";

fn slice_of_prices(flags: &[&str]) -> crate::harness::Finished {
    let folder = folder_with(&[("A.res", PRICES), ("other/B.txt", "")]);
    flowlog_in(folder.path(), ["slice", "A.res:8"].iter().chain(flags))
}

#[test]
fn a_thin_slice_leaves_out_conditions_and_the_way_to_the_container() {
    let lines = |flags: &[&str]| {
        places(&slice_of_prices(&[flags, &["--format", "json"]].concat()).json()["lines"])
    };
    assert_eq!(lines(&[]), "A:1 A:2 A:3 A:4 A:5 A:6 A:8");
    assert_eq!(lines(&["--data-only"]), "A:1 A:3 A:6 A:8");
    assert_eq!(lines(&["--data-only", "--depth", "1"]), "A:3 A:6 A:8");
    assert_eq!(lines(&["--within", "other"]), "");
    assert_eq!(slice_of_prices(&["--within", "A.res", "--count"]).stdout, "7\n");
    assert!(slice_of_prices(&["--within", "absent"]).expect_status(2).stderr.contains("absent"));
}

#[test]
fn a_long_slice_shows_its_nearest_lines_first() {
    let chain: String = (1..300).map(|n| format!("let x{n} = x{} + 1\n", n - 1)).collect();
    let folder = folder_with(&[("A.res", &format!("let x0 = 0\n{chain}"))]);
    let shown = flowlog_in(folder.path(), ["slice", "A.res:300"]).stdout;
    let lines: Vec<_> = shown.lines().collect();
    assert!(lines[0].starts_with("A.res:300") && lines[1].starts_with("A.res:299"), "{shown}");
    assert!(lines[100].contains("200 more lines"), "{shown}");
    assert_eq!(
        flowlog_in(folder.path(), ["slice", "A.res:300", "--all"]).stdout.lines().count(),
        300
    );
}

fn slice_of(files: &[(&str, &str)], arguments: &[&str]) -> String {
    let arguments = ["slice", "--format", "json"].iter().chain(arguments);
    places(&flowlog_in(folder_with(files).path(), arguments).json()["lines"])
}

#[test]
fn a_traced_slice_leaves_out_what_unknown_code_might_write() {
    let text = "let items = [1]\nlet item = 2\nMissing.fill(items, item)\nlet first = items[0]";
    let files = [("A.res", text)];
    assert_eq!(slice_of(&files, &["A.res:4", "--data-only"]), "A:1 A:2 A:3 A:4");
    assert_eq!(slice_of(&files, &["A.res:4", "--data-only", "--traced-only"]), "A:1 A:4");
}

#[test]
fn the_outside_joins_two_parameters_only_in_a_library() {
    let text = "let fill = (written, read) => {
      written := 7
      let seen = read.contents
    }
    fill(ref(1), ref(2))";
    let slice = |package| {
        let manifest = ("rescript.json", r#"{"name": "a", "sources": "."}"#);
        slice_of(&[manifest, ("package.json", package), ("A.res", text)], &["A.res:3"])
    };
    assert!(slice("{}").contains("A:2"));
    assert_eq!(slice(r#"{"private": true}"#), "A:1 A:3 A:5");
}
