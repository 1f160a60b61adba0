//! The rules that `flows` checks, gathered from the built-in policy, `flowlog.toml` and flags.
//!
//! A rule is a [`Policy`] to search with and a [`Description`] to report its findings under. The
//! names at the top of the file and those of the flags together make one rule without a name.
//! [`Rulebook::new`] is the way in, and [`Searches`] puts the rules to a program.

mod exclusions;
mod file;
mod searches;
mod survey;

use serde::Deserialize;

use super::flows::{Lists, Narrowing, Policy};
use super::graph::Kind;
use crate::source::Diagnostic;
pub use exclusions::Exclusions;
use file::is_built_in;
pub use file::{BUILT_IN_TEXT, FILE_NAME, PolicyFile};
pub use searches::Searches;
pub use survey::Survey;

/// The ids under which the rule without a name reports, in the order of [`Kind`].
const UNNAMED_IDS: [&str; 2] = ["data-flow", "control-flow"];
const ADVICE: &str = "Follow the steps from the source. Remove the flow, pass the value through a \
    sanitizer, or put `// flowlog-ignore` on the line if the flow is intended.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// What a reader is told of a rule.
#[derive(Clone, Debug)]
pub struct Description {
    pub id: String,
    pub severity: Severity,
    pub summary: String,
    /// The text of a finding, in which `{high}` and `{low}` stand for its names.
    pub message: Option<String>,
    /// In Markdown.
    pub help: String,
    pub cwe: Option<u32>,
}

impl Description {
    fn new(id: &str, severity: Severity, summary: &str) -> Self {
        let (id, summary, help) = (id.to_owned(), summary.to_owned(), ADVICE.to_owned());
        Self { id, severity, summary, message: None, help, cwe: None }
    }

    pub fn is_named(&self) -> bool {
        !UNNAMED_IDS.contains(&self.id.as_str())
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub description: Description,
    /// The rule without a name reports flows through a decision under an id of their own.
    of_decisions: Option<Description>,
    pub policy: Policy,
    narrowing: Narrowing,
    pub exclusions: Exclusions,
}

impl Rule {
    fn named(id: &str) -> Self {
        Self {
            description: Description::new(id, Severity::Error, &format!("A flow breaks `{id}`")),
            of_decisions: None,
            policy: Policy::default(),
            narrowing: Narrowing::default(),
            exclusions: Exclusions::default(),
        }
    }

    fn unnamed(high: Vec<String>, low: Vec<String>) -> Result<Self, Diagnostic> {
        let policy = Policy { high, low, ..Policy::default() };
        if let Some(role) = missing_role(&policy) {
            return Err(Diagnostic::new(format!(
                "nothing is {role}: give --{role} NAME, or put `{role} = [\"NAME\"]` in {FILE_NAME}"
            )));
        }
        let [data, control] = UNNAMED_IDS;
        let (reaches, decides) = (
            "A high value reaches a low observer",
            "A high value decides what a low observer sees",
        );
        Ok(Self {
            description: Description::new(data, Severity::Error, reaches),
            of_decisions: Some(Description::new(control, Severity::Warning, decides)),
            policy,
            narrowing: Narrowing::default(),
            exclusions: Exclusions::default(),
        })
    }

    pub fn description_of(&self, kind: Kind) -> &Description {
        self.of_decisions.as_ref().filter(|_| kind == Kind::Control).unwrap_or(&self.description)
    }

    fn descriptions(&self) -> impl Iterator<Item = &Description> {
        std::iter::once(&self.description).chain(&self.of_decisions)
    }
}

pub struct Rulebook {
    /// The rules to check.
    pub rules: Vec<Rule>,
    lists: Lists,
    /// The sanitizers and guards that hold for every rule.
    shared_names: Vec<String>,
    /// The ids of the rules that exist and are not checked.
    dormant: Vec<String>,
    /// Whether only some of the policy's rules were asked for.
    pub is_partial: bool,
    /// Whether neither a file nor a flag gives a rule, so that only the built-in ones are checked.
    pub is_default: bool,
}

impl Rulebook {
    /// `flags` and `excluded` add to what the top of the file says.
    pub fn new(
        file: &PolicyFile,
        flags: &Policy,
        excluded: &Exclusions,
    ) -> Result<Self, Diagnostic> {
        let lists = file.lists()?;
        let top = file.top_level(flags, &lists)?;
        let mut rules = Vec::new();
        if !(top.high.is_empty() && top.low.is_empty()) {
            rules.push(Rule::unnamed(top.high, top.low)?);
        }
        let is_default = rules.is_empty() && file.is_empty();
        let mut dormant = Vec::new();
        for (rule, is_enabled) in file.named_rules(&lists, rules.is_empty())? {
            if is_enabled { rules.push(rule) } else { dormant.push(rule.description.id) }
        }
        let everywhere = file.exclusions()?;
        for Rule { policy, narrowing, exclusions, .. } in &mut rules {
            policy.sanitizer.extend_from_slice(&top.sanitizer);
            policy.guard.extend_from_slice(&top.guard);
            policy.data_only |= top.data_only;
            policy.traced_only |= top.traced_only;
            policy.max_steps = top.max_steps.or(policy.max_steps);
            if top.max_steps == Some(0) {
                *narrowing = Narrowing::default();
            }
            policy.full_paths = top.full_paths;
            exclusions.extend(&everywhere);
            exclusions.extend(excluded);
        }
        let shared_names = [top.sanitizer, top.guard].concat();
        Ok(Self { rules, lists, shared_names, dormant, is_partial: false, is_default })
    }

    /// Keeps the rules with these ids, or all if there is none.
    pub fn select(&mut self, ids: &[String]) -> Result<(), Diagnostic> {
        if let Some(id) = ids.iter().find(|id| !self.checks(id)) {
            let known: Vec<_> = self.descriptions().map(|it| it.id.as_str()).collect();
            let cause =
                if self.dormant.contains(id) { "is switched off" } else { "does not exist" };
            let advice = did_you_mean(id, &known);
            return Err(Diagnostic::new(format!("the rule `{id}` {cause}{advice}")));
        }
        let is_wanted =
            |it: &Rule| ids.is_empty() || it.descriptions().any(|it| ids.contains(&it.id));
        let others: Vec<_> = self.rules.extract_if(.., |rule| !is_wanted(rule)).collect();
        self.is_partial = !others.is_empty();
        self.dormant.extend(others.iter().flat_map(Rule::descriptions).map(|it| it.id.clone()));
        Ok(())
    }

    pub fn descriptions(&self) -> impl Iterator<Item = &Description> {
        self.rules.iter().flat_map(Rule::descriptions)
    }

    pub fn checks(&self, id: &str) -> bool {
        self.descriptions().any(|it| it.id == id)
    }

    /// Whether the rule exists, but this run says nothing of it.
    pub fn skips(&self, id: &str) -> bool {
        self.dormant.iter().any(|it| it == id)
    }
}

fn missing_role(policy: &Policy) -> Option<&'static str> {
    [("high", &policy.high), ("low", &policy.low)]
        .into_iter()
        .find_map(|(role, names)| names.is_empty().then_some(role))
}

/// The end of a message about a misspelt word, if one of `known` is like it.
fn did_you_mean(word: &str, known: &[&str]) -> String {
    let likeness = |other: &str| strsim::normalized_damerau_levenshtein(word, other);
    let nearest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    (nearest.filter(|it| likeness(it) >= 0.6 && **it != word))
        .map_or_else(String::new, |it| format!("; did you mean `{it}`?"))
}
