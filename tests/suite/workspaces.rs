//! Slices across packages and links, and the warnings of what is left out. `tests/projects` has
//! the flows of whole workspaces.

use std::collections::BTreeSet;
use std::path::Path;

use crate::harness::{flowlog_in, folder_with};

const APP: (&str, &str) =
    ("app/rescript.json", r#"{"name": "app", "sources": {"dir": "src", "subdirs": true}}"#);
const APP_OF_KIT: (&str, &str) =
    ("app/rescript.json", r#"{"name": "app", "sources": "src", "dependencies": ["kit"]}"#);
const MAIN: (&str, &str) = ("app/src/Main.res", "let total = Prices.base + 1");
const KIT: (&str, &str) = ("kit/rescript.json", r#"{"name": "kit", "sources": "src"}"#);
const PRICES: (&str, &str) = ("kit/src/Prices.res", "let base = 5");

/// The files that a slice has lines in.
#[track_caller]
fn sliced(folder: &Path, arguments: &str) -> Vec<String> {
    let arguments = ["slice", "--format=json"].into_iter().chain(arguments.split(' '));
    let slice = flowlog_in(folder, arguments).expect_status(0).json();
    let files = slice["lines"].as_array().unwrap().iter().map(|it| it["file"].as_str().unwrap());
    BTreeSet::from_iter(files).into_iter().map(str::to_owned).collect()
}

#[track_caller]
fn warnings(files: &[(&str, &str)], path: &str) -> String {
    flowlog_in(folder_with(files).path(), ["infer", path]).expect_status(0).stderr
}

#[test]
fn a_slice_crosses_the_packages_of_a_workspace_both_ways() {
    let root = ("package.json", r#"{"workspaces": ["app", "kit"]}"#);
    let folder = folder_with(&[root, APP_OF_KIT, MAIN, KIT, PRICES]);
    assert_eq!(sliced(folder.path(), "app/src/Main.res:1"), [MAIN.0, PRICES.0]);
    assert_eq!(sliced(folder.path(), "kit/src/Prices.res:1 --forward"), [MAIN.0, PRICES.0]);
    let inside = sliced(&folder.path().join("kit"), "src/Prices.res:1 --forward");
    assert_eq!(inside, ["../app/src/Main.res", "src/Prices.res"]);
}

#[cfg(unix)]
#[test]
fn a_package_that_is_linked_into_node_modules_is_the_user_s_own() {
    let folder = folder_with(&[APP_OF_KIT, MAIN, KIT, PRICES, ("app/node_modules/.keep", "")]);
    std::os::unix::fs::symlink("../../kit", folder.path().join("app/node_modules/kit")).unwrap();
    let files = sliced(&folder.path().join("app"), "src/Main.res:1");
    assert_eq!(files, ["../kit/src/Prices.res", "src/Main.res"]);
}

#[cfg(unix)]
#[test]
fn a_slice_starts_behind_a_link_to_a_folder_or_a_file() {
    for (target, link, file) in [
        ("../../common", "src/common", "src/common/Prices.res"),
        ("../../common/Prices.res", "src/Prices.res", "src/Prices.res"),
    ] {
        let folder = folder_with(&[APP, MAIN, ("common/Prices.res", PRICES.1)]);
        let app = folder.path().join("app");
        std::os::unix::fs::symlink(target, app.join(link)).unwrap();
        for start in [file, "../common/Prices.res"] {
            assert_eq!(sliced(&app, &format!("{start}:1 --forward")), ["src/Main.res", file]);
        }
    }
}

#[cfg(unix)]
#[test]
fn a_folder_that_two_packages_link_to_has_modules_in_both() {
    let user = ("kit/src/Other.res", "Console.log(Prices.base)");
    let kit = (KIT.0, r#"{"sources": {"dir": "src", "subdirs": true}}"#);
    let main = (MAIN.0, "Console.log(Prices.base + 1)");
    let folder = folder_with(&[APP, main, kit, user, ("common/Prices.res", PRICES.1)]);
    for link in ["app/src/common", "kit/src/common"] {
        std::os::unix::fs::symlink("../../common", folder.path().join(link)).unwrap();
    }
    assert_eq!(flowlog_in(folder.path(), ["run", "-q", "."]).expect_status(0).stdout, "6\n5\n");
}

#[test]
fn two_modules_with_one_name_are_named() {
    let within = warnings(&[APP, MAIN, ("app/src/old/main.res", "")], "app");
    assert!(
        within.contains("one name") && within.contains("Main.res and app/src/old/main.res"),
        "{within}"
    );
    let across = warnings(&[APP_OF_KIT, MAIN, KIT, ("kit/src/Main.res", "")], ".");
    assert!(across.contains("app/src/Main.res and kit/src/Main.res"), "{across}");
    assert_eq!(warnings(&[APP, MAIN, KIT, ("kit/src/Main.res", "")], "."), "", "they never meet");
}

#[test]
fn whatever_is_left_out_is_named() {
    let two_folders = (APP.0, r#"{"sources": ["src", {"dir": "shared"}]}"#);
    for (files, path, expected) in [
        ([two_folders, MAIN, PRICES], "app", "does not exist: app/shared\n"),
        ([APP, MAIN, ("app/demo/Demo.res", "")], "app", "left out: app/demo/Demo.res\n"),
        ([APP_OF_KIT, MAIN, PRICES], "app", "not installed are unknown code: kit\n"),
        ([APP, MAIN, ("app/src/Prices.res", "")], MAIN.0, "named paths are unknown code: Prices\n"),
        ([APP, MAIN, ("pnpm-workspace.yaml", "packages: [")], "app", "pnpm-workspace.yaml\n"),
        ([APP, MAIN, ("app/package.json", "{")], "app", "package.json\n"),
    ] {
        let shown = warnings(&files, path);
        assert!(shown.starts_with("warning: ") && shown.ends_with(expected), "{shown}");
        assert_eq!(shown.lines().count(), 1, "{shown}");
    }
}

#[test]
fn the_installed_compiler_decides_over_a_range() {
    let folder = folder_with(&[
        ("package.json", r#"{"dependencies": {"rescript": "^11 || ^12"}}"#),
        ("node_modules/rescript/package.json", r#"{"version": "12.2.0"}"#),
        APP,
        (MAIN.0, "Console.log([1]->Array.map(n => n + 1))"),
    ]);
    assert_eq!(flowlog_in(folder.path(), ["run", "-q", "app"]).expect_status(0).stdout, "[ 2 ]\n");
}
