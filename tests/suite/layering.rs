//! Each module of the crate imports only those that lie before it in [`LAYERS`].

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Modules that are joined by `+` are one part, and may import each other.
const LAYERS: [(&str, &[&str]); 9] = [
    ("text", &["index", "stack", "groups", "source"]),
    ("core", &["ir", "relations", "progress", "timings"]),
    ("front ends", &["calculus", "rescript", "load"]),
    ("engine", &["infer+rules", "typing"]),
    ("questions", &["query", "explain"]),
    ("output", &["output"]),
    ("editor", &["session", "lsp"]),
    (
        "evidence",
        &[
            "rows",
            "generate",
            "interpreter",
            "baseline",
            "checker",
            "check",
            "compare",
            "volpano_smith",
            "bench",
        ],
    ),
    ("command line", &["cli", "main"]),
];

/// The first layer that may know of the command line's parser.
const FIRST_WITH_CLAP: &str = "evidence";

/// The parts that do not keep the order yet.
const EXCEPTIONS: [(&str, &str); 1] = [("output", "clap")];

fn rank(module: &str) -> usize {
    let mut parts = LAYERS.iter().flat_map(|&(_, parts)| parts);
    if module == "clap" {
        let before = LAYERS.iter().take_while(|&&(layer, _)| layer != FIRST_WITH_CLAP);
        return before.map(|(_, parts)| parts.len()).sum();
    }
    let position = parts.position(|part| part.split('+').any(|it| it == module));
    position.unwrap_or_else(|| panic!("give the module `{module}` a place in LAYERS"))
}

fn rust_files(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "rs").then_some(path)),
    }
}

/// Whether the file is a module of unit tests, or lies inside one.
fn is_for_tests(file: &Path) -> bool {
    file.with_extension("").ancestors().any(|module| {
        let (Some(parent), Some(name)) = (module.parent(), module.file_name()) else {
            return false;
        };
        let declaration = format!("#[cfg(test)]\nmod {};", name.display());
        std::fs::read_to_string(parent.join("mod.rs")).is_ok_and(|it| it.contains(&declaration))
    })
}

/// The module that a path leads into. Those of the evidence count one by one.
fn module_of<'a>(path: &[&'a str]) -> Option<&'a str> {
    path.iter().copied().find(|&name| name != "evidence")
}

/// What the code of the module at `own` imports, less its comments and its unit tests.
fn imports<'a>(own: &[&'a str], text: &'a str) -> BTreeSet<&'a str> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let is_name = |it: char| it.is_alphanumeric() || it == '_';
    let lines = code.lines().map(|line| line.split("//").next().unwrap());
    let mut tokens = lines
        .flat_map(|line| line.split_inclusive(move |it| !is_name(it)))
        .flat_map(|piece| {
            <[_; 2]>::from(piece.split_at(piece.trim_end_matches(|it| !is_name(it)).len()))
        })
        .filter(|token| !token.trim().is_empty())
        .peekable();
    let mut found = BTreeSet::new();
    while let Some(token) = tokens.next() {
        match token {
            "clap" => _ = found.insert(token),
            "crate" | "super" if tokens.peek() == Some(&":") => {
                let start = if token == "crate" { &[] } else { &own[..own.len() - 1] };
                follow(start.to_vec(), &mut tokens, &mut found);
            }
            _ => {}
        }
    }
    found
}

/// Reads the rest of a path, or of a tree of paths, that has come as far as `path`.
fn follow<'a>(
    mut path: Vec<&'a str>,
    tokens: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>,
    found: &mut BTreeSet<&'a str>,
) {
    let mut needs_name = true;
    while let Some(token) = tokens.next_if(|&it| it == ":" || needs_name && it != "}") {
        needs_name = token == ":";
        match token {
            ":" => {}
            "super" => _ = path.pop(),
            "{" => {
                while tokens.next_if_eq(&"}").is_none() {
                    follow(path.clone(), tokens, found);
                    while tokens.next_if(|&it| it != "," && it != "}").is_some() {}
                    tokens.next_if_eq(&",");
                }
                return;
            }
            name => path.push(name),
        }
    }
    found.extend(module_of(&path));
}

#[test]
fn each_module_imports_only_what_lies_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut offences = Vec::new();
    for file in ["src", "rules"].into_iter().flat_map(|folder| rust_files(root.join(folder))) {
        let name = file.strip_prefix(root).unwrap().with_extension("");
        let mut own: Vec<_> = name.iter().map(|it| it.to_str().unwrap()).collect();
        own.retain(|&it| !matches!(it, "src" | "mod" | "lib"));
        let Some(module) = module_of(&own).filter(|_| !is_for_tests(&file)) else { continue };
        for import in imports(&own, &std::fs::read_to_string(&file).unwrap()) {
            if rank(import) > rank(module) && !EXCEPTIONS.contains(&(module, import)) {
                offences.push(format!("{} imports {import}", name.display()));
            }
        }
    }
    assert!(offences.is_empty(), "{offences:#?}");
}

#[test]
fn every_spelling_of_an_import_is_seen() {
    let text = "use crate::{ir::{Form, Point as P}, evidence::check, load,};\n\
                use super::super::output::set; // crate::cli\n\
                #[derive(clap::Args)] pub(crate) struct A(super::B, crate::source::Site);";
    let expected = ["check", "clap", "ir", "load", "output", "query", "source"];
    assert_eq!(imports(&["query", "slice"], text), expected.into());
}
