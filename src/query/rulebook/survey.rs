//! What a project uses of the built-in lists, and which of its own names might belong in them.

use std::path::Path;

use super::{Exclusions, PolicyFile, Rulebook};
use crate::groups::sorted;
use crate::ir::Program;
use crate::query::flows::{Policy, Resolver, Role, Targets};
use crate::query::triage::Locations;
use crate::source::Diagnostic;

/// For some lists, names that are too vague to build in, but worth a person's look.
const HINTS: [(&str, &[&str]); 6] = [
    ("secrets", &[".token", ".*Token", ".*_token", ".*redentials", ".pin"]),
    ("personal-data", &[".email", ".*Email", ".phone", ".address", ".fullName", ".lastName"]),
    ("logs", &["Log.*", "*Logger.*", "Logging.*"]),
    ("analytics", &["Analytics.*", "Tracking.*", "Telemetry.*"]),
    ("masks", &["obfuscate*", "scrub*", "censor*"]),
    ("allowlists", &["isValid*Url", "isKnown*", "isInternal*"]),
];
const TEST_FOLDERS: [&str; 4] = ["test", "tests", "__tests__", "__mocks__"];

pub struct ListSurvey {
    pub name: String,
    /// The names in the project that the list already covers.
    pub covered: Vec<String>,
    pub suggested: Vec<String>,
}

pub struct Survey {
    pub rulebook: Rulebook,
    pub lists: Vec<ListSurvey>,
    pub test_folders: Vec<&'static str>,
}

impl Survey {
    pub fn new(program: &Program, folder: &Path) -> Result<Self, Diagnostic> {
        let rulebook =
            Rulebook::new(&PolicyFile::empty(), &Policy::default(), &Exclusions::default())?;
        let hints = HINTS
            .map(|(list, names)| (list, names.iter().map(|&it| it.into()).collect::<Vec<_>>()));
        let mut resolver = Resolver::new(program, &rulebook.lists);
        let mut lists = Vec::new();
        for (list, names) in &rulebook.lists {
            let reference = format!("{{{list}}}");
            let is_high = rulebook.rules.iter().any(|it| it.policy.high.contains(&reference));
            let role = if is_high { Role::High } else { Role::Low };
            let mut targets = resolver.targets(role, names, None);
            targets.whole.mentions.retain(|it| is_high || resolver.is_called(it.0));
            let covered = names_of(program, &targets);
            let hints = hints.iter().find(|it| it.0 == list).map_or(&[][..], |it| &it.1);
            let mut hinted = resolver.targets(role, hints, None);
            hinted.whole.mentions.retain(|it| resolver.is_called(it.0));
            let mut suggested = names_of(program, &hinted);
            suggested.retain(|name| !covered.contains(name));
            if !(covered.is_empty() && suggested.is_empty()) {
                lists.push(ListSurvey { name: list.clone(), covered, suggested });
            }
        }
        let root = folder.canonicalize().unwrap_or_default();
        let files = Locations::new(&program.sources).names_from(&root);
        let is_used = |name: &&str| files.iter().any(|file| file.split('/').any(|it| it == *name));
        Ok(Self {
            lists,
            test_folders: TEST_FOLDERS.into_iter().filter(is_used).collect(),
            rulebook,
        })
    }
}

fn names_of(program: &Program, targets: &Targets) -> Vec<String> {
    let fields = targets.whole.fields.iter().map(|&field| format!(".{}", program.text(field)));
    let values = targets.whole.mentions.iter().map(|&(_, name)| name.to_owned());
    sorted(fields.chain(values).chain(targets.spots.iter().map(|it| it.name.clone())))
}
