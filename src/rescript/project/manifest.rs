//! Reads `rescript.json` and `bsconfig.json`: see [`Manifest::read`].

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::npm;
use crate::source::{self, Diagnostic, Fault, Position, SourceFile, Span};

pub const FILE_NAMES: [&str; 2] = ["rescript.json", "bsconfig.json"];
/// The version of the compiler that is assumed where nothing names one.
const LATEST_VERSION: u32 = 12;
const CORE_LIBRARY: &str = "@rescript/core";

#[derive(Debug, Default)]
pub struct Manifest {
    /// The major version of the compiler.
    pub version: u32,
    pub name: String,
    pub namespace: Option<String>,
    /// The module that stands for the namespace, if one is written by hand.
    pub namespace_entry: Option<String>,
    pub sources: Vec<SourceFolder>,
    pub ignored_folders: Vec<String>,
    /// The modules that `-open` flags name.
    pub opens: Vec<String>,
    pub dependencies: Vec<String>,
    pub development_dependencies: Vec<String>,
    /// Whether a call may leave out arguments, as `"uncurried": false` allows in ReScript 11.
    pub curried: bool,
    /// Whether `Array` and `List` are OCaml's, whose functions take the data last.
    pub has_ocaml_library: bool,
    /// What JSX calls in place of `React`.
    pub jsx_module: Option<String>,
    /// Whether no other package can be meant to use it.
    pub is_application: bool,
}

#[derive(Debug, Default)]
pub struct SourceFolder {
    /// From the manifest's folder.
    pub path: PathBuf,
    pub recursive: bool,
    /// Not compiled when the package is a dependency.
    pub development: bool,
    /// The only files to take, unless empty.
    pub files: Vec<String>,
    pub excluded_files: Vec<String>,
}

pub fn has_manifest(folder: &Path) -> bool {
    manifest_in(folder).is_some()
}

fn manifest_in(folder: &Path) -> Option<PathBuf> {
    FILE_NAMES.iter().map(|name| folder.join(name)).find(|path| path.is_file())
}

impl Manifest {
    /// The manifest in a folder, if it has one. `real` is the folder's real path.
    pub fn read(
        folder: &Path,
        real: &Path,
        dependent: Option<&Self>,
    ) -> Result<Option<Self>, Diagnostic> {
        let Some(path) = manifest_in(folder) else { return Ok(None) };
        let version = dependent.map(|it| it.version).or_else(|| npm::compiler_version(real));
        let parsed = Self::parse(&source::read_file(&path)?, version.unwrap_or(LATEST_VERSION))?;
        Ok(Some(Self { is_application: npm::is_private(real), ..parsed }))
    }

    /// What holds for files that have no manifest above them.
    pub fn implied(folder: &Path) -> Self {
        let version = npm::compiler_version(folder).unwrap_or(LATEST_VERSION);
        let has_core = || folder.ancestors().any(|it| npm::requirement(it, CORE_LIBRARY).is_some());
        let (curried, has_ocaml_library) = (version < 11, version < 12 && !has_core());
        Self { version, curried, has_ocaml_library, ..Self::default() }
    }

    fn parse(file: &SourceFile, version: u32) -> Result<Self, Diagnostic> {
        let json: serde_json::Map<String, Value> =
            serde_json::from_slice(&strict_json(&file.text)).map_err(|it| refusal(file, &it))?;
        let text = |key: &str| json.get(key).and_then(Value::as_str);
        let lists = |keys: &[&str]| keys.iter().flat_map(|&key| strings(json.get(key))).collect();

        let name = text("name").unwrap_or_default().to_owned();
        let namespace = match json.get("namespace") {
            Some(Value::Bool(true)) => Some(name.as_str()),
            _ => text("namespace"),
        };
        let flags: Vec<String> = lists(&["bsc-flags", "compiler-flags"]);
        let words: Vec<_> = flags.iter().flat_map(|flag| flag.split_whitespace()).collect();
        let dependencies: Vec<String> = lists(&["dependencies", "bs-dependencies"]);
        let development_dependencies: Vec<String> =
            lists(&["dev-dependencies", "bs-dev-dependencies"]);
        let jsx_module = json.get("jsx").and_then(|jsx| jsx["module"].as_str());
        let mut sources = Vec::new();
        add_sources(json.get("sources"), &SourceFolder::default(), &mut sources);
        // From version 12 the compiler takes every file of a listed folder.
        let heeds_exclusions = version < 12;
        for folder in sources.iter_mut().filter(|_| !heeds_exclusions) {
            (folder.files, folder.excluded_files) = Default::default();
        }
        Ok(Self {
            version,
            namespace: namespace.map(namespace_module).filter(|module| !module.is_empty()),
            namespace_entry: text("namespace-entry").map(str::to_owned),
            sources,
            ignored_folders: if heeds_exclusions { lists(&["ignored-dirs"]) } else { Vec::new() },
            opens: (words.windows(2).filter(|pair| pair[0] == "-open"))
                .map(|pair| pair[1].to_owned())
                .collect(),
            curried: !json.get("uncurried").and_then(Value::as_bool).unwrap_or(version > 10),
            has_ocaml_library: version < 12
                && !dependencies
                    .iter()
                    .chain(&development_dependencies)
                    .any(|it| it == CORE_LIBRARY),
            jsx_module: jsx_module.map(super::capitalised),
            is_application: false,
            dependencies,
            development_dependencies,
            name,
        })
    }
}

