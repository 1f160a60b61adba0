//! A record of the findings that a project already had, so that only new ones fail.
//!
//! An entry has no line number. It is known by its rule, its names, its file and the observer's
//! text, so it outlasts edits around it and formatting. Each entry accepts one finding.

use std::collections::VecDeque;
use std::io::{self, Write};
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Locations, State, Triage};
use crate::groups::sorted;
use crate::ir::Program;
use crate::source::{self, Diagnostic, Fault, Site, SourceFile, Span};

const VERSION: u64 = 1;
/// How many characters of an observer's text tell it from another, not counting its layout.
const CODE_LENGTH: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub file: String,
    /// The last top-level definition to begin before the finding. It only tells equal ones apart.
    under: String,
    pub rule: String,
    pub high: String,
    pub low: String,
    pub code: String,
}

#[derive(Deserialize)]
#[serde(expecting = "a baseline, as --write-baseline writes it")]
pub struct Baseline {
    findings: Vec<Entry>,
}

/// How like an entry a finding must be. The stricter comparisons take their pick first.
#[derive(Clone, Copy)]
struct Likeness {
    /// Otherwise the entry's file is gone, and the finding's file is one that the baseline lacks.
    same_file: bool,
    same_definition: bool,
}

impl Baseline {
    pub fn of(triage: &Triage) -> Self {
        let mut findings: Vec<_> = entries(triage).into_iter().map(|(_, entry)| entry).collect();
        findings.sort();
        Self { findings }
    }

    pub fn len(&self) -> usize {
        self.findings.len()
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        #[derive(Deserialize)]
        #[serde(expecting = "a baseline, as --write-baseline writes it")]
        struct Header {
            version: u64,
        }
        let file = source::read_file(path)?;
        let Header { version } = parse(&file)?;
        if version != VERSION {
            let key = file.text.find("\"version\"").unwrap_or(0);
            let message = format!(
                "this baseline has version {version}, and this flowlog reads version {VERSION}"
            );
            return Err(Diagnostic::at(&file, &Fault::new(Span::new(key, key), message)));
        }
        parse(&file)
    }

    /// Whether to write there loses nothing but an earlier baseline, even one that a merge has damaged.
    pub fn may_replace(path: &Path) -> bool {
        let Ok(file) = source::read_file(path) else { return true };
        file.text.trim().is_empty()
            || ["\"version\"", "\"findings\""].iter().all(|it| file.text.contains(it))
    }

    /// As JSON with one sorted entry on each line, so that a change is a small difference.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{\n  \"version\": {VERSION},\n  \"findings\": [")?;
        for (index, entry) in self.findings.iter().enumerate() {
            write!(out, "{}\n    ", if index == 0 { "" } else { "," })?;
            serde_json::to_writer(&mut *out, entry)?;
        }
        writeln!(out, "\n  ]\n}}")
    }

    /// Marks the alerts that the baseline records, and notes the entries that are gone.
    pub fn apply(self, triage: &mut Triage) {
        let root = root(&triage.locations);
        let analysed: FxHashSet<_> = triage.locations.names_from(root).into_iter().collect();
        let recorded: FxHashSet<_> = self.findings.iter().map(|it| it.file.clone()).collect();
        // A run on a part of the project, or of the policy, says nothing of the rest.
        let is_checked = |entry: &Entry| {
            !triage.rulebook.skips(&entry.rule)
                && (analysed.contains(&entry.file) || !root.join(&entry.file).is_file())
        };
        let mut unclaimed: Vec<_> =
            self.findings.into_iter().filter(is_checked).map(Some).collect();
        let mut current = entries(triage);
        for (same_file, same_definition) in
            [(true, true), (true, false), (false, true), (false, false)]
        {
            let likeness = Likeness { same_file, same_definition };
            let mut waiting = FxHashMap::<_, VecDeque<usize>>::default();
            for (index, entry) in unclaimed.iter().enumerate() {
                if let Some(entry) =
                    entry.as_ref().filter(|it| same_file || !analysed.contains(&it.file))
                {
                    waiting.entry(entry.key(likeness)).or_default().push_back(index);
                }
            }
            current.retain(|(alert, entry)| {
                let equals = waiting.get_mut(&entry.key(likeness));
                let equals = equals.filter(|_| same_file || !recorded.contains(&entry.file));
                let Some(index) = equals.and_then(VecDeque::pop_front) else { return true };
                unclaimed[index] = None;
                triage.alerts[*alert].state = State::InBaseline;
                false
            });
        }
        triage.gone = Some(unclaimed.into_iter().flatten().collect());
    }
}

impl Entry {
    fn key(&self, likeness: Likeness) -> [String; 6] {
        let only_if =
            |is_compared, text: &String| if is_compared { text.clone() } else { String::new() };
        [
            only_if(likeness.same_file, &self.file),
            only_if(likeness.same_definition, &self.under),
            self.rule.clone(),
            self.high.clone(),
            self.low.clone(),
            self.code.chars().filter(|&it| !is_layout(it)).collect(),
        ]
    }
}

fn root(locations: &Locations) -> &Path {
    locations.root([locations.repository(), locations.project(), locations.working_folder()])
}

/// The entry of each open alert, with the alert's index.
fn entries(triage: &Triage) -> Vec<(usize, Entry)> {
    let program = triage.program;
    let files = triage.locations.names_from(root(&triage.locations));
    let definitions = definitions(program);
    let open = triage.alerts.iter().enumerate().filter(|(_, alert)| alert.state == State::Open);
    open.map(|(index, alert)| {
        let site = alert.finding.site;
        let before = &definitions[..definitions.partition_point(|&(other, _)| other <= site)];
        let under = before.last().filter(|(other, _)| other.file == site.file);
        let entry = Entry {
            file: files[site.file.index()].clone(),
            under: under.map_or("", |(_, name)| name).to_owned(),
            rule: alert.rule.id.clone(),
            high: alert.finding.high.clone(),
            low: alert.finding.low.clone(),
            code: start_of(program.sources.text(site)),
        };
        (index, entry)
    })
    .collect()
}

fn definitions(program: &Program) -> Vec<(Site, &str)> {
    let variables = program.paths().iter().map(|&(_, variable)| program.variable(variable));
    sorted(variables.filter_map(|it| Some((it.site?, program.text(it.name)))))
}

/// The formatter adds a comma where it breaks a list into lines.
fn is_layout(character: char) -> bool {
    character.is_whitespace() || character == ','
}

fn start_of(code: &str) -> String {
    let past_end = code.char_indices().filter(|&(_, it)| !is_layout(it)).nth(CODE_LENGTH);
    let start = &code[..past_end.map_or(code.len(), |(offset, _)| offset)];
    start.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn parse<T: DeserializeOwned>(file: &SourceFile) -> Result<T, Diagnostic> {
    serde_json::from_str(&file.text).map_err(|error| {
        let line = file.line(error.line() as u32).unwrap_or_default().range();
        let reached = (line.start + error.column().saturating_sub(1)).min(line.end);
        let offset = (0..=reached).rfind(|&it| file.text.is_char_boundary(it)).unwrap_or(0);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let fault =
            Fault::new(Span::new(offset, offset), format!("this baseline is damaged: {cause}"));
        Diagnostic::at(file, &fault)
    })
}
