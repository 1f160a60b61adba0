//! The format of `flowlog.toml`, and the faults that such a file can have.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde::Deserialize;
use toml::Spanned;

use super::{Exclusions, Rule, Severity, UNNAMED_IDS, did_you_mean, missing_role};
use crate::query::flows::{Harmless, Lists, Name, Policy};
use crate::source::{self, Diagnostic, Fault, SourceFile, Span};

pub const FILE_NAME: &str = source::SETTINGS_FILE;
pub const BUILT_IN_TEXT: &str = include_str!("../../../policies/builtin.toml");

static BUILT_IN: LazyLock<PolicyFile> = LazyLock::new(|| {
    let source = SourceFile::new("builtin.toml".into(), BUILT_IN_TEXT.into());
    PolicyFile::parse(source).expect("the built-in policy is valid")
});

type Texts = Vec<Spanned<String>>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Contents {
    /// Whether the built-in rules are checked. With `false`, the file's lists and whole rules also
    /// replace those of the same name, so that a changed copy of the built-in policy holds as written.
    builtin: Option<bool>,
    high: Texts,
    low: Texts,
    #[serde(alias = "sanitizers")]
    sanitizer: Texts,
    #[serde(alias = "guards")]
    guard: Texts,
    data_only: bool,
    traced_only: bool,
    max_steps: Option<usize>,
    exclude: Texts,
    /// They are read with the program.
    models: Texts,
    /// Names that several rules share. `"{logs}"` stands for all those of the list `logs`.
    lists: BTreeMap<String, Texts>,
    rules: BTreeMap<Spanned<String>, RuleTable>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct RuleTable {
    enabled: Option<bool>,
    #[serde(alias = "sources")]
    high: Texts,
    #[serde(alias = "sinks")]
    low: Texts,
    #[serde(alias = "sanitizers")]
    sanitizer: Texts,
    #[serde(alias = "guards")]
    guard: Texts,
    harmless: Option<Vec<Harmless>>,
    data_only: Option<bool>,
    traced_only: Option<bool>,
    whole_only: Option<bool>,
    max_mixed: Option<usize>,
    max_merged: Option<usize>,
    max_steps: Option<usize>,
    exclude: Texts,
    severity: Option<Severity>,
    summary: Option<String>,
    message: Option<String>,
    help: Option<String>,
    cwe: Option<u32>,
}

pub struct PolicyFile {
    source: SourceFile,
    contents: Contents,
}

impl PolicyFile {
    /// The nearest policy file in or above a path, up to its repository's root; or else the working folder's.
    pub fn find(near: &Path) -> Option<PathBuf> {
        source::find_settings(near)
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let file = Self::parse(source::read_file(path)?)?;
        match file.contents.models.first().filter(|_| !path.ends_with(FILE_NAME)) {
            Some(model) => Err(file.fault(model, format!("only {FILE_NAME} can list models"))),
            None => Ok(file),
        }
    }

    pub fn empty() -> Self {
        Self {
            source: SourceFile::new(FILE_NAME.into(), String::new()),
            contents: Contents::default(),
        }
    }

    fn parse(source: SourceFile) -> Result<Self, Diagnostic> {
        let contents = toml::from_str(&source.text).map_err(|error| {
            let span = error.span().map_or(Span::default(), |it| Span::new(it.start, it.end));
            Diagnostic::at(&source, &Fault::new(span, error.message()))
        })?;
        Ok(Self { source, contents })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.source.text.is_empty()
    }

    fn replaces_built_in(&self) -> bool {
        self.contents.builtin == Some(false)
    }

    /// The built-in lists, with what this file adds to them.
    pub(super) fn lists(&self) -> Result<Lists, Diagnostic> {
        let mut lists = Lists::new();
        for file in [&BUILT_IN, self] {
            for (list, names) in &file.contents.lists {
                if let Some(inner) = names.iter().find(|it| it.get_ref().starts_with('{')) {
                    return Err(file.fault(inner, "a list cannot hold another list"));
                }
                let names = file.names(names, &Lists::new())?;
                let all = lists.entry(list.clone()).or_default();
                if file.replaces_built_in() { *all = names } else { all.extend(names) }
            }
        }
        Ok(lists)
    }

    /// What the flags and the keys outside any rule say.
    pub(super) fn top_level(&self, flags: &Policy, lists: &Lists) -> Result<Policy, Diagnostic> {
        let both = |given: &[String], written: &Texts| {
            given.iter().try_for_each(|name| check_name(name, lists)).map_err(Diagnostic::new)?;
            Ok::<_, Diagnostic>([given, &self.names(written, lists)?].concat())
        };
        Ok(Policy {
            high: both(&flags.high, &self.contents.high)?,
            low: both(&flags.low, &self.contents.low)?,
            sanitizer: both(&flags.sanitizer, &self.contents.sanitizer)?,
            guard: both(&flags.guard, &self.contents.guard)?,
            traced_only: flags.traced_only || self.contents.traced_only,
            data_only: flags.data_only || self.contents.data_only,
            max_steps: flags.max_steps.or(self.contents.max_steps),
            ..flags.clone()
        })
    }

    pub(super) fn exclusions(&self) -> Result<Exclusions, Diagnostic> {
        self.patterns(&self.contents.exclude)
    }

    /// Each rule that has a name, and whether it is switched on. Unless the file says, a built-in
    /// rule is on if the file has a table for it, or `by_default`.
    pub(super) fn named_rules(
        &self,
        lists: &Lists,
        by_default: bool,
    ) -> Result<Vec<(Rule, bool)>, Diagnostic> {
        let mut rules = Vec::new();
        let mut built_in: Vec<_> = BUILT_IN.contents.rules.iter().collect();
        built_in.sort_by_key(|(id, _)| id.span().start);
        for (id, table) in built_in {
            let mut rule = Rule::named(id.get_ref());
            BUILT_IN.apply(table, &mut rule, lists)?;
            rules.push((rule, self.contents.builtin.unwrap_or(by_default)));
        }
        for (id, table) in &self.contents.rules {
            self.check_id(id)?;
            let is_replaced =
                self.replaces_built_in() && !table.high.is_empty() && !table.low.is_empty();
            let earlier = rules.iter().position(|(rule, _)| rule.description.id == *id.get_ref());
            let base = earlier.filter(|_| !is_replaced).map(|index| rules[index].0.clone());
            let mut rule = base.unwrap_or_else(|| Rule::named(id.get_ref()));
            self.apply(table, &mut rule, lists)?;
            if let Some(role) = missing_role(&rule.policy) {
                let known: Vec<_> =
                    rules.iter().map(|(it, _)| it.description.id.as_str()).collect();
                let advice = did_you_mean(id.get_ref(), &known);
                return Err(
                    self.fault(id, format!("the rule `{id}` has no `{role}` names{advice}"))
                );
            }
            let entry = (rule, table.enabled.unwrap_or(true));
            match earlier {
                Some(index) => rules[index] = entry,
                None => rules.push(entry),
            }
        }
        Ok(rules)
    }

    fn check_id(&self, id: &Spanned<String>) -> Result<(), Diagnostic> {
        let text = id.get_ref().as_str();
        let is_allowed = |it: char| it.is_ascii_alphanumeric() || "-_./".contains(it);
        if UNNAMED_IDS.contains(&text) {
            Err(self.fault(id, format!("`{id}` is the id of the rule without a name")))
        } else if text.is_empty() || !text.chars().all(is_allowed) {
            Err(self.fault(id, "a rule's id is made of letters, digits, `-`, `_`, `.` and `/`"))
        } else {
            Ok(())
        }
    }

    /// A table's names add to the rule's, and its other keys replace what the rule says.
    fn apply(&self, table: &RuleTable, rule: &mut Rule, lists: &Lists) -> Result<(), Diagnostic> {
        let Rule { description, policy, narrowing, exclusions, .. } = rule;
        policy.high.extend(self.names(&table.high, lists)?);
        policy.low.extend(self.names(&table.low, lists)?);
        policy.sanitizer.extend(self.names(&table.sanitizer, lists)?);
        policy.guard.extend(self.names(&table.guard, lists)?);
        policy.harmless = table.harmless.clone().unwrap_or(policy.harmless.clone());
        policy.traced_only = table.traced_only.unwrap_or(policy.traced_only);
        policy.data_only = table.data_only.unwrap_or(policy.data_only);
        policy.max_steps = table.max_steps.or(policy.max_steps);
        narrowing.whole_only = table.whole_only.unwrap_or(narrowing.whole_only);
        narrowing.max_mixed = table.max_mixed.unwrap_or(narrowing.max_mixed);
        narrowing.max_merged = table.max_merged.unwrap_or(narrowing.max_merged);
        exclusions.extend(&self.patterns(&table.exclude)?);

        let given = |text: &Option<String>| {
            text.as_deref().map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned)
        };
        description.severity = table.severity.unwrap_or(description.severity);
        description.cwe = table.cwe.or(description.cwe);
        description.message = given(&table.message).or(description.message.take());
        description.summary = given(&table.summary).unwrap_or(description.summary.clone());
        description.help = given(&table.help).unwrap_or(description.help.clone());
        Ok(())
    }

    fn names(&self, names: &Texts, lists: &Lists) -> Result<Vec<String>, Diagnostic> {
        let checked = |name: &Spanned<String>| {
            check_name(name.get_ref(), lists).map_err(|cause| self.fault(name, cause))?;
            Ok(name.get_ref().clone())
        };
        names.iter().map(checked).collect()
    }

    fn patterns(&self, patterns: &Texts) -> Result<Exclusions, Diagnostic> {
        let folder = Path::new(&self.source.name).parent().unwrap_or(Path::new(""));
        let mut exclusions = Exclusions::default();
        for pattern in patterns {
            exclusions
                .add(folder, pattern.get_ref())
                .map_err(|cause| self.fault(pattern, cause))?;
        }
        Ok(exclusions)
    }

    fn fault(&self, at: &Spanned<String>, message: impl Into<String>) -> Diagnostic {
        let span = Span::new(at.span().start, at.span().end);
        Diagnostic::at(&self.source, &Fault::new(span, message))
    }
}

fn check_name(name: &str, lists: &Lists) -> Result<(), String> {
    match Name::parse(name)? {
        Name::List(list) if !lists.contains_key(list) => {
            let known: Vec<_> = lists.keys().map(String::as_str).collect();
            Err(format!("there is no list `{list}`{}", did_you_mean(list, &known)))
        }
        _ => Ok(()),
    }
}

pub(super) fn is_built_in(list: &str, name: &str) -> bool {
    BUILT_IN
        .contents
        .lists
        .get(list)
        .is_some_and(|names| names.iter().any(|it| it.get_ref() == name))
}