fn refusal(file: &SourceFile, error: &serde_json::Error) -> Diagnostic {
    let start = file.offset(Position { line: error.line() as u32, column: 1 });
    let mut at = start.map_or(file.text.len(), |at| at as usize + error.column().saturating_sub(1));
    while !file.text.is_char_boundary(at) {
        at -= 1;
    }
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let fault = Fault::new(Span::new(at, at), format!("the manifest is not valid: {cause}"));
    Diagnostic::at(file, &fault)
}

fn strings(list: Option<&Value>) -> Vec<String> {
    let items = list.and_then(Value::as_array).into_iter().flatten();
    items.filter_map(Value::as_str).map(str::to_owned).collect()
}

fn add_sources(sources: Option<&Value>, parent: &SourceFolder, folders: &mut Vec<SourceFolder>) {
    let below = |name: &str| SourceFolder {
        path: parent.path.join(name),
        development: parent.development,
        ..SourceFolder::default()
    };
    match sources {
        Some(Value::String(name)) => folders.push(below(name)),
        Some(Value::Array(list)) => {
            list.iter().for_each(|sources| add_sources(Some(sources), parent, folders));
        }
        Some(Value::Object(keys)) => {
            let mut folder = below(keys.get("dir").and_then(Value::as_str).unwrap_or_default());
            folder.recursive = keys.get("subdirs") == Some(&Value::Bool(true));
            folder.development |= keys.get("type").is_some_and(|kind| kind == "dev");
            folder.files = strings(keys.get("files"));
            folder.excluded_files = strings(keys.get("files").and_then(|it| it.get("excludes")));
            add_sources(keys.get("subdirs"), &folder, folders);
            folders.push(folder);
        }
        _ => {}
    }
}

/// `@scope/my-app` gives `ScopeMyApp`.
fn namespace_module(name: &str) -> String {
    let word = |word: &str| {
        let kept = word.replace(|letter: char| !letter.is_alphanumeric() && letter != '_', "");
        super::capitalised(&kept)
    };
    name.split(['/', '-']).map(word).collect()
}

/// Blanks out the comments and trailing commas that the compiler allows, so that places hold.
fn strict_json(text: &str) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    let mut last_comma = None;
    let mut at = 0;
    while at < bytes.len() {
        let comment_end = |close: &str| {
            text[at + 2..].find(close).map_or(text.len(), |length| at + 2 + length + close.len())
        };
        let mut end = at + 1;
        match (bytes[at], bytes.get(end)) {
            (b'/', Some(&second @ (b'/' | b'*'))) => {
                end = comment_end(if second == b'/' { "\n" } else { "*/" });
                bytes[at..end].iter_mut().filter(|byte| **byte != b'\n').for_each(|it| *it = b' ');
            }
            (b'"', _) => {
                while end < bytes.len() && bytes[end] != b'"' {
                    end += if bytes[end] == b'\\' { 2 } else { 1 };
                }
                end += 1;
                last_comma = None;
            }
            (b',', _) => last_comma = Some(at),
            (b']' | b'}', _) => last_comma.take().into_iter().for_each(|it| bytes[it] = b' '),
            (byte, _) if byte.is_ascii_whitespace() => {}
            _ => last_comma = None,
        }
        at = end;
    }
    bytes
}
