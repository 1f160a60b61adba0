//! This module reads what npm, yarn, pnpm and bun know of a project: the members of its workspace,
//! where its dependencies lie, and which compiler builds it. Every folder here is absolute.

use std::path::{Path, PathBuf};

use serde_json::Value;
use wildmatch::WildMatch;
use yaml_rust2::{Yaml, YamlLoader};

use super::manifest::has_manifest;
use crate::source;

const PNPM_WORKSPACE: &str = "pnpm-workspace.yaml";
const DEPENDENCY_LISTS: [&str; 2] = ["devDependencies", "dependencies"];

/// `Null` if the folder has none that can be read.
fn package_json(folder: &Path) -> Value {
    let file = source::read_file(&folder.join("package.json")).ok();
    file.and_then(|file| serde_json::from_str(&file.text).ok()).unwrap_or_default()
}

fn yaml(path: &Path) -> Yaml {
    let file = source::read_file(path).ok();
    let documents = file.and_then(|file| YamlLoader::load_from_str(&file.text).ok());
    documents.into_iter().flatten().next().unwrap_or(Yaml::Null)
}

/// The files of this module's in a folder that are there but cannot be understood.
pub fn faulty_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let pnpm = folder.join(PNPM_WORKSPACE);
    let is_yaml = |file: source::SourceFile| YamlLoader::load_from_str(&file.text).is_ok();
    let of_pnpm = (!source::read_file(&pnpm).is_ok_and(is_yaml)).then_some(pnpm);
    let of_npm = package_json(folder).is_null().then(|| folder.join("package.json"));
    of_npm.into_iter().chain(of_pnpm).filter(|path| path.is_file())
}

pub fn package_name(folder: &Path) -> Option<String> {
    package_json(folder)["name"].as_str().map(str::to_owned)
}

/// Whether npm would refuse to publish the package.
pub fn is_private(folder: &Path) -> bool {
    package_json(folder)["private"] == true
}

/// What the folder's `package.json` asks for under that name, such as `^11.1.0`.
pub fn requirement(folder: &Path, name: &str) -> Option<String> {
    let json = package_json(folder);
    DEPENDENCY_LISTS.iter().find_map(|&list| json[list][name].as_str().map(str::to_owned))
}

/// The major version of the compiler: the nearest that is installed or asked for. Of a range it is
/// the oldest.
pub fn compiler_version(folder: &Path) -> Option<u32> {
    let installed =
        |it: &Path| major(package_json(&it.join("node_modules/rescript"))["version"].as_str()?);
    let asked = |it: &Path| version_in(it, &requirement(it, "rescript")?);
    let allowed =
        |it: &Path| version_in(it, package_json(it)["peerDependencies"]["rescript"].as_str()?);
    (folder.ancestors().find_map(|it| installed(it).or_else(|| asked(it))))
        .or_else(|| folder.ancestors().find_map(allowed))
}

fn version_in(folder: &Path, requirement: &str) -> Option<u32> {
    match requirement.strip_prefix("catalog:") {
        Some(catalog) => major(&folder.ancestors().find_map(|it| in_catalog(it, catalog.trim()))?),
        None => major(requirement),
    }
}

/// `^11.1` and `npm:rescript@11.1` both give 11.
fn major(range: &str) -> Option<u32> {
    let range = range.rsplit('@').next()?.trim_start_matches("npm:");
    let range = range.trim_start_matches(['^', '~', '>', '=', 'v', ' ']);
    range.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}

/// The compiler's entry in a catalog that this very folder defines.
fn in_catalog(folder: &Path, catalog: &str) -> Option<String> {
    let places: &[&[&str]] = match catalog {
        "" | "default" => &[&["catalog", "rescript"], &["catalogs", "default", "rescript"]],
        _ => &[&["catalogs", catalog, "rescript"]],
    };
    let json = package_json(folder);
    let settings = [PNPM_WORKSPACE, ".yarnrc.yml"].map(|name| yaml(&folder.join(name)));
    places.iter().find_map(|keys| {
        let in_yaml = |top: &Yaml| match keys.iter().fold(top, |it, &key| &it[key]) {
            Yaml::String(range) | Yaml::Real(range) => Some(range.clone()),
            other => other.as_i64().map(|major| major.to_string()),
        };
        let in_json =
            |top: &Value| keys.iter().fold(top, |it, &key| &it[key]).as_str().map(str::to_owned);
        (settings.iter().find_map(in_yaml))
            .or_else(|| in_json(&json).or(in_json(&json["workspaces"])))
    })
}

