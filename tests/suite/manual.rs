//! The commands in the manual print what it shows.

use std::path::Path;

use crate::harness::flowlog_in;

/// Each page, with the folder in which its commands run.
const PAGES: [(&str, &str); 5] = [
    ("README.md", ""),
    ("docs/checking.md", ""),
    ("docs/flows.md", ""),
    ("docs/schemes.md", ""),
    ("docs/typing.md", "bench-programs/paper"),
];

#[test]
fn each_command_prints_what_its_page_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for (page, folder) in PAGES {
        let text = std::fs::read_to_string(root.join(page)).unwrap();
        let text = text.replace("$ cargo run --release --", "$ flowlog");
        let blocks: Vec<_> = text.split("```console\n$ flowlog ").skip(1).collect();
        assert!(!blocks.is_empty(), "{page}");
        for block in blocks {
            let (command, expected) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
            let output = flowlog_in(&root.join(folder), command.split(' '));
            assert_eq!(output.stdout + &output.stderr, expected, "{page}: {command}");
        }
    }
}