/// The folder that a `file:`, `link:` or `portal:` requirement names, or else the installed one, or
/// else the member of a workspace above.
pub fn dependency_folder(folder: &Path, name: &str) -> Option<PathBuf> {
    let linked = requirement(folder, name).and_then(|requirement| {
        let (protocol, path) = requirement.split_once(':')?;
        matches!(protocol, "file" | "link" | "portal").then(|| folder.join(path))
    });
    let installed = folder.ancestors().map(|it| it.join("node_modules").join(name));
    let is_named = |member: &PathBuf| package_name(member).is_some_and(|it| it == name);
    let siblings = folder.ancestors().flat_map(members).filter(is_named);
    linked
        .into_iter()
        .chain(installed)
        .chain(siblings)
        .find(|it| has_manifest(it))?
        .canonicalize()
        .ok()
}

/// Whether a dependency's folder is a copy that was installed, and not part of the user's project.
pub fn is_installed(dependency: &Path, dependent: &Path) -> bool {
    let mut own_folders = dependency.ancestors().take_while(|it| !dependent.starts_with(it));
    own_folders.any(|it| {
        it.ends_with("node_modules") || it.parent().is_some_and(|it| it.ends_with("node_modules"))
    })
}

fn member_patterns(folder: &Path) -> Vec<String> {
    let (json, pnpm) = (package_json(folder), yaml(&folder.join(PNPM_WORKSPACE)));
    let lists = [&json["workspaces"], &json["workspaces"]["packages"]];
    let of_npm = lists.into_iter().filter_map(Value::as_array).flatten().filter_map(Value::as_str);
    let of_pnpm = pnpm["packages"].as_vec().into_iter().flatten().filter_map(Yaml::as_str);
    of_npm.chain(of_pnpm).flat_map(alternatives).collect()
}

/// The real paths of the ReScript packages of the workspace that this very folder defines, sorted.
pub fn members(folder: &Path) -> Vec<PathBuf> {
    let (mut members, mut excluded) = (Vec::new(), Vec::new());
    for pattern in member_patterns(folder) {
        let (pattern, found) = match pattern.strip_prefix('!') {
            Some(pattern) => (pattern, &mut excluded),
            None => (pattern.as_str(), &mut members),
        };
        add_matches(folder, &Vec::from_iter(pattern.split('/')), found);
    }
    members.retain(|member| member != folder && !excluded.contains(member));
    members.sort();
    members.dedup();
    members
}

/// `{apps,libs}/*` gives `apps/*` and `libs/*`.
fn alternatives(pattern: &str) -> Vec<String> {
    let group = pattern.split_once('}').and_then(|(it, after)| Some((it.rsplit_once('{')?, after)));
    let Some(((before, options), after)) = group else { return vec![pattern.to_owned()] };
    options.split(',').flat_map(|it| alternatives(&[before, it, after].concat())).collect()
}

fn add_matches(folder: &Path, segments: &[&str], found: &mut Vec<PathBuf>) {
    let [segment, rest @ ..] = segments else {
        return found.extend(folder.canonicalize().ok().filter(|it| has_manifest(it)));
    };
    if !segment.contains(['*', '?']) {
        return add_matches(&folder.join(segment), rest, found);
    }
    if *segment == "**" {
        add_matches(folder, rest, found);
    }
    let wanted = WildMatch::new(segment);
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name != "node_modules" && !name.starts_with('.') && wanted.matches(&name) {
            // Links can form a loop, so `**` goes no further below one.
            let goes_deeper = *segment == "**" && entry.file_type().is_ok_and(|it| it.is_dir());
            add_matches(&entry.path(), if goes_deeper { segments } else { rest }, found);
        }
    }
}
